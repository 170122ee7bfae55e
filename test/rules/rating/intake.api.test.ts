import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { stated } from '../../support/client';
import { Company, usage } from '../../support/company';
import { afterTest, temporaryFolder } from '../../support/database';
import { sandboxAt } from '../../support/timski';
import {
  allowancesOf,
  billed,
  businessAt,
  MB,
  move,
  ON_NET,
  prepaidAt,
  ratedOf,
  subscriberAt,
} from '../../support/eronet';

const send = (api, records) => api.attempt('recordUsage', { records });

test('each bad record is rejected with its reason and its field, and the good ones are taken', async () => {
  const { timski, person, line } = await subscriberAt('2026-04-01', 'SUPER_15');
  const reserved = await person.line();
  await timski.advanceTo('2026-04-20');
  const call = (details) => usage(line, 'VOICE', '2026-04-02', 60, details);
  const first = call();
  const bad = [
    [{ ...first, quantity: 61 }, 'ALREADY_EXISTS', 'externalId'],
    [call({ externalId: ' ' }), 'INVALID_INPUT', 'externalId'],
    [call({ externalId: 'a'.repeat(201) }), 'INVALID_INPUT', 'externalId'],
    [call({ externalId: `${first.externalId} ` }), 'INVALID_INPUT', 'externalId'],
    [call({ phoneNumber: ON_NET }), 'NOT_FOUND', 'phoneNumber'],
    [call({ phoneNumber: '3,87631E+10' }), 'NOT_FOUND', 'phoneNumber'],
    [call({ phoneNumber: reserved.phoneNumber }), 'LINE_NOT_ACTIVE', 'phoneNumber'],
    [call({ startedAt: '2026-03-31T12:00:00Z' }), 'NOT_FOUND', 'phoneNumber'],
    [call({ startedAt: '0001-01-01T00:00:00Z' }), 'NOT_FOUND', 'phoneNumber'],
    [call({ startedAt: '2026-04-20T09:00:01+02:00' }), 'INVALID_INPUT', 'startedAt'],
    [call({ quantity: -1 }), 'INVALID_INPUT', 'quantity'],
    [call({ quantity: Number.MAX_SAFE_INTEGER }), 'INVALID_INPUT', 'quantity'],
    [call({ destination: null }), 'INVALID_INPUT', 'destination'],
    [call({ destination: 'mama' }), 'INVALID_INPUT', 'destination'],
    [call({ roamingCountry: 'HRV' }), 'INVALID_INPUT', 'roamingCountry'],
    [call({ kind: 'CONTENT' }), 'INVALID_INPUT', 'price'],
    [call({ price: person.money('-1') }), 'INVALID_INPUT', 'price'],
    [call({ price: person.money('1.005') }), 'INVALID_INPUT', 'price'],
    [call({ price: { amount: '1', currency: 'EUR' } }), 'INVALID_INPUT', 'price'],
  ];

  const local = call({ phoneNumber: line.phoneNumber.replace('+387', '0') });
  const receipt = await send(timski, [first, ...bad.map(([record]) => record), local]);
  expect(receipt).toMatchObject({ accepted: 2, duplicates: 0 });
  expect(receipt.rejected.map(({ index, error }) => [index, error.code, error.field.join('.')])).toEqual(
    bad.map(([, code, field], index) => [index + 1, code, `input.records.${index + 1}.${field}`]),
  );
  expect(await allowancesOf(timski, line.id)).toMatchObject({ SECONDS: [6000, 120, 5880] });
});

test("a batch holds 5000 records, and a number out of the feeder's reach is unknown", async () => {
  const { timski, company } = await businessAt('2026-04-01');
  const own = await company.line('SUPER_15');
  const foreign = await (await timski.person('ERONET')).line('SUPER_15');
  const feeder = await timski.as('PARTNER', { accountIds: [company.id], scopes: ['RECORD_USAGE'] });
  const record = usage(own, 'SMS', '2026-04-01', 1);

  await expect(send(feeder, Array(5001).fill(record))).rejects.toThrow('5000 usage records at most');
  expect(await send(feeder, [...Array(4999).fill(record), usage(foreign, 'SMS', '2026-04-01', 1)])).toMatchObject({
    accepted: 1,
    duplicates: 4998,
    rejected: [{ index: 4999, error: { code: 'NOT_FOUND' } }],
  });
  expect(await send(feeder, [])).toMatchObject({ accepted: 0, duplicates: 0, rejected: [] });
});

