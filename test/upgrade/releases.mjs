// The two releases, and databases for them. The older one is the built checkout that the command line names.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { transformSync } from '@swc/core';

if (!process.argv[2]) throw new Error('Give the path of a built checkout of the older release.');
export const OLDER = resolve(process.argv[2]);
export const NEWER = resolve(import.meta.dirname, '../..');

const [, compilation] = JSON.parse(readFileSync(join(OLDER, 'package.json'), 'utf8')).jest.transform['\\.ts$'];
Module._extensions['.ts'] = (module, file) => {
  const source = readFileSync(file, 'utf8').replaceAll("'../../src/", "'../../dist/src/");
  module._compile(transformSync(source, { ...compilation, module: { type: 'commonjs' } }).code, file);
};

/** A module of the older release: of its build, or of its tests, which know what it can be asked. */
export const older = (path) => createRequire(join(OLDER, 'package.json'))(`./${path}`);

const { Client } = older('test/support/client');
const { ADMIN_KEY } = older('test/support/timski');
export const { afterTest, cleanUp, emptyDatabase, MYSQL_URL, onServer } = older('test/support/database');

/** A `timski` process of a release. Both read the older catalog. */
export function launch(release, args, databaseUrl) {
  const settings = { PORT: '0', RATE_LIMIT: '0', ADMIN_API_KEY: ADMIN_KEY, WEBHOOK_ALLOW_PRIVATE: 'true' };
  const child = spawn(process.execPath, [join(release, 'dist/src/cli/main.js'), ...args], {
    env: { ...settings, DATABASE_URL: databaseUrl, CATALOG_DIR: join(OLDER, 'catalog') },
  });
  const running = { output: '', ended: once(child, 'close').then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (running.output += text));
  running.stop = (signal) => (child.kill(signal), running.ended);
  afterTest(() => running.stop('SIGKILL'));
  return running;
}

export async function run(release, args, databaseUrl) {
  const running = launch(release, args, databaseUrl);
  if ((await running.ended) !== 0) throw new Error(`timski ${args.join(' ')} failed:\n${running.output}`);
  return running.output;
}

/** An administrator's client of a new server, with that server as `process`. */
export async function serve(release, databaseUrl) {
  const running = launch(release, ['serve'], databaseUrl);
  const url = await Promise.race([
    older('test/partners/receiver').eventually(() => /"url":"(http[^"]+)"/.exec(running.output)?.[1]),
    running.ended.then(() => Promise.reject(new Error(`The server ended:\n${running.output}`))),
  ]);
  return Object.assign(new Client(url, ADMIN_KEY), { process: running });
}

/** Of a database that no server has open. */
export async function copyOf(url) {
  const copy = await emptyDatabase();
  if (!MYSQL_URL) {
    copyFileSync(url.slice('sqlite:'.length), copy.slice('sqlite:'.length));
    return copy;
  }
  const source = new URL(url).pathname.slice(1);
  await connected(copy, async (query) => {
    for (const table of (await query(`SHOW TABLES FROM ${source}`)).flatMap(Object.values)) {
      await query((await query(`SHOW CREATE TABLE ${source}.${table}`))[0]['Create Table']);
      await query(`INSERT INTO ${table} SELECT * FROM ${source}.${table}`);
    }
  });
  return copy;
}

/** Runs SQL on one connection, which checks no foreign keys. */
export async function connected(url, work) {
  const source = await older('dist/src/store/data-source').dataSourceFor({ url, poolSize: 1 }).initialize();
  try {
    await source.query(MYSQL_URL ? 'SET FOREIGN_KEY_CHECKS = 0' : 'PRAGMA foreign_keys = OFF');
    return await work((text) => source.query(text));
  } finally {
    await source.destroy();
  }
}
