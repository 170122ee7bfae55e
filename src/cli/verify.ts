import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { loadCatalog } from '../catalog/catalog';
import { readSettings, type Settings } from '../server/settings';
import { MOST_PROBLEMS, type Problem } from '../services/verification/problem';
import { verifyDatabase } from '../services/verification/verify-database';
import { dialectOf, sqlitePathOf } from '../store/data-source';
import { Database } from '../store/database';
import { migrationsOf } from '../store/migrate';

const EMBEDDED_DATABASE = 'sqlite:.timski/timski.db';

export function verifyCommand(): Command {
  return new Command('verify')
    .description(
      "check the database's invariants and name what is broken; it only reads, and exits with 1 on a problem",
    )
    .option('--json', 'print the problems as a JSON array')
    .action(async ({ json }: { json?: boolean }) => {
      const problems = await verify(readSettings(process.env));
      process.stdout.write(json ? `${JSON.stringify(problems, null, 2)}\n` : report(problems));
      if (problems.length > 0) process.exitCode = 1;
    });
}

/** It neither creates nor migrates a database: a mistyped address must not pass as a sound, empty one. */
async function verify(settings: Settings): Promise<Problem[]> {
  const url = settings.DATABASE_URL ?? EMBEDDED_DATABASE;
  if (dialectOf(url) === 'sqlite' && !existsSync(sqlitePathOf(url)))
    throw new Error(`There is no database at ${sqlitePathOf(url)}. Set DATABASE_URL.`);
  const catalog = loadCatalog(settings.CATALOG_DIR);
  const database = await Database.open({ url, poolSize: 1 });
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
