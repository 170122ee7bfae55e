import { prune } from '../../src/services/time/pruning';
import { verifyDatabase } from '../../src/services/verification/verify-database';
import { ROWS_AT_ONCE } from '../../src/store/pruning/pruner';
import { pruneUsage } from '../../src/store/pruning/usage';
import { sql } from '../../src/store/sql';
import { addPeriods } from '../../src/values/calendar';
import { eventually, movableClock, receiver } from '../partners/receiver';
import { lastCursor, rename, subscribe } from '../partners/subscriber';
import { usage } from '../support/company';
import { catalogWith } from '../support/edited-catalog';
import { billed, businessAt, GB, MB, prepaidAt } from '../support/eronet';
import { FeedReader } from '../support/feed-reader';
import { instantOf } from '../support/time';
import { sandboxAt, startTimski } from '../support/timski';
import { allRows, countsOf, invoiceFiles } from './tables';

const DAY = 86_400_000;
const NOTHING = { usage: 0, events: 0, deliveries: 0, idempotencyKeys: 0 };

const send = (timski, ...records) => timski.attempt('recordUsage', { records });
const codesOf = ({ rejected }) => rejected.map(({ error }) => error.code);
const voiding = (company, ...records) => ({
  accountId: company.id,
  externalIds: records.map(({ externalId }) => externalId),
  reason: 'Sent by mistake',
});

