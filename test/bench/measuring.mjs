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
export async function serving({ url, command = COMMAND }, work) {
  const server = await launch(command, ['serve'], {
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

/** What measures the milliseconds of one of so many `samples` that a job takes. */
export function millisecondsOf(job, samples = 1) {
  return async () => (1000 * (await secondsOf(job))) / samples;
}

export async function secondsOf(job) {
  const started = performance.now();
  await job();
  return (performance.now() - started) / 1000;
}

/** The contenders, by name, take turns: at first only to warm up. Gives what each made of each round that counts. */
export async function inTurns(contenders) {
  const rounds = [];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    rounds.push({});
    for (const [name, measure] of Object.entries(contenders)) rounds[round][name] = await measure();
  }
  return rounds.slice(WARM_UP_ROUNDS);
}

/** Goes round a list, in a stride that keeps neighbours apart. */
export function cycle(items) {
  let turn = 0;
  return () => items[(turn++ * 7919) % items.length];
}

/** Each contender's median, and the first's ratio to each other's within a round. */
export function report(job, rounds) {
  const [first, ...others] = Object.keys(rounds[0]);
  const usual = (name) => Number(median(rounds.map((round) => round[name])).toPrecision(3));
  console.log(`${job}: ${first} ${usual(first)}`);
  for (const name of others) {
    const ratios = rounds.map((round) => round[first] / round[name]);
    const [ratio, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((n) => n.toFixed(2));
    console.log(`  against ${name} ${usual(name)}: ratio ${ratio} (${least} to ${most})`);
  }
}
