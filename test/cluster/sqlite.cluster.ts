import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import {
  CUSTOMERS,
  killDuringClosing,
  killDuringImport,
  killDuringStatement,
  killDuringTopUps,
  openCustomers,
} from './crashes';
import { freePort, times, Workspace } from './processes';
import { expectSound, Replica, timski } from './replica';
import { topUpThrough } from './top-up-load';

const workspace = new Workspace();
const path = join(workspace.folder, 'timski.db');
const databaseUrl = `sqlite:${path}`;
let site;

function rows(statement) {
  const database = new Sqlite(path, { readonly: true });
  try {
    return structuredClone(database.prepare(statement).all());
  } finally {
    database.close();
  }
}

beforeAll(async () => {
  const server = new Replica(workspace, await freePort(), databaseUrl);
  site = { api: server, victim: server, rows, takeOver: () => server.start().then(() => server) };
});

afterEach(async () => {
  await expectSound(workspace, databaseUrl);
  expect(rows('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }]);
});

afterAll(() => workspace.remove());

test('a server and two commands that start together migrate one new file once', async () => {
  await Promise.all([site.victim.start(), times(2, () => timski(workspace, databaseUrl, ['migrate']).succeeded())]);
  expect(rows('SELECT name FROM migration GROUP BY name HAVING COUNT(*) > 1')).toEqual([]);
});

test('BILL-6: after SIGKILL during closing, each account has one invoice and no number is missing', async () => {
  await openCustomers(site.api);
  await killDuringClosing(site, '2026-01', '2026-02-01');
});

test('after SIGKILL during an import, sending the file again charges each record once', () => killDuringImport(site));

test('BILL-28: after SIGKILL during a statement, sending it again pays each invoice once', () =>
  killDuringStatement(site, '2026-01'));

test('after SIGKILL during top-ups, each acknowledged one is there once', () => killDuringTopUps(site));

test('a backup taken under load is sound, and `timski verify` names what is then broken in it, with exit code 1', async () => {
  const copy = join(workspace.folder, 'backup.db');
  await topUpThrough(site, async () => new Sqlite(path, { readonly: true }).exec(`VACUUM INTO '${copy}'`).close());
  await expectSound(workspace, `sqlite:${copy}`);

  new Sqlite(copy).exec("UPDATE number_series SET last_serial = 1 WHERE series = 'HT-2026'").close();
  const verifying = timski(workspace, `sqlite:${copy}`, ['verify']);
  expect([await verifying.ended, verifying.output]).toEqual([
    1,
    `NUMBERING HT-2026: Its last number is ${CUSTOMERS}, but its counter stands at 1.\n1 problem found.\n`,
  ]);
});
