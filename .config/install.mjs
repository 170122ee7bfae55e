// Lets `npm start` and `npm test` work on a fresh clone. It does nothing where all is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '..');
const modules = join(root, 'node_modules');

/** `kinds` are the lists of package.json that are needed. */
export function install(kinds = ['dependencies', 'devDependencies']) {
  // A linked folder belongs to another checkout.
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (!isInstalled(kinds)) {
    console.error('Installing the dependencies.');
    npm('install', '--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
  }
  if (!existsSync(join(modules, 'better-sqlite3/build/Release/better_sqlite3.node'))) {
    console.error("Fetching SQLite's driver. Where it has to be compiled, that takes about two minutes.");
    npm('rebuild', 'better-sqlite3');
  }
}

/** Runs a script of Node's, and ends this process if it fails. Standard output is left to the command that follows. */
export function run(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function npm(...args) {
  run(process.env.npm_execpath, ...args);
}

/** npm writes its own record of the folder last, so an install that was cut short has none. */
function isInstalled(kinds) {
  const record = join(modules, '.package-lock.json');
  if (!existsSync(record)) return false;
  const [wanted, present] = [join(root, 'package-lock.json'), record].map(
    (path) => JSON.parse(readFileSync(path, 'utf8')).packages,
  );
  return kinds
    .flatMap((kind) => Object.keys(wanted[''][kind]).map((name) => `node_modules/${name}`))
    .every((path) => present[path]?.version === wanted[path].version && existsSync(join(root, path)));
}

if (process.argv[1] === import.meta.filename) install();
