import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { verifyDatabase } from '../../../src/services/verification/verify-database';
import { stated } from '../../support/client';
import { usage } from '../../support/company';
import { cleanUp } from '../../support/database';
import {
  ABROAD,
  allowancesOf,
  billed,
  businessAt,
  GB,
  MB,
  ON_NET,
  policyOf,
  prepaidAt,
  ratedOf,
  subscriberAt,
  UNIT,
  withPhone,
} from '../../support/eronet';
import { L } from '../../support/plan-za-tim';
import { instantOf } from '../../support/time';
import { sandboxAt } from '../../support/timski';

const reason = 'Pogrešna datoteka';
const voiding = (account, ...records) => ({
  accountId: account.id,
  externalIds: records.map(({ externalId }) => externalId),
  reason,
});
const content = (line, when, amount) => usage(line, 'CONTENT', when, 1, { price: { amount, currency: 'BAM' } });

test('BILL-25: a voided call hands its minutes to the next, is quoted as it is done, and does not come back', async () => {
  // Super 80 has 1050 minutes, and then each costs 0.18.
  const { timski, person, line } = await subscriberAt('2026-04-01', 'SUPER_80');
  await timski.advanceTo('2026-04-10');
  const [wrong, right] = [usage(line, 'VOICE', '2026-04-02', 1100 * 60), usage(line, 'VOICE', '2026-04-03', 600)];
  await timski.record(wrong, right);

  const quote = await timski.quote('voidUsage', voiding(person, wrong));
  expect(await ratedOf(timski, line.id)).toHaveLength(2);
  const { outcome } = await timski.do('voidUsage', voiding(person, wrong));

  expect(outcome).toEqual(quote.outcome);
  expect(stated(outcome.charges)).toEqual([['USAGE', '-10.80']]);
  expect(await timski.attempt('recordUsage', { records: [wrong] })).toMatchObject({ accepted: 0, duplicates: 1 });
  expect(await ratedOf(timski, line.id)).toEqual([['NATIONAL', 600, 0]]);
  expect((await allowancesOf(timski, line.contractId)).SECONDS).toEqual([63_000, 600, 62_400]);
  const { events } = await person.read(`events(types: ["usage.voided"]) {
    nodes { actor { role } data { ... on VoidedUsageEventData { externalIds reason cost { amount } } } } }`);
  expect(events).toEqual([
    { actor: { role: 'OPERATOR_ADMIN' }, data: { externalIds: [wrong.externalId], reason, cost: '10.53' } },
  ]);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-25, BILL-7: for a closed period the next invoice has the difference, with the minimum spend that is now short', async () => {
  const { timski, company } = await businessAt('2026-03-01');
  const { lines } = await company.team('XS80', { size: 1 });
  await timski.advanceTo('2026-03-20');
  // 500 minutes cost 90.00, and the minimum is 80.00.
  const wrong = usage(lines[0], 'VOICE', '2026-03-02', 500 * 60);
  await timski.record(wrong, usage(lines[0], 'VOICE', '2026-03-03', 100 * 60));
  await timski.advanceTo('2026-05-10');
  const march = await company.invoice('2026-03');

  const quote = await timski.quote('voidUsage', voiding(company, wrong));
  await timski.do('voidUsage', voiding(company, wrong));
  await timski.advanceTo('2026-06-01');

  const late = (await company.invoice('2026-05')).items.filter(({ period }) => period === '2026-03');
  expect(stated(late)).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '62.00'],
    ['USAGE', '-90.00'],
  ]);
  expect(stated(quote.outcome.charges).sort()).toEqual(stated(late));
  expect(await company.invoice('2026-03')).toEqual(march);
});

test("BILL-25: a request with a record that is unknown, voided or another account's voids none", async () => {
  const { timski, person, line } = await subscriberAt('2026-04-01', 'SUPER_15');
  const other = await timski.person('ERONET');
  const [own, gone, foreign] = [line, line, await other.line('SUPER_15')].map((each) =>
    content(each, '2026-04-01', '5'),
  );
  await timski.record(own, gone, foreign);
  await timski.do('voidUsage', voiding(person, gone, gone));
  const errors = async (input) =>
    (await timski.attempt('voidUsage', input)).userErrors.map(({ code, field }) => `${code} ${field.join('.')}`);

  expect(
    await errors(voiding(person, own, gone, foreign, { externalId: 'a\u0000' }, { externalId: `${own.externalId}X` })),
  ).toEqual([
    'ALREADY_EXISTS input.externalIds.1',
    'NOT_FOUND input.externalIds.2',
    'INVALID_INPUT input.externalIds.3',
    'NOT_FOUND input.externalIds.4',
  ]);
  expect(await errors(voiding(person))).toEqual(['INVALID_INPUT input.externalIds']);
  expect(await errors(voiding(person, ...Array(5001).fill(own)))).toEqual(['INVALID_INPUT input.externalIds']);
  expect(await errors({ ...voiding(person, own), reason: '' })).toEqual(['INVALID_INPUT input.reason']);
  expect(await ratedOf(timski, line.id)).toHaveLength(1);
});

