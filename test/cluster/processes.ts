import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdtempSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const ROOT = join(__dirname, '../..');

/** `CLUSTER_TEST=short` takes fewer accounts and rounds, and leaves out the faults that mostly wait. */
export const IS_SHORT = process.env.CLUSTER_TEST === 'short';

export class Process {
  output = '';
  hasEnded = false;
  /** Its exit code, or the signal that ended it. */
  readonly ended: Promise<number | string>;

  constructor(readonly child) {
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (this.output += text));
    this.ended = once(child, 'close')
      .then(([code, signal]) => code ?? signal)
      .catch((error) => (this.output += error.message))
      .finally(() => (this.hasEnded = true));
  }

  /** To it and to all that it started. */
  signal(signal) {
    try {
      if (!this.hasEnded) process.kill(-this.child.pid, signal);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }

  end(signal) {
    this.signal(signal);
    return this.ended;
  }

  async succeeded() {
    if ((await this.ended) !== 0) throw new Error(`${this.child.spawnargs.join(' ')} failed:\n${this.output}`);
    return this.output;
  }

  /** Waits for something that this process has to bring about. */
  until(what, condition) {
    const failure = () => new Error(`No sign that ${what}:\n${this.output.slice(-4000)}`);
    return until(what, () => (this.hasEnded ? Promise.reject(failure()) : condition()), 50).catch(() =>
      Promise.reject(failure()),
    );
  }
}

/** A temporary folder and the processes that work in it. Neither outlives the test run, even one that is killed. */
export class Workspace {
  readonly folder = mkdtempSync(join(tmpdir(), 'timski-cluster-'));
  private readonly processes = [];
  /** Its input ends when this process does. */
  private readonly janitor = spawn('sh', ['-c', 'read -r _; sleep 1; rm -rf "$0"', this.folder], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });

  constructor() {
    chmodSync(this.folder, 0o755);
  }

  /** `within` is a command that runs the rest in its place. */
  launch(command, args, { env = {}, user, within = [] } = {}) {
    const identity = user ? ['--reuid', user, '--regid', user, '--clear-groups'] : [];
    const [first, ...others] = [...within, 'setpriv', ...identity, '--pdeathsig', 'KILL', command, ...args];
    const child = spawn(first, others, {
      cwd: this.folder,
      env: { PATH: `${process.env.PATH}:/usr/sbin`, ...env },
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const launched = new Process(child);
    this.processes.push(launched);
    return launched;
  }

  async remove() {
    await Promise.all(this.processes.map((each) => each.end('SIGKILL')));
    this.janitor.stdin.end();
    await once(this.janitor, 'exit');
  }
}

const taken = new Set();

/** Below the range that the kernel hands out, so that it is still free when a killed server comes back. */
export async function freePort() {
  for (;;) {
    const port = randomInt(20_000, 32_000);
    if (taken.has(port)) continue;
    taken.add(port);
    const server = createServer().listen(port, '127.0.0.1');
    if (!(await once(server, 'listening').catch(() => null))) continue;
    await once(server.close(), 'close');
    return port;
  }
}

export async function until(what, condition, everyMs = 10) {
  const deadline = Date.now() + 240_000;
  while (Date.now() < deadline) {
    const result = await condition();
    if (result) return result;
    await sleep(everyMs);
  }
  throw new Error(`No sign that ${what}.`);
}

export function times(count, make) {
  return Promise.all(Array.from({ length: count }, (_, index) => make(index)));
}