test('a prepaid line too far below zero to be stored rejects its own records, and not the batch', async () => {
  const { timski, person, line } = await prepaidAt('2026-04-01');
  const other = await person.line('SUPER_15');
  const absurd = () => usage(line, 'CONTENT', '2026-04-01', 1, { price: person.money('999999999') });

  const { accepted, rejected } = await send(timski, [
    ...Array.from({ length: 10 }, absurd),
    usage(other, 'SMS', '2026-04-01', 1),
  ]);
  expect(accepted).toBe(2);
  expect(rejected.map(({ error }) => error.code)).toEqual(Array(9).fill('INSUFFICIENT_BALANCE'));
});

test('BILL-8: a record twice in a batch, and the batch again, at once or months later, is charged once', async () => {
  const { timski, person, line, balance } = await prepaidAt('2026-04-01', '10');
  const postpaid = await person.line('SUPER_15');
  const calls = [line, postpaid].map((each) => usage(each, 'VOICE', '2026-04-01', 60, { roamingCountry: 'HR' }));
  const batch = [...calls, ...calls];

  const receipts = await Promise.all([1, 2, 3].map(() => send(timski, batch)));
  await timski.advanceTo('2026-06-10');
  receipts.push(await send(timski, batch));
  expect(receipts.map(({ accepted, duplicates }) => `${accepted} ${duplicates}`).sort()).toEqual([
    '0 4',
    '0 4',
    '0 4',
    '2 2',
  ]);
  await timski.advanceTo('2026-07-01');
  expect(await balance()).toBe('8.83');
  expect((await person.invoices()).map(({ total }) => total.net)).toEqual(['15.00', '15.00', '16.00']);
});

test('one id sent for several accounts at once is taken for one of them', async () => {
  const { timski } = await businessAt('2026-04-01');
  const lines = [];
  while (lines.length < 4) lines.push(await (await timski.person('ERONET')).line('SUPER_15'));

  const receipts = await Promise.all(
    lines.map((line) => send(timski, [usage(line, 'SMS', '2026-04-01', 1, { externalId: 'same' })])),
  );
  expect(receipts.map(({ rejected }) => rejected[0]?.error.code ?? 'TAKEN').sort()).toEqual([
    ...Array(3).fill('ALREADY_EXISTS'),
    'TAKEN',
  ]);
});

test('BILL-8: ids that differ in case or accent are distinct, and count in one order however they are read', async () => {
  const { timski, line } = await subscriberAt('2026-04-01', 'SUPER_15');
  const ids = ['Xy7', 'c', 'xY7', 'č', 'ﬁ', '😀'];
  const records = ids.map((externalId) => usage(line, 'SMS', '2026-04-01', 22, { externalId }));

  for (const record of records.reverse()) expect(await send(timski, [record])).toMatchObject({ accepted: 1 });
  expect((await timski.read(line.id, 'usage { nodes { externalId covered } }')).usage.map(Object.values)).toEqual(
    ids.map((id, index) => [id, [22, 22, 22, 22, 12, 0][index]]),
  );
});

test('BILL-3, BILL-8: a call of no seconds is free, others count by the started minute, and an item is rounded once', async () => {
  const { timski, company } = await businessAt('2026-04-01');
  const [line] = (await company.team('XXS30', { size: 1 })).lines;
  await timski.record(
    ...[0, 1, 60, 61].map((seconds) => usage(line, 'VOICE', '2026-04-01', seconds)),
    usage(line, 'VOICE', '2026-04-01', 0, { valueAdded: true, price: company.money('3') }),
    ...Array.from({ length: 100 }, () => usage(line, 'DATA', '2026-04-01', 1)),
  );
  await timski.advanceTo('2026-05-01');

  // 100 × 10 kB at 0.10 a MB are 0.0977, though each rounds to nothing.
  expect((await billed(company, '2026-04')).slice(2).sort()).toEqual([
    ['USAGE', '0.10'],
    ['USAGE', '0.72'],
  ]);
});