test('BILL-25: a slowed line speeds up, and an alert and an allowance that a mistake set off are told of again', async () => {
  const { timski, person, line } = await subscriberAt('2026-04-01', 'SUPER_15');
  await timski.do('setLineSpendAlert', { lineId: line.id, threshold: person.money('100') });
  const batch = () => [usage(line, 'DATA', '2026-04-01', 500 * GB), content(line, '2026-04-01', '100')];
  const [wrong, policy] = [batch(), await policyOf(timski, line)];
  await timski.record(...wrong);
  expect(await policyOf(timski, line)).not.toEqual(policy);

  await timski.do('voidUsage', voiding(person, ...wrong));
  expect(await policyOf(timski, line)).toEqual(policy);
  await timski.record(...batch());

  const told = ['spend_alert.fired', 'allowance.exhausted'];
  expect(await person.events(told)).toEqual([...told, ...told]);
});

test('BILL-25, DOD-5: a prepaid balance gets its money back, and a line that the mistake barred is free at zero', async () => {
  const { timski, person, line, balance } = await prepaidAt('2026-04-01');
  const wrong = content(line, '2026-04-01', '10');
  await timski.record(wrong);
  expect([await balance(), (await policyOf(timski, line)).outgoingBarred]).toEqual(['-11.70', true]);

  await timski.do('voidUsage', voiding(person, wrong));

  expect([await balance(), (await policyOf(timski, line)).outgoingBarred]).toEqual(['0.00', false]);
  const { balanceEntries } = await timski.read(line.id, 'balanceEntries { nodes { kind reference } }');
  expect(balanceEntries).toEqual(['USAGE', 'USAGE_VOIDED'].map((kind) => ({ kind, reference: wrong.externalId })));
});

test('BILL-25, DOD-11: data that a voided record had spent is carried into the option that was taken after it', async () => {
  const { timski, person, line, activate, buckets } = await prepaidAt('2026-04-01 09:00', '10');
  await activate('DODATNI_10');
  await timski.advanceTo('2026-04-01 20:00');
  const wrong = usage(line, 'DATA', '2026-04-01 10:00', 10 * GB);
  await timski.record(wrong);
  await activate('DODATNI_10');

  await timski.do('voidUsage', voiding(person, wrong));

  await timski.advanceTo('2026-04-02 19:00');
  expect(await buckets()).toEqual([['DODATNI_10', 20 * GB]]);
});

