import { existsSync } from 'node:fs';
import { loadCatalog } from '../catalog/catalog';
import { readSettings, type Settings } from '../server/settings';
import { verifyDatabase } from '../services/verification/verify-database';
import { MOST_PROBLEMS, type Problem } from '../store/checks/problem';
import { dialectOf, sqlitePathOf } from '../store/data-source';
import { Database } from '../store/database';
import { migrationsOf } from '../store/migrate';
import { HOUR } from '../values/calendar';
import { databaseOf, unusable } from './opening';

/** Some of its statements read years of rows, and no request waits for them. */
const TIMEOUT_MS = HOUR;

export async function printProblems({ json }: { json?: boolean }): Promise<void> {
  const problems = await verify(readSettings(process.env));
  process.stdout.write(json ? `${JSON.stringify(problems, null, 2)}\n` : report(problems));
  if (problems.length > 0) process.exitCode = 1;
}

/** It neither creates nor migrates a database: a mistyped address must not pass as a sound, empty one. */
async function verify(settings: Settings): Promise<Problem[]> {
  const stored = { ...databaseOf(settings), timeoutMs: TIMEOUT_MS };
  const { url } = stored;
  if (dialectOf(url) === 'sqlite' && !existsSync(sqlitePathOf(url)))
    throw new Error(`There is no database at ${sqlitePathOf(url)}. Set DATABASE_URL.`);
  const catalog = loadCatalog(settings.CATALOG_DIR);
  const database = await Database.open(stored).catch((error: unknown) => Promise.reject(unusable(stored, error)));
  try {
    const { pending, unknown } = await migrationsOf(database);
    if (unknown.length > 0) throw new Error('A later release has migrated this database. Verify it with that release.');
    if (pending.length > 0) throw new Error("The database lacks this release's tables. Run `timski migrate` first.");
    return await verifyDatabase({ database, catalog, wallTime: Date.now });
  } finally {
    await database.close();
  }
}

function report(problems: readonly Problem[]): string {
  const lines = problems.map(({ invariant, accountId, subject, message }) => {
    const owner = accountId === null || accountId === subject ? '' : ` of ${accountId}`;
    return `${invariant} ${subject}${owner}: ${message}`;
  });
  return `${[...lines, summary(problems.length)].join('\n')}\n`;
}

function summary(count: number): string {
  if (count === 0) return 'No problems found.';
  if (count >= MOST_PROBLEMS) return `Stopped at ${MOST_PROBLEMS} problems. There may be more.`;
  return `${count} ${count === 1 ? 'problem' : 'problems'} found.`;
}