test("BILL-7: a month's edge is the operator's midnight, in summer and in winter, whatever the process's zone", async () => {
  // Jest gives a test a copy of the environment, which Date does not follow.
  const { env } = runInThisContext('process');
  const zone = env.TZ;
  env.TZ = 'America/Los_Angeles';
  afterTest(() => (zone === undefined ? delete env.TZ : (env.TZ = zone)));
  expect(new Date('2027-01-01T12:00Z').getHours()).toBe(4);

  const { timski, person, line } = await subscriberAt('2027-01-15', 'SUPER_15');
  const edges = {
    '2027-01-31T22:59:59.999Z': '2027-01',
    '2027-01-31T23:00:00.000Z': '2027-02',
    '2027-06-30T21:59:59.999Z': '2027-06',
    '2027-06-30T22:00:00.000Z': '2027-07',
    '2027-06-30T22:30:00.000Z': '2027-07',
    // Both are 02:30 in the night when the clocks go back.
    '2027-10-31T00:30:00.000Z': '2027-10',
    '2027-10-31T01:30:00.000Z': '2027-10',
    '2027-10-31T22:30:00.000Z': '2027-10',
    '2027-10-31T23:00:00.000Z': '2027-11',
  };
  await timski.advanceTo('2027-11-02');
  await timski.record(...Object.keys(edges).map((when) => usage(line, 'VOICE', when, 60, { roamingCountry: 'HR' })));

  const { usage: records } = await timski.read(line.id, 'usage { nodes { startedAt period } }');
  expect(Object.fromEntries(records.map(Object.values))).toEqual(edges);
  expect(await timski.read(line.id, 'usage(period: "2027-07") { totalCount }')).toEqual({ usage: { totalCount: 2 } });
  await timski.advanceTo('2027-12-01');
  const { items } = await person.invoice('2027-11');
  expect(items.flatMap(({ kind, period, price }) => (kind === 'USAGE' ? `${period} ${price.net}` : [])).sort()).toEqual(
    ['2027-01 1.00', '2027-02 1.00', '2027-06 1.00', '2027-07 2.00', '2027-10 3.00', '2027-11 1.00'],
  );
});

test("BILL-7: late usage meets its own period's minimum, and the next invoice bills the difference", async () => {
  const { timski, company } = await businessAt('2026-04-01');
  const team = await company.team('XS80', { size: 1 });
  const late = (minutes) => timski.record(usage(team.lines[0], 'VOICE', '2026-04-10', minutes * 60));
  const forApril = async (period) =>
    stated((await company.invoice(period)).items.filter((item) => item.period === '2026-04'));
  await timski.advanceTo('2026-05-01');
  const issued = await company.invoice('2026-04');
  await timski.do('changeTariff', move(team.id, 'S140'));

  await late(100);
  await late(200);
  await timski.advanceTo('2026-06-01');
  await late(200);
  await timski.advanceTo('2026-08-01');

  expect(await company.invoice('2026-04')).toEqual(issued);
  expect(await forApril('2026-05')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '-54.00'],
    ['USAGE', '54.00'],
  ]);
  expect(await forApril('2026-06')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '-26.00'],
    ['USAGE', '36.00'],
  ]);
  expect(await forApril('2026-07')).toEqual([]);
});

test('BILL-7: late usage is billed to whoever paid for the contract then, after a transfer and after its end', async () => {
  const { timski, person, line } = await subscriberAt('2026-04-01', 'SUPER_15');
  const heir = await timski.person('ERONET');
  await timski.do('transferContract', { contractId: line.contractId, toAccountId: heir.id });
  await timski.advanceTo('2026-06-01');
  await timski.do('terminateContract', { contractId: line.contractId });
  await timski.advanceTo('2026-07-10');

  await timski.record(usage(line, 'VOICE', '2026-04-30 23:59', 6600), usage(line, 'VOICE', '2026-05-01 00:00', 7200));
  await timski.advanceTo('2026-08-01');
  expect((await person.invoice('2026-07')).items).toMatchObject([{ period: '2026-04', price: { net: '1.80' } }]);
  expect((await heir.invoice('2026-07')).items).toMatchObject([{ period: '2026-05', price: { net: '3.60' } }]);
});