test('BILL-25, BILL-9c: on a line that has closed, the overdraft that was billed is undone, and the rest is credit', async () => {
  const { timski, person, line } = await prepaidAt('2026-04-01', '4.70');
  const wrong = content(line, '2026-04-01', '10');
  await timski.record(wrong);
  await timski.do('terminateContract', { contractId: line.contractId });
  await timski.advanceTo('2026-05-02');
  expect(await billed(person, '2026-04')).toEqual([['USAGE', '7.00']]);

  await timski.do('voidUsage', voiding(person, wrong));
  await timski.advanceTo('2026-06-01');

  expect(await billed(person, '2026-05')).toEqual([['USAGE', '-7.00']]);
  expect(await person.read('balanceDue { amount }')).toEqual({ balanceDue: '-4.70' });
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-25, BILL-9c: after a transfer, the account that paid for a record voids it and gets the money', async () => {
  const { timski, person, line, balance } = await prepaidAt('2026-04-01', '20');
  const next = await timski.person('ERONET');
  const wrong = content(line, '2026-04-01', '10');
  await timski.record(wrong);
  await timski.do('transferContract', { contractId: line.contractId, toAccountId: next.id });
  await timski.advanceTo('2026-05-02');

  expect(await timski.refusals('voidUsage', voiding(next, wrong))).toEqual(['NOT_FOUND']);
  await timski.do('voidUsage', voiding(person, wrong));

  expect([await person.read('credit { amount }'), await balance()]).toEqual([{ credit: '11.70' }, '8.30']);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

/** The clock stops on these days of 2016. Records start between two of them. */
const STOPS = ['01-01', '01-15', '01-31', '02-02', '02-20', '03-05', '04-03'].map((day) => `2016-${day}`);
const LAST = STOPS.length - 1;
const BONUS = { bucketCode: 'BONUS', bytes: 3 * GB };

/** Each opens an account and its lines. On the last, `atStop` buys and is granted data that overlaps. */
const CUSTOMERS = [
  { open: (timski) => team(timski, 'HT', L) },
  { open: (timski) => team(timski, 'ERONET', 'XS80') },
  { open: (timski) => person(timski, 'SUPER_15') },
  { open: (timski) => person(timski, 'OPTIMUM_25', withPhone(24)) },
  {
    open: (timski) => person(timski, 'HEJ_FULL'),
    isPrepaid: true,
    async atStop(timski, { account, lines: [{ id: lineId }] }, stop) {
      await timski.do('rechargeLine', { lineId, amount: account.money('900000') });
      await timski.do('activateOption', { lineId, optionCode: 'DODATNI_4' });
      const expiresAt = `${STOPS[stop + 2] ?? '2016-12-01'}T12:00:00Z`;
      if (stop % 3 !== 2) await timski.do('grantData', { lineId, ...BONUS, expiresAt });
    },
  },
];

async function team(timski, operatorCode, tariffCode) {
  const account = await timski.company(operatorCode);
  return { account, lines: (await account.team(tariffCode)).lines };
}

async function person(timski, tariffCode, details) {
  const account = await timski.person('ERONET');
  return { account, lines: [await account.line(tariffCode, details)] };
}

const SIZES = { VOICE: [61, 9000, 200_000], SMS: [1, 90, 4000], DATA: [UNIT, 700 * MB, 5 * GB] };
const plans = fc.array(
  fc.record({
    kind: fc.constantFrom('VOICE', 'SMS', 'DATA', 'DATA'),
    size: fc.nat(2),
    line: fc.nat(1),
    details: fc.constantFrom({}, {}, { destination: ON_NET }, { destination: ABROAD }, { roamingCountry: 'RS' }),
    after: fc.nat(LAST - 1),
    hours: fc.integer({ min: 1, max: 47 }),
    lateBy: fc.constantFrom(0, 0, 1, 3),
    voidedAfter: fc.constantFrom(null, null, 0, 1, 4),
  }),
  { minLength: 16, maxLength: 24 },
);

/** What an account was billed for each period and kind, as stated, and what its lines have and have used. */
async function standing(timski, { account, lines }) {
  const totals = {};
  const items = (await account.invoices()).flatMap((invoice) => invoice.items);
  stated(items).forEach(([kind, amount], index) => {
    const key = `${items[index].period} ${kind}`;
    totals[key] = Decimal.add(totals[key] ?? 0, amount).toNumber();
  });
  const fields = 'prepaidBalance { amount } dataBuckets { code remainingBytes }';
  return {
    totals: Object.fromEntries(Object.entries(totals).filter(([, amount]) => amount !== 0)),
    lines: await Promise.all(lines.map(async ({ id }) => [await timski.read(id, fields), await ratedOf(timski, id)])),
  };
}

test('BILL-25: usage, once voided, leaves the same billed as if it had never been sent, whichever period it was in', async () => {
  const property = fc.asyncProperty(fc.noBias(plans), async (plan) => {
    const timski = await sandboxAt(STOPS[0]);
    const twins = [];
    for (const customer of CUSTOMERS) {
      for (const hasMistakes of [true, false]) {
        const opened = await customer.open(timski);
        const records = plan.flatMap(({ kind, size, line, details, after, hours, lateBy, voidedAfter }, index) => {
          if (voidedAfter !== null && !hasMistakes) return [];
          const startedAt = new Date(Date.parse(instantOf(STOPS[after])) + hours * 3_000_000 + index).toISOString();
          // A prepaid line draws on its buckets in the order that records arrive, so its own come on time.
          const sent = Math.min(LAST, after + 1 + (customer.isPrepaid ? 0 : lateBy));
          const record = usage(opened.lines[line] ?? opened.lines[0], kind, startedAt, SIZES[kind][size], details);
          return { record, sent, voided: voidedAfter === null ? null : Math.min(LAST, sent + voidedAfter) };
        });
        twins.push({ ...customer, ...opened, records });
      }
    }
    for (const [stop, day] of STOPS.entries()) {
      await timski.advanceTo(day);
      const at = (records, field) => records.filter((each) => each[field] === stop).map(({ record }) => record);
      const sent = twins.flatMap(({ records }) => at(records, 'sent'));
      if (sent.length > 0) await timski.record(...sent);
      for (const twin of twins) {
        await twin.atStop?.(timski, twin, stop);
        const voided = at(twin.records, 'voided');
        if (voided.length > 0) await timski.do('voidUsage', voiding(twin.account, ...voided));
      }
    }
    await timski.advanceTo('2016-05-01');
    for (let index = 0; index < twins.length; index += 2)
      expect(await standing(timski, twins[index])).toEqual(await standing(timski, twins[index + 1]));
    expect(await verifyDatabase(timski.core)).toEqual([]);
    await cleanUp();
  });
  await fc.assert(property, {
    seed: Number(process.env.SEQUENCE_SEED ?? 25),
    numRuns: Number(process.env.SEQUENCE_RUNS ?? 3),
    endOnFailure: true,
  });
}, 600_000);
