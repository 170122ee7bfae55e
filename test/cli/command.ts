import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from '@swc/core';
import { afterTest, temporaryFolder } from '../support/database';

const ROOT = join(__dirname, '../..');

export const BUILT = join(ROOT, 'dist/src/cli/main.js');

/** Lays the package out in a folder of its own, compiled as jest compiles, so that `npm test` needs no build. */
export function compiledCommand() {
  const folder = temporaryFolder(afterAll);
  beforeAll(() => {
    const [, options] = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).jest.transform['\\.ts$'];
    for (const name of ['package.json', 'catalog']) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    for (const top of ['src', 'migrations']) {
      for (const name of readdirSync(join(ROOT, top), { recursive: true }).filter((each) =>
        /^(?!portal).*(?<!\.d)\.ts$/.test(each),
      )) {
        const target = join(folder, 'dist', top, name.replace(/ts$/, 'js'));
        const source = readFileSync(join(ROOT, top, name), 'utf8');
        mkdirSync(dirname(target), { recursive: true });
        writeFileSync(target, transformSync(source, { ...options, module: { type: 'commonjs' } }).code);
      }
    }
  });
  return join(folder, 'dist/src/cli/main.js');
}

/** A `timski` process that sees no settings but those given. It is killed after the test, if it still runs. */
export function launch(main, args, { env = {}, cwd, onDone = afterTest } = {}) {
  const child = spawn(process.execPath, [main, ...args], {
    cwd: cwd ?? temporaryFolder(onDone),
    env: { PORT: '0', ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return ended;
  };
  onDone(() => stop('SIGKILL'));

  /** The match, once either stream has it. */
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output.stdout + output.stderr);
        if (match) resolve(match);
      };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
      look();
      void ended.then((end) => reject(new Error(`It ended without printing ${pattern}: ${JSON.stringify(end)}`)));
    });
  return { ended, stop, printed };
}

/** The address that a demo prints, taken apart. */
export async function addressOf(demo) {
  const [, address] = await demo.printed(/(http:\S+#\S+)\n/);
  const { origin, hash } = new URL(address);
  return { address, url: origin, keys: Object.fromEntries(new URLSearchParams(hash.slice(1))) };
}