test('a corrected price reaches the records that the open period has already', async () => {
  const { timski, person, line } = await subscriberAt('2026-04-01', 'SUPER_15');
  await timski.record(usage(line, 'VOICE', '2026-04-01', 110 * 60));
  await timski.stop();
  const folder = temporaryFolder();
  const shipped = readFileSync(join(__dirname, '../../../catalog/eronet.yaml'), 'utf8');
  writeFileSync(join(folder, 'eronet.yaml'), shipped.replace('mobile: 0.18', 'mobile: 0.20'));

  const restarted = await sandboxAt('2026-04-01', { env: { DATABASE_URL: timski.databaseUrl, CATALOG_DIR: folder } });
  await restarted.advanceTo('2026-05-01');
  expect(await billed(new Company(restarted, person.id, 'ERONET', 'BAM'), '2026-04')).toContainEqual(['USAGE', '2.00']);
  expect(await ratedOf(restarted, line.id)).toEqual([['NATIONAL', 6000, 2.34]]);
});

test('a batch costs as many statements for 400 records as for 12, and in order reads no earlier record', async () => {
  const { timski, company } = await businessAt('2026-04-01');
  const person = await timski.person('ERONET');
  const team = await company.team('XS80');
  const lines = [...team.lines, await company.line('SUPER_15'), await person.line('HEJ_FULL')];
  await timski.advanceTo('2026-04-20');
  const batch = (day, count) => {
    const call = (_, index) => usage(lines[index % 4], 'VOICE', `2026-04-${day}`, 6000);
    return timski.statementsOf(() => timski.record(...Array.from({ length: count }, call)));
  };
  const rereads = (statements) => statements.filter((text) => /FROM usage_record.*contract_id/s.test(text));
  await batch('10', 4);

  const [few, many] = [await batch('11', 12), await batch('12', 400)];
  expect(many).toHaveLength(few.length);
  expect(rereads(many)).toEqual([]);
  // This one takes the Super line's minutes from a later call.
  expect(rereads(await batch('05', 400))).toHaveLength(1);
  expect((await ratedOf(timski, lines[2].id)).filter(([, covered]) => covered > 0)).toHaveLength(1);
});

test('the network is told of each change of a policy, once, and of nothing else', async () => {
  const { timski, person, line } = await subscriberAt('2026-04-01', 'SUPER_15');
  const policy = '{ outgoingBarred speedLimitKbps }';
  let told = 0;
  const step = async (work) => {
    await work();
    const { events } = await person.read(
      `events(types: ["line.network_policy_changed"]) { nodes { data { ... on PolicyEventData { policy ${policy} } } } }`,
    );
    const { networkPolicy } = await timski.read(line.id, `networkPolicy ${policy}`);
    expect(events.at(-1).data.policy).toEqual(networkPolicy);
    const fresh = events.length - told;
    told = events.length;
    return [fresh, ...Object.values(networkPolicy)];
  };
  const surf = (bytes) => () => timski.record(usage(line, 'DATA', '2026-04-01', bytes));
  const { id: lineId, contractId } = line;

  expect(await step(surf(490 * MB))).toEqual([1, false, null]);
  expect(await step(surf(10 * MB))).toEqual([1, false, 64]);
  expect(await step(surf(10 * MB))).toEqual([0, false, 64]);
  expect(await step(() => timski.quote('barLine', { lineId }))).toEqual([0, false, 64]);
  expect(await step(() => timski.do('barLine', { lineId }))).toEqual([1, true, 64]);
  expect(await step(() => timski.advanceTo('2026-05-01'))).toEqual([1, true, null]);
  expect(await step(() => timski.do('liftLineBar', { lineId }))).toEqual([1, false, null]);
  expect(await step(surf(10 * MB))).toEqual([0, false, null]);
  expect(await step(() => timski.do('suspendContract', { contractId }))).toEqual([1, true, null]);
  expect(await step(() => timski.advanceTo('2026-10-28'))).toEqual([1, false, null]);
  expect(await step(() => timski.do('terminateContract', { contractId }))).toEqual([1, true, null]);
  expect(await person.events(['allowance.exhausted'])).toHaveLength(1);
});
