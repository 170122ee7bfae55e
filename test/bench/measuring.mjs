import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { createInterface } from 'node:readline';

export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
/** V8 is still compiling the server's code some thousands of requests in. */
const WARM_UP_ROUNDS = 5;
export const COMMAND = 'dist/src/cli/main.js';
export const CLIENTS = 8;
const ROUND_MS = 2000;

const agent = new Agent({ keepAlive: true, timeout: 4000 });

export function post(url, key, body) {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${key}` };
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', agent, headers }, (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk));
      response.on('end', () => {
        const text = Buffer.concat(chunks).toString();
        if (response.statusCode === 200 && !text.includes('"errors"')) resolve(text);
        else reject(new Error(`${response.statusCode} ${text.slice(0, 500)}`));
      });
    })
      .on('error', reject)
      .end(typeof body === 'string' ? body : JSON.stringify(body));
  });
}

export async function ask(server, key, query, variables) {
  return JSON.parse(await post(server.url, key, { query, variables })).data;
}

export function peakMegabytesOf({ pid }) {
  return Math.round(Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024);
}

export function median(values) {
  return values.toSorted((one, other) => one - other)[Math.floor(values.length / 2)];
}

/** A process on a free loopback port, which prints a JSON line with its `url`. */
export async function launch(script, args, env) {
  const flags = process.env.BENCH_PROFILE ? ['--cpu-prof', `--cpu-prof-dir=${process.env.BENCH_PROFILE}`] : [];
  const child = spawn(process.execPath, [...flags, script, ...args], {
    env: { ...process.env, ...env, HOST: '127.0.0.1', PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const lines = createInterface(child.stdout);
  for await (const line of lines) {
    const url = /"url":"([^"]+)"/.exec(line)?.[1];
    if (!url) continue;
    lines.close();
    child.stdout.resume();
    return {
      url: `${url}/graphql`,
      peakMegabytes: () => peakMegabytesOf(child),
      stop: () => Promise.all([once(child, 'exit'), child.kill()]),
    };
  }
  throw new Error(`${script} did not start.`);
}

/** Runs work on a fresh server, with sign-in, logging and the rate limit on; the limit is only set out of the way. */
export async function serving({ url }, work) {
  const server = await launch(COMMAND, ['serve'], {
    DATABASE_URL: url,
    RATE_LIMIT: '1000000000000',
    ADMIN_API_KEY: 'the-benchmark-signs-in-with-a-stored-key',
  });
  return work(server).finally(server.stop);
}

/** How often a second so many clients get through a job. */
export async function rateOf(job) {
  const started = performance.now();
  let done = 0;
  const client = async () => {
    for (; performance.now() - started < ROUND_MS; done++) await job();
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return (1000 * done) / (performance.now() - started);
}

export async function secondsOf(job) {
  const started = performance.now();
  await job();
  return (performance.now() - started) / 1000;
}

/** Takes turns, at first only to warm up, and gives the round whose ratio is the median. */
export async function interleaved(ours, floor) {
  const rounds = [];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++)
    rounds.push({ ours: await ours(), floor: await floor() });
  const ratios = rounds
    .slice(WARM_UP_ROUNDS)
    .map((round) => ({ ...round, ratio: round.ours / round.floor }))
    .sort((one, other) => one.ratio - other.ratio);
  return { ...ratios[Math.floor(ratios.length / 2)], least: ratios[0].ratio, most: ratios.at(-1).ratio };
}

/** Goes round a list, in a stride that keeps neighbours apart. */
export function cycle(items) {
  let turn = 0;
  return () => items[(turn++ * 7919) % items.length];
}

export function report(job, unit, { ours, floor, ratio, least, most }, target) {
  const spread = `${least.toFixed(2)} to ${most.toFixed(2)}`;
  console.log(
    `${job}: ${Math.round(ours)} against ${Math.round(floor)} ${unit}, ratio ${ratio.toFixed(2)} (${spread}), target ${target.toFixed(2)}`,
  );
}

/** For times, each of so many `samples`. */
export function tell(job, { ours, floor, ratio, least, most }, samples, target) {
  const [took, other] = [ours, floor].map((seconds) => ((1000 * seconds) / samples).toFixed(1));
  const spread = `${least.toFixed(2)} to ${most.toFixed(2)}`;
  console.log(`${job}: ${took} against ${other} ms, ratio ${ratio.toFixed(2)} (${spread}), target at most ${target}`);
}
