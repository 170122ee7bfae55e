import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { version } from '../../package.json';
import { SHIPPED_CATALOG } from '../../src/catalog/catalog';
import { ROLES } from '../../src/values/access';
import { Database } from '../../src/store/database';
import { moveSandboxClock } from '../../src/store/installation';
import { sql } from '../../src/store/sql';
import { statementOf } from '../files/statements';
import { Client } from '../support/client';
import { afterTest, emptyDatabase, temporaryFolder } from '../support/database';
import { instantOf } from '../support/time';
import { ADMIN_KEY, sandboxAt } from '../support/timski';
import { addressOf, compiledCommand, launch } from './command';

const main = compiledCommand();

const timski = (args, env) => launch(main, args, { env }).ended;

/** A loopback port that hangs up on whoever connects. */
async function takenPort() {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterTest(() => void server.close());
  return server.address().port;
}

describe('arguments and settings', () => {
  test('--version and --help succeed, and the help names every command', async () => {
    expect(await timski(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
    const { code, stdout } = await timski(['--help']);
    expect(code).toBe(0);
    expect([...stdout.matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => name).sort()).toEqual(
      'catalog close demo help import keys migrate prune schema serve verify'.split(' '),
    );
  });

  test.each([
    [['serve', '--fast'], {}, /^timski: unknown option '--fast'\n$/],
    [['keys', 'create', '--name', 'A', '--role', 'KING'], {}, /^timski: .*Allowed choices are OPERATOR_ADMIN.*\n$/],
    [['prune'], {}, /^timski: Nothing has an age.*\n$/],
    [['prune', '--usage-days', '0'], {}, /^timski: PRUNE_USAGE_DAYS: must be a whole number from 1 to 36500\n$/],
    [['catalog', 'check'], { PORT: 'x', ADMIN_API_KEY: 'short' }, /^timski: PORT: .*\ntimski: ADMIN_API_KEY: .*\n$/],
  ])('%j with %j exits with 2, and a line for each cause', async (args, env, stderr) => {
    expect(await timski(args, env)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(stderr) });
  });
});

test('prune takes its ages from flags before settings, and a dry run deletes nothing', async () => {
  const server = await sandboxAt('2026-01-01');
  const company = await server.company('HT');
  await server.advanceTo('2026-01-20');
  const env = { DATABASE_URL: server.databaseUrl, PRUNE_EVENT_DAYS: '100' };

  const foreseen = await timski(['prune', '--event-days', '10', '--dry-run', '--json'], env);
  expect(JSON.parse(foreseen.stdout)).toEqual({ dryRun: true, usage: 0, events: 1, deliveries: 0, idempotencyKeys: 0 });
  expect(await company.events()).toEqual(['account.opened']);

  expect(await timski(['prune'], { ...env, PRUNE_EVENT_DAYS: '10' })).toEqual({
    code: 0,
    stdout:
      'Deleted:\n  Usage records       0\n  Events              1\n  Webhook deliveries  0\n  Idempotency keys    0\n',
    stderr: '',
  });
  expect(await company.events()).toEqual([]);
});

test('catalog check passes the shipped catalog, and names the place of a bad figure', async () => {
  expect(await timski(['catalog', 'check'])).toMatchObject({ code: 0, stdout: expect.stringMatching(/ERONET.*\nHT/) });

  const folder = temporaryFolder();
  cpSync(SHIPPED_CATALOG, folder, { recursive: true });
  const lines = readFileSync(join(folder, 'ht.yaml'), 'utf8').split('\n');
  const index = lines.findIndex((line) => line.includes('vatRate:'));
  writeFileSync(join(folder, 'ht.yaml'), lines.with(index, '    vatRate: much').join('\n'));
  expect(await timski(['catalog', 'check', folder])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(new RegExp(`^timski: .*ht.yaml:${index + 1}:14: .*vatRate.*\n$`)),
  });
});

test('a database that cannot be reached is named in one line, without its password', async () => {
  const place = `127.0.0.1:${await takenPort()}/billing`;
  const { code, stderr } = await timski(['close'], { DATABASE_URL: `mysql://timski:hunter2@${place}` });
  expect(code).toBe(1);
  expect(stderr).toMatch(new RegExp(`^timski: The database ${place} cannot be used: .+\n$`));
  expect(stderr).not.toContain('hunter2');
});