/** A team with a prepaid member and a webhook, which does the same every month and pays ahead. */
async function busyCompany() {
  const wallTime = movableClock();
  const timski = await sandboxAt('2024-01-01', { wallTime, env: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
  const address = { street: 'Ogledna 1', postalCode: '10000', city: 'Zagreb' };
  const company = await timski.company('HT', { address, currency: 'EUR' });
  const team = await company.team('PLAN_ZA_TIM_XXL_PLUS', { size: 3, prepaid: 1 });
  await timski.do('createWebhookEndpoint', { url: (await receiver()).url, eventTypes: ['invoice.issued'] });
  const pending = () => timski.core.database.rows(sql`SELECT id FROM webhook_delivery WHERE status = 'PENDING'`);
  let period = '2024-01';
  const liveMonth = async () => {
    const calls = [...team.lines, ...team.prepaid].flatMap((line) =>
      Array.from({ length: 10 }, (_, day) => usage(line, 'VOICE', `${period}-${10 + day}`, 6000)),
    );
    const topUp = { teamId: team.id, lineId: team.prepaid[0].id, amount: company.money('5') };
    await timski.do('topUpMember', topUp, { idempotencyKey: period });
    await timski.advanceTo(`${period}-25`);
    await timski.record(...calls);
    period = addPeriods(period, 1);
    await timski.advanceTo(`${period}-01 12:00`);
    const [{ id }] = (await company.read('invoices(first: 1) { nodes { id } }')).invoices;
    await timski.do('recordPayment', { invoiceId: id, amount: company.money('9000') });
  };
  const settle = async (days) => {
    await eventually(async () => (await pending()).length === 0);
    wallTime.skip(days * DAY);
  };
  return { timski, company, team, liveMonth, settle };
}

test('BILL-30: after two busy years are pruned, invoices, spend and verify are as before, and the tables stop growing', async () => {
  const { timski, company, liveMonth, settle } = await busyCompany();
  const ages = { usage: 80, events: 80, deliveries: 45, idempotencyKeys: 45 };
  const pruned = ['usage_record', 'event', 'webhook_delivery', 'idempotency_record'];
  const reports = async () => [
    await company.invoices(),
    await invoiceFiles(company),
    await company.read(`balanceDue { amount } spend(months: 25) { months { period total { gross { amount } } }
      series(by: LINE) { nodes { label total { gross { amount } } } } }`),
  ];
  for (let month = 0; month < 24; month++) await liveMonth();
  await settle(50);
  const [before, counts, rows] = [await reports(), await countsOf(timski, ...pruned), await allRows(timski)];
  // Credit settled the later invoices as they were issued, which only their events told.
  expect(before[1][1]).toContain('PrepaidAmount');

  const foreseen = await prune(timski.core, ages, { dryRun: true });
  expect(await allRows(timski)).toEqual(rows);
  const done = await prune(timski.core, ages);

  // 80 days before 1 January is in October, so 21 months of 40 records go.
  expect(done).toEqual({ usage: 840, events: expect.any(Number), deliveries: 24, idempotencyKeys: 24 });
  expect(foreseen).toEqual(done);
  expect(await countsOf(timski, ...pruned)).toEqual(Object.values(done).map((gone, place) => counts[place] - gone));
  const { events, usageKeptFrom } = await company.read('usageKeptFrom events(first: 1) { nodes { occurredAt } }');
  expect([usageKeptFrom, events[0].occurredAt.slice(0, 7)]).toEqual(['2025-10', '2025-10']);
  expect(await reports()).toEqual(before);
  expect(await verifyDatabase(timski.core)).toEqual([]);
  expect(await prune(timski.core, ages)).toEqual(NOTHING);

  const sizes = [];
  for (let month = 0; month < 4; month++) {
    await liveMonth();
    await settle(30);
    await prune(timski.core, ages);
    sizes.push(await countsOf(timski, ...pruned, 'usage_tally', 'pruned_usage', 'pruned_event'));
  }
  expect(sizes).toEqual(Array(4).fill([120, sizes[0][1], 1, 1, 3, 1, sizes[0][6]]));
  expect([await verifyDatabase(timski.core), timski.logged]).toEqual([[], []]);
});

describe('usage', () => {
  /** Super 25 has 200 minutes, and each further one costs 0.18. In January it used 225. */
  async function lineThatCalledInJanuary() {
    const { timski, company } = await businessAt('2026-01-01');
    const line = await company.line('SUPER_25');
    const call = usage(line, 'VOICE', '2026-01-10', 225 * 60);
    await timski.advanceTo('2026-01-20');
    await timski.record(call);
    return { timski, company, line, call };
  }

  test('BILL-30: what is older than what was pruned is refused, sent again or new, and is not billed or voided', async () => {
    const { timski, company, line, call } = await lineThatCalledInJanuary();
    await timski.advanceTo('2026-03-05');
    await prune(timski.core, { usage: 30 });

    const [lastOfJanuary, firstOfFebruary] = ['2026-01-31 23:59', '2026-02-01 00:00'].map((when) =>
      usage(line, 'VOICE', when, 201 * 60),
    );
    const receipt = await send(timski.speaking('hr'), call, lastOfJanuary, firstOfFebruary);

    expect([receipt.accepted, receipt.duplicates, codesOf(receipt)]).toEqual([
      1,
      0,
      ['USAGE_TOO_OLD', 'USAGE_TOO_OLD'],
    ]);
    expect(receipt.rejected[0].error.message).toMatch(/od prije 1\. .*2026\. izbrisana/);
    expect((await timski.attempt('voidUsage', voiding(company, call))).userErrors).toMatchObject([
      { code: 'NOT_FOUND', message: expect.stringMatching(/before 2026-02-01 have been deleted/) },
    ]);
    await timski.advanceTo('2026-04-01');
    expect((await billed(company, '2026-03')).filter(([kind]) => kind === 'USAGE')).toEqual([['USAGE', '0.18']]);
  });

  test('BILL-30: a period stays while it is open, or has late usage to invoice, and a longer age brings nothing back', async () => {
    const { timski, company, line } = await lineThatCalledInJanuary();
    const pruned = async (days) => [
      (await prune(timski.core, { usage: days })).usage,
      (await company.read('usageKeptFrom')).usageKeptFrom,
    ];
    // The clock is past January, but the account has yet to be closed.
    const early = pruneUsage(
      { database: timski.core.database, dryRun: false },
      timski.core.catalog,
      [company.id],
      Date.parse(instantOf('2026-03-01')),
    );
    for await (const count of early) expect(count).toBe(0);

    await timski.advanceTo('2026-03-05');
    await timski.record(usage(line, 'VOICE', '2026-01-11', 600));
    expect(await pruned(1)).toEqual([0, '2026-01']);
    await timski.advanceTo('2026-04-05');
    expect(await billed(company, '2026-03')).toContainEqual(['USAGE', '1.80']);
    expect(await pruned(1)).toEqual([2, '2026-04']);
    expect(await pruned(365)).toEqual([0, '2026-04']);
  });

  test('BILL-30: advice replays only the months that are kept, and a new price list rates no pruned one again', async () => {
    const { timski, company, line } = await lineThatCalledInJanuary();
    const advised = async () => (await timski.read(line.contractId, 'tariffAdvice { periods }')).tariffAdvice;
    await timski.advanceTo('2026-03-05');
    expect(await advised()).toEqual({ periods: ['2026-01', '2026-02'] });
    await prune(timski.core, { usage: 30 });
    expect(await advised()).toEqual({ periods: ['2026-02'] });

    await timski.stop();
    const env = { ...catalogWith('eronet.yaml', 'price: 1900', 'price: 1901'), DATABASE_URL: timski.databaseUrl };
    const restarted = await startTimski({ env });
    await restarted.advanceTo('2026-04-01');
    const { invoices } = await restarted.read(
      company.id,
      'invoices(first: 2) { nodes { total { gross { amount } } } }',
    );
    expect(invoices[0]).toEqual(invoices[1]);
  });

  test('BILL-30: cut short at any step it leaves a sound database, and two at once count each prepaid record once', async () => {
    const { timski, person, line, activate, balance } = await prepaidAt('2026-01-01', '500');
    const postpaid = await person.line('SUPER_25');
    await activate('DODATNI_4');
    await timski.advanceTo('2026-01-20');
    const messages = (of) => Array.from({ length: 1.5 * ROWS_AT_ONCE }, () => usage(of, 'SMS', '2026-01-05', 2));
    const old = [usage(line, 'DATA', '2026-01-02', GB), ...messages(line), ...messages(postpaid)];
    await timski.record(...old);
    await timski.advanceTo('2026-03-05');
    const [before, { database, catalog }] = [await balance(), timski.core];

    const steps = pruneUsage({ database, dryRun: false }, catalog, [person.id], Date.parse(instantOf('2026-02-10')));
    for (const expected of [0, ROWS_AT_ONCE]) {
      expect((await steps.next()).value).toBe(expected);
      expect(await verifyDatabase(timski.core)).toEqual([]);
      expect(codesOf(await send(timski, old[0], old.at(-1)))).toEqual(['USAGE_TOO_OLD', 'USAGE_TOO_OLD']);
      expect(await timski.refusals('voidUsage', voiding(person, old.at(-1)))).toEqual(['NOT_FOUND']);
    }
    const [one, other] = await Promise.all([0, 1].map(() => prune(timski.core, { usage: 30 })));

    expect(one.usage + other.usage).toBe(old.length - ROWS_AT_ONCE);
    expect([await verifyDatabase(timski.core), await balance()]).toEqual([[], before]);
    await database.run(sql`UPDATE pruned_usage SET cost = cost + 1, covered = covered + 1`);
    expect((await verifyDatabase(timski.core)).map(({ invariant }) => invariant)).toEqual([
      'BALANCE_LEDGER',
      'DATA_BUCKETS',
    ]);
  });

  test('BILL-30: prepaid data is not voided once a record that shared its bucket is pruned', async () => {
    const { timski, person, line, activate, buckets } = await prepaidAt('2026-01-30', '20');
    await activate('DODATNI_4');
    await timski.advanceTo('2026-02-10');
    await activate('DODATNI_4');
    await timski.advanceTo('2026-02-12');
    const [january, shared, apart] = ['01-31', '02-02', '02-11'].map((day) =>
      usage(line, 'DATA', `2026-${day}`, 100 * MB),
    );
    await timski.record(january, shared, apart);
    await prune(timski.core, { usage: 5 });

    expect(await timski.refusals('voidUsage', voiding(person, shared))).toEqual(['USAGE_TOO_OLD']);
    expect(await timski.refusals('voidUsage', voiding(person, apart))).toEqual([]);
    expect([await buckets(), await verifyDatabase(timski.core)]).toEqual([[['DODATNI_4', 4 * GB]], []]);
  });

  test("BILL-30: a line's former owner keeps its own horizon", async () => {
    const { timski, company, line, call } = await lineThatCalledInJanuary();
    const taker = await timski.company('ERONET');
    await timski.do('transferLine', {
      lineId: line.id,
      toAccountId: taker.id,
      tariffCode: 'SUPER_25',
      annexReference: 'A-1',
    });
    await timski.advanceTo('2026-03-05');
    await timski.record(usage(line, 'VOICE', '2026-01-25', 201 * 60));

    expect((await prune(timski.core, { usage: 1 })).usage).toBe(1);

    const receipt = await send(timski, call, usage(line, 'VOICE', '2026-01-26', 60));
    expect([codesOf(receipt), receipt.accepted]).toEqual([['USAGE_TOO_OLD'], 1]);
    expect([await company.read('usageKeptFrom'), await verifyDatabase(timski.core)]).toEqual([
      { usageKeptFrom: '2026-03' },
      [],
    ]);
  });
});

describe('events', () => {
  const TRAIL = `query ($id: ID!, $after: String, $types: [String!]) {
    account(id: $id) { events(after: $after, types: $types) { nodes { type } } } }`;
  const FEED = 'query ($after: String) { events(first: 1, after: $after) { pageInfo { endCursor } } }';
  const faultOf = ({ errors }) => errors?.[0].extensions.code ?? null;

  test('BILL-30: a cursor that pruning has overtaken is refused, and any other goes on', async () => {
    const { timski, company } = await businessAt('2026-01-01');
    const behind = await lastCursor(company);
    await rename(company, 'Drugo ime');
    const caughtUp = await lastCursor(company);
    await timski.advanceTo('2026-01-20');
    await rename(company, 'Treće ime');
    const read = (after, types) => timski.request(TRAIL, { id: company.id, after, types });

    expect((await prune(timski.core, { events: 10 })).events).toBe(2);

    expect(faultOf(await read(behind))).toBe('CURSOR_EXPIRED');
    expect(faultOf(await read(behind, ['invoice.issued']))).toBeNull();
    expect((await read(caughtUp)).data.account.events.nodes).toEqual([{ type: 'account.updated' }]);
    const [late, resumed] = [behind, caughtUp].map((after) => subscribe(timski, { accountId: company.id, after }));
    expect(JSON.stringify(await eventually(() => late.error ?? late.results[0]))).toContain('CURSOR_EXPIRED');
    await resumed.gets(1);
    expect(resumed.names()).toEqual(['Treće ime']);
  });

  test('BILL-30: in the feed too, though a reader that starts afterward or reaches other accounts passes the gaps', async () => {
    const { timski, company } = await businessAt('2026-01-01');
    const other = await timski.company('ERONET');
    const limited = await timski.as('ACCOUNT_VIEWER', { accountIds: [other.id] });
    const [caughtUp, ofOther, behind] = [timski, limited, timski].map((api) => new FeedReader(api, 1));
    await Promise.all([ofOther.catchUp(), behind.catchUp()]);
    await rename(company, 'Drugo ime');
    await caughtUp.catchUp();
    const { endCursor } = (await timski.query(FEED)).events.pageInfo;
    await timski.advanceTo('2026-01-20');
    await Promise.all([company, other].map((each) => rename(each, 'Treće ime')));

    await prune(timski.core, { events: 10 });

    expect(faultOf(await timski.request(FEED, { after: endCursor }))).toBe('CURSOR_EXPIRED');
    await expect(behind.catchUp()).rejects.toThrow('CURSOR_EXPIRED');
    await Promise.all([caughtUp.catchUp(), ofOther.catchUp()]);
    expect([caughtUp.events.length, ofOther.events.length]).toEqual([5, 2]);

    // Nobody read these two before they were pruned, and the feed has the younger events of one account before them.
    const [first, second] = [company, other].sort((one, another) => (one.id < another.id ? -1 : 1));
    await rename(second, 'Staro');
    await timski.advanceTo('2026-01-31');
    for (const name of ['Novo', 'Novije']) await rename(first, name);
    await prune(timski.core, { events: 10 });
    const fresh = new FeedReader(timski, 1);
    await fresh.catchUp();
    expect(fresh.events).toHaveLength(2);
    await expect(caughtUp.catchUp()).rejects.toThrow('CURSOR_EXPIRED');
  });

  test('BILL-30: an event stays while a webhook may still be sent or replayed for it', async () => {
    const wallTime = movableClock();
    const timski = await sandboxAt('2026-01-01', { wallTime, env: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
    const company = await timski.company('HT');
    const partner = await receiver((response) => response.writeHead(500).end());
    const endpoint = await timski.do('createWebhookEndpoint', { url: partner.url });
    await rename(company, 'Drugo ime');
    await partner.gets(1);
    await timski.advanceTo('2026-01-20');
    const ages = { events: 1, deliveries: 1 };

    expect(await prune(timski.core, ages)).toEqual({ ...NOTHING, events: 1 });
    partner.answer = (response) => response.end();
    await timski.do('replayWebhookDeliveries', { webhookEndpointId: endpoint.id });
    const delivered = sql`SELECT id FROM webhook_delivery WHERE status = 'DELIVERED'`;
    await eventually(async () => (await timski.core.database.rows(delivered)).length > 0);
    expect([partner.requests.at(-1).event.data, await prune(timski.core, ages)]).toEqual([
      { name: 'Drugo ime' },
      NOTHING,
    ]);
    wallTime.skip(DAY + 1000);
    expect(await prune(timski.core, ages)).toEqual({ ...NOTHING, events: 1, deliveries: 1 });
  });
});

test('BILL-30: an idempotency key gets its first answer until it is pruned, and is new afterward', async () => {
  const wallTime = movableClock();
  const timski = await sandboxAt('2026-01-01', { wallTime });
  const open = async (idempotencyKey) =>
    (await timski.do('createAccount', { operatorCode: 'HT', kind: 'PRIVATE', name: 'Ana' }, { idempotencyKey })).id;
  const [first, second] = [await open('one'), await open('of release 1.0')];
  await timski.core.database.run(sql`UPDATE idempotency_record SET account_id = NULL WHERE account_id = ${second}`);

  wallTime.skip(7 * DAY - 60_000);
  expect([await prune(timski.core, { idempotencyKeys: 7 }), await open('one')]).toEqual([NOTHING, first]);
  wallTime.skip(120_000);
  expect(await prune(timski.core, { idempotencyKeys: 7 })).toEqual({ ...NOTHING, idempotencyKeys: 2 });
  expect(await open('one')).not.toBe(first);
});

test('a server prunes by itself only what a setting gives an age', async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const line = await company.line('SUPER_25');
  await timski.advanceTo('2026-01-20');
  await timski.record(usage(line, 'SMS', '2026-01-10', 1));
  await timski.advanceTo('2026-06-01');
  const [, events] = await countsOf(timski, 'usage_record', 'event');
  expect(await prune(timski.core, {})).toEqual(NOTHING);

  const replica = await startTimski({ env: { DATABASE_URL: timski.databaseUrl, PRUNE_USAGE_DAYS: '90' } });
  await eventually(async () => (await countsOf(timski, 'usage_record'))[0] === 0);
  await replica.stop();

  expect(await countsOf(timski, 'event')).toEqual([events]);
});
