import { doAllDueWork } from '../../src/services/time/catching-up';
import { sql } from '../../src/store/sql';
import { instantOf } from '../support/time';
import { sandboxAt, startTimski } from '../support/timski';

/** A live server, whose real clock the test holds. */
async function liveAt(when) {
  const clock = { now: Date.parse(instantOf(when)), set: (to) => (clock.now = Date.parse(instantOf(to))) };
  const start = (env) => startTimski({ env, wallTime: () => clock.now });
  return { clock, start, timski: await start() };
}

async function numbersOf(timski) {
  const rows = await timski.core.database.rows(sql`SELECT number, period FROM invoice ORDER BY number`);
  return rows.map(({ number, period }) => `${number} ${period}`);
}

async function companiesOn(timski, count) {
  const companies = [];
  while (companies.length < count) {
    companies.push(await timski.company('ERONET'));
    await companies.at(-1).line('SUPER_15');
  }
  return companies;
}

test('BILL-1, BILL-6: a live server that was down for months closes them by itself, the oldest first', async () => {
  const { clock, start, timski } = await liveAt('2026-10-15');
  await companiesOn(timski, 2);
  await timski.stop();

  clock.set('2027-01-05');
  const restarted = await start({ DATABASE_URL: timski.databaseUrl });
  while ((await numbersOf(restarted)).length < 6) await new Promise((resolve) => setTimeout(resolve, 20));
  expect(await numbersOf(restarted)).toEqual([
    'ERONET-2026-000001 2026-10',
    'ERONET-2026-000002 2026-10',
    'ERONET-2026-000003 2026-11',
    'ERONET-2026-000004 2026-11',
    'ERONET-2027-000001 2026-12',
    'ERONET-2027-000002 2026-12',
  ]);
});

test("BILL-1, PZT-5a: a request one second into the 1st finds the month closed and the new month's top-up credited", async () => {
  const { clock, timski } = await liveAt('2026-03-15');
  const [reader, writer] = [await timski.company('HT'), await timski.company('HT')];
  await reader.team('PLAN_ZA_TIM_L');
  const team = await writer.team('PLAN_ZA_TIM_L', { prepaid: 1 });
  const topUp = { teamId: team.id, lineId: team.prepaid[0].id, amount: writer.money('300') };
  await timski.do('topUpMember', topUp);

  clock.set('2026-04-01 00:00:01');
  await timski.do('topUpMember', topUp);
  expect(await timski.read(topUp.lineId, 'prepaidBalance { amount }')).toEqual({ prepaidBalance: '700.00' });
  expect(await reader.invoices()).toMatchObject([{ period: '2026-03', issuedOn: '2026-04-01', dueOn: '2026-04-16' }]);
});

test('BILL-6: closing at 00:30 on the 1st, again an hour later, and six times at once makes one February invoice', async () => {
  const { clock, start, timski } = await liveAt('2027-02-10');
  await companiesOn(timski, 1);
  const replica = await start({ DATABASE_URL: timski.databaseUrl });

  for (const when of ['2027-02-28T23:30:00Z', '2027-03-01T00:30:00Z']) {
    clock.set(when);
    await Promise.all([timski, replica, timski, replica, timski, replica].map(({ core }) => doAllDueWork(core)));
    expect(await numbersOf(timski)).toEqual(['ERONET-2027-000001 2027-02']);
  }
});

test('BILL-6: an account that fails to close is parked and reported, leaves no gap in the numbers, and is retried', async () => {
  const { clock, timski } = await liveAt('2026-03-15');
  const [broken] = await companiesOn(timski, 4);
  const setTariff = (from, to) =>
    timski.core.database.run(
      sql`UPDATE contract_tariff SET tariff_code = ${to} WHERE tariff_code = ${from} AND contract_id IN (SELECT subject_id FROM ownership WHERE account_id = ${broken.id})`,
    );
  await setTariff('SUPER_15', 'MISLAID');

  clock.set('2026-04-01');
  await Promise.all([1, 2, 3].map(() => doAllDueWork(timski.core)));
  expect(await numbersOf(timski)).toEqual([1, 2, 3].map((serial) => `ERONET-2026-00000${serial} 2026-03`));
  expect(await timski.query('{ accounts(parked: true) { nodes { id parkedReason } } }')).toEqual({
    accounts: [{ id: broken.id, parkedReason: expect.stringContaining('MISLAID') }],
  });
  expect(timski.logged).toContainEqual(expect.objectContaining({ level: 'error', accountId: broken.id }));
  expect(await timski.refusals('updateAccount', { accountId: broken.id, name: 'Novo ime' })).toEqual([
    'ACCOUNT_PARKED',
  ]);

  await setTariff('MISLAID', 'SUPER_15');
  clock.set('2026-04-01 09:02');
  await doAllDueWork(timski.core);
  expect(await broken.read('parkedReason invoices { nodes { number } }')).toEqual({
    parkedReason: null,
    invoices: [{ number: 'ERONET-2026-000004' }],
  });
});

test('BILL-6: accounts that are due together share a commit, and are numbered in the order they were opened', async () => {
  const { clock, timski } = await liveAt('2026-03-15');
  const ids = [];
  for (const minute of [10, 11, 12, 13, 14]) {
    clock.set(`2026-03-15 10:${minute}`);
    ids.push((await companiesOn(timski, 1))[0].id);
  }
  const statements = [];
  timski.core.database.observers.add((text) => statements.push(text));

  clock.set('2026-04-01');
  await doAllDueWork(timski.core);

  expect(statements.filter((text) => text.startsWith('INSERT INTO invoice '))).toHaveLength(1);
  const invoices = await timski.core.database.rows(sql`SELECT account_id, serial FROM invoice ORDER BY serial`);
  expect(invoices).toEqual(ids.map((id, index) => ({ account_id: id, serial: index + 1 })));
});

test("a sandbox's clock moves only forward, and survives a restart", async () => {
  const timski = await sandboxAt('2026-03-01');
  await timski.advanceTo('2026-05-05');
  expect(await timski.refusals('advanceClock', { to: instantOf('2026-05-04') })).toEqual(['INVALID_INPUT']);
  await timski.stop();

  const restarted = await sandboxAt('2026-03-01', { env: { DATABASE_URL: timski.databaseUrl } });
  expect(await restarted.query('{ clock { now sandbox } }')).toEqual({
    clock: { now: instantOf('2026-05-05'), sandbox: true },
  });
});

test('a live database has no clock to move, and never becomes a sandbox', async () => {
  const { timski } = await liveAt('2026-03-01');

  expect(await timski.refusals('advanceClock', { to: instantOf('2026-05-04') })).toEqual(['INVALID_INPUT']);
  await expect(sandboxAt('2026-03-01', { env: { DATABASE_URL: timski.databaseUrl } })).rejects.toThrow(
    'this database is live',
  );
});