test('after migrate a database can still become a sandbox, which serve never seeds', async () => {
  const env = { DATABASE_URL: await emptyDatabase() };
  expect(await timski(['migrate'], env)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Ran .*up to date/s),
  });

  const server = launch(main, ['serve'], { env: { ...env, SANDBOX_CLOCK: instantOf('2026-03-01') } });
  const [, key, url] = await server.printed(/shown this once: (\S+)\n.*"url":"([^"]+)"/s);
  expect(await new Client(url, key).query('{ clock { sandbox } accounts { nodes { id } } }')).toEqual({
    clock: { sandbox: true },
    accounts: [],
  });
  expect(await server.stop()).toMatchObject({ code: 0, stderr: '' });
});

test('a key made on the command line signs in until it is revoked there', async () => {
  const server = await sandboxAt('2026-03-01');
  const company = await server.company('HT');
  const env = { DATABASE_URL: server.databaseUrl };
  const create = ['keys', 'create', '--name', 'Čitač', '--role', 'ACCOUNT_VIEWER'];

  expect(await timski(create, env)).toEqual({
    code: 2,
    stdout: '',
    stderr: 'timski: --account: This role needs at least one account.\n',
  });
  const { stdout } = await timski([...create, '--account', company.id, '--expires', '2199-01-01T00:00:00Z'], env);
  const reader = server.withKey(stdout.trim());
  const { viewer, accounts } = await reader.query('{ viewer { id } accounts { nodes { id } } }');
  expect(accounts).toEqual([{ id: company.id }]);

  expect(await timski(['keys', 'revoke', viewer.id], env)).toMatchObject({ code: 0 });
  expect((await reader.request('{ viewer { id } }')).status).toBe(401);
  expect((await timski(['keys', 'list'], env)).stdout.split('\n')[1].split(/ +/)).toEqual([
    viewer.id,
    'ACCOUNT_VIEWER',
    'HT',
    'REVOKED',
    '2199-01-01T00:00:00.000Z',
    'Čitač',
  ]);
});

test('close fails on an account that it has to park, and invoices it once the cause is gone', async () => {
  const server = await sandboxAt('2026-03-01');
  const company = await server.company('HT');
  await company.team('PLAN_ZA_TIM_L');
  await server.stop();
  const env = { DATABASE_URL: server.databaseUrl, LOG_LEVEL: 'silent' };
  const database = await Database.open({ url: server.databaseUrl, poolSize: 1 });
  afterTest(() => database.close());
  await moveSandboxClock(database, Date.parse(instantOf('2026-05-02')));

  await database.run(sql`ALTER TABLE invoice_recap RENAME TO mislaid`);
  expect(await timski(['close'], env)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(new RegExp(`^timski: ${company.id} is parked: .*invoice_recap`)),
  });
  await database.run(sql`ALTER TABLE mislaid RENAME TO invoice_recap`);
  expect(await timski(['close'], env)).toMatchObject({ code: 0, stderr: '' });
  expect(await database.rows(sql`SELECT period FROM invoice ORDER BY period`)).toEqual([
    { period: '2026-03' },
    { period: '2026-04' },
  ]);
});

test('the demo survives a kill while seeding and a restart, stays on loopback and off DATABASE_URL, and resets', async () => {
  const cwd = temporaryFolder();
  const env = { HOST: '127.0.0.2', DATABASE_URL: 'sqlite:real.db', ADMIN_API_KEY: ADMIN_KEY };
  const start = (args = [], more = {}) => launch(main, ['demo', ...args], { cwd, env: { ...env, ...more } });
  const names = async (url, key) =>
    (await new Client(url, key).query('{ accounts { nodes { name } } }')).accounts.map(({ name }) => name);

  const killed = start();
  await killed.printed(/Seeding/);
  while (!existsSync(join(cwd, '.timski/demo-unfinished.db-wal'))) await sleep(5);
  await killed.stop('SIGKILL');
  expect(existsSync(join(cwd, '.timski/demo.db'))).toBe(false);

  const first = start();
  const before = await addressOf(first);
  expect(new URL(before.url).hostname).toBe('127.0.0.1');
  expect(Object.keys(before.keys)).toEqual(ROLES);
  expect((await first.printed(/for the portal.*/))[0]).toBe('for the portal, as Ogledna logistika d.o.o.');
  const seeded = await names(before.url, before.keys.SALES_REP);
  expect(seeded).toHaveLength(8);
  await new Client(before.url, ADMIN_KEY).do('createAccount', { operatorCode: 'HT', kind: 'PRIVATE', name: 'Zora' });

  const { port } = new URL(before.url);
  expect(await start([], { PORT: port, DATABASE_URL: '' }).ended).toMatchObject({
    code: 1,
    stderr: `timski: Cannot listen on port ${port} of 127.0.0.1: it is in use. Stop what is using it, or set PORT to another.\n`,
  });
  expect(await names(before.url, before.keys.OPERATOR_ADMIN)).toEqual([...seeded, 'Zora']);
  expect(await first.stop('SIGINT')).toMatchObject({ code: 0 });

  const second = start();
  const after = await addressOf(second);
  expect(await names(after.url, after.keys.OPERATOR_ADMIN)).toEqual([...seeded, 'Zora']);
  expect((await new Client(after.url, before.keys.OPERATOR_ADMIN).request('{ viewer { id } }')).status).toBe(401);
  await second.stop();

  expect(await names((await addressOf(start(['--reset']))).url, ADMIN_KEY)).toEqual(seeded);
  expect(existsSync(join(cwd, 'real.db'))).toBe(false);
}, 300_000);

