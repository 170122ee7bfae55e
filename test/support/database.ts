import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';

/** A MySQL or MariaDB server on which tests may create databases, such as mysql://root@127.0.0.1. SQLite without it. */
export const MYSQL_URL = process.env.TEST_DATABASE_URL;

const [cleanups, lastCleanups] = [[], []];

/** Runs after the present test, the latest first. */
export function afterTest(cleanup) {
  cleanups.push(cleanup);
}

export async function cleanUp() {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

/** Runs after the last test of the suite, or of a file that runs alone. */
export function afterSuite(cleanup) {
  lastCleanups.push(cleanup);
}

export async function cleanUpSuite() {
  for (const cleanup of lastCleanups.splice(0)) await cleanup();
}

export function temporaryFolder(onDone = afterTest) {
  const folder = mkdtempSync(join(tmpdir(), 'timski-'));
  onDone(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The URL of a new, empty database of the engine under test. */
export async function emptyDatabase(onDone = afterTest) {
  if (!MYSQL_URL) return `sqlite:${join(temporaryFolder(onDone), 'timski.db')}`;
  const name = `timski_test_${randomUUID().slice(0, 8)}`;
  await onServer(`CREATE DATABASE ${name}`);
  onDone(() => onServer(`DROP DATABASE ${name}`));
  return new URL(name, MYSQL_URL).href;
}

export async function onServer(statement) {
  const connection = await createConnection(MYSQL_URL);
  try {
    return (await connection.query(statement))[0];
  } finally {
    await connection.end();
  }
}
