import { existsSync, renameSync, rmSync } from 'node:fs';
import type { Logger } from 'pino';
import { isoInstant } from '../../book/events';
import { createLogger } from '../../server/logging';
import { readSettings, type Settings } from '../../server/settings';
import { inColumns } from '../columns';
import { serveUntilSignalled } from '../listening';
import { coreFor } from '../opening';
import { type DemoKey, mintDemoKeys } from './keys';
import { FIRST_INSTANT, seed } from './seed';

/** In the working directory. */
const FILE = '.timski/demo.db';
const UNFINISHED = '.timski/demo-unfinished.db';

export async function demo({ reset }: { reset?: true }): Promise<void> {
  if (process.env.DATABASE_URL) console.error(`The demo leaves DATABASE_URL alone, and keeps its data in ${FILE}.`);
  const settings = readSettings({
    ...process.env,
    LOG_LEVEL: process.env.LOG_LEVEL || 'warn',
    DATABASE_URL: `sqlite:${FILE}`,
    HOST: '127.0.0.1',
    SANDBOX_CLOCK: isoInstant(FIRST_INSTANT),
  });
  const log = createLogger(settings.LOG_LEVEL);
  if (reset || !existsSync(FILE)) await seedAnew(settings, log);
  // The keys come after the port, so that a second start, which fails on it, does not revoke those of the first.
  await serveUntilSignalled(settings, log, async (core, { url }) => {
    console.log(welcome(url, isoInstant(await core.clock.now()), await mintDemoKeys(core)));
  });
}

/** The file gets its name only once it is whole, so a start that is killed leaves no half of a demo. */
async function seedAnew(settings: Settings, log: Logger): Promise<void> {
  console.error('Seeding the demo.');
  removeDatabase(UNFINISHED);
  const core = await coreFor({ ...settings, DATABASE_URL: `sqlite:${UNFINISHED}` }, log);
  try {
    await seed(core);
  } finally {
    await core.database.close();
  }
  removeDatabase(FILE);
  renameSync(UNFINISHED, FILE);
}

function removeDatabase(file: string): void {
  for (const ending of ['', '-wal', '-shm']) rmSync(file + ending, { force: true });
}

/** Scripts take the keys from the line that ends with an address, so only the explorer's does. */
function welcome(url: string, now: string, minted: readonly DemoKey[]): string {
  const keys = minted.filter(({ portalOnly }) => !portalOnly);
  // The portal opens as the first, and a partner has no screens.
  const ofFleet = minted.filter(({ portalOnly }) => portalOnly);
  const others = keys.filter(({ role }) => role !== 'PARTNER' && !ofFleet.some((key) => key.role === role));
  return [
    '',
    `Open ${url}/portal#${fragmentOf([...ofFleet, ...others])} for the portal${ofFleet[0] ? `, as ${ofFleet[0].reach}` : '.'}`,
    '',
    `This is Timski's demo: a sandbox whose clock stands at ${now}.`,
    `The API is at ${url}/graphql. These keys last until the next start:`,
    '',
    ...inColumns(keys.map(({ role, secret, reach }) => ['', role, secret, reach])),
    '',
    'To try the API, open the explorer:',
    '',
    `  ${url}/#${fragmentOf(keys)}`,
    '',
    `Ctrl+C stops it. Your changes stay in ${FILE}, until you start it with --reset.`,
  ].join('\n');
}

/** A browser sends no fragment to a server, so the keys reach a page without passing through a route or a log. */
function fragmentOf(keys: readonly DemoKey[]): string {
  return keys.map(({ role, secret }) => `${role}=${secret}`).join('&');
}