test('import passes its options on: a dry run stores nothing, and a format and a time zone are heeded', async () => {
  const api = await sandboxAt('2026-03-10');
  const path = join(temporaryFolder(), 'file.csv');
  const run = async (content, ...args) => {
    writeFileSync(path, content);
    const env = { DATABASE_URL: api.databaseUrl };
    return JSON.parse((await timski(['import', ...args, path, '--operator', 'ERONET', '--json'], env)).stdout);
  };
  const customers = 'account,name,kind,phone_number,tariff\n1,Ana Primjerić,PRIVATE,063000777,SUPER_15\n';
  expect(await run(customers, 'customers', '--dry-run')).toMatchObject({ accepted: 1 });
  expect(await run(customers, 'customers')).toMatchObject({ accepted: 1, duplicates: 0 });

  await api.advanceTo('2026-03-12');
  const call = ',063000777,061123456,,,SIP/1,,Dial,,2026-03-11 10:00:00,2026-03-11 10:00:00,,60,60,ANSWERED,\n';
  expect(await run(call, 'usage', '--format', 'asterisk', '--time-zone', 'UTC')).toMatchObject({ accepted: 1 });
  expect(await api.query('{ lineByNumber(phoneNumber: "063000777") { usage { nodes { startedAt } } } }')).toEqual({
    lineByNumber: { usage: [{ startedAt: '2026-03-11T10:00:00.000Z' }] },
  });
});

test.each([
  ['usage', 'Required columns: external_id, phone_number, kind, started_at, quantity Other columns: destination,'],
  ['payments', 'Required columns: external_id, amount, received_on, reference Other columns: currency, payer_name'],
  ['customers', 'Required columns: account, phone_number Other columns: name, kind, tax_id,'],
  ['lines', 'Required columns: phone_number Other columns: line_id, label,'],
])('the help of import %s lists its columns', async (name, columns) => {
  expect((await timski(['import', name, '--help'])).stdout.replace(/\s+/g, ' ')).toContain(columns);
});

test("the operator's tour imports its file, and an ignored column is named on standard error", async () => {
  const { databaseUrl } = await sandboxAt('2027-04-01');
  const [, file] = /```csv\n(.*?)```/s.exec(readFileSync(join(__dirname, '../../docs/tour-operator.md'), 'utf8'));
  const path = join(temporaryFolder(), 'customers.csv');
  const run = (content, ...more) => {
    writeFileSync(path, content);
    return timski(['import', 'customers', path, '--operator', 'HT', ...more], { DATABASE_URL: databaseUrl });
  };

  expect(await run(file.replace('\n', ',department\n'), '--dry-run')).toEqual({
    code: 0,
    stdout: 'Accounts (a dry run, nothing stored): 1 accepted, 0 imported before, 0 rejected.\n',
    stderr: 'timski: these columns are unknown, and were ignored: "department".\n',
  });
  expect(await run(file)).toMatchObject({ code: 0, stderr: '' });
});

test('import payments says what became of a statement, and a dry run stores nothing', async () => {
  const { databaseUrl } = await sandboxAt('2026-04-15');
  const path = join(temporaryFolder(), 'statement.xml');
  const entries = [{ id: 'A' }, { id: 'B', status: 'PDNG' }, { id: 'C', bookedOn: '2026-04-16' }];
  writeFileSync(path, statementOf(entries.map((entry) => ({ ...entry, amount: '1.00' }))));
  const run = (...more) =>
    timski(['import', 'payments', path, '--operator', 'HT', ...more], { DATABASE_URL: databaseUrl });

  expect(JSON.parse((await run('--dry-run', '--json')).stdout)).toMatchObject({ accepted: 1 });
  expect(await run()).toMatchObject({
    code: 3,
    stdout: `Entry 3, BookgDt: The day 2026-04-16 is yet to come: today is 2026-04-15.
Payments: 1 accepted (1 unmatched, 0 reversed), 0 imported before, 1 left out as pending or outgoing, 1 rejected.
`,
  });
});
