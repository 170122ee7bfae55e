// A worker that sends one small query after another. It tells their idle median, and when stopped how long they took since.
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { median, post, secondsOf } from './measuring.mjs';

const IDLE_SAMPLES = 200;
const PAUSE_MS = 5;

const { url, key, query } = workerData;
let isStopped = false;
parentPort.once('message', () => (isStopped = true));

async function waitsWhile(goesOn) {
  const waits = [];
  for (; goesOn(waits.length); await sleep(PAUSE_MS))
    waits.push(1000 * (await secondsOf(() => post(url, key, { query }))));
  return waits;
}

parentPort.postMessage(median(await waitsWhile((count) => count < IDLE_SAMPLES)));
const waits = await waitsWhile(() => !isStopped);
parentPort.postMessage({ usualMs: median(waits), longestMs: waits.reduce((one, other) => Math.max(one, other)) });
