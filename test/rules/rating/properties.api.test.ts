import fc from 'fast-check';
import { HOUR } from '../../../src/values/calendar';
import { money, sum } from '../../../src/values/money';
import { stated } from '../../support/client';
import { usage } from '../../support/company';
import { instantOf } from '../../support/time';
import { sandboxAt } from '../../support/timski';
import { ABROAD, FIXED_LINE, GB, MB, move, ON_NET, UNIT, VOICEMAIL } from '../../support/eronet';

const SEED = Number(process.env.TEST_SEED ?? 20170401);
const SCALE = Number(process.env.TEST_SCALE ?? 1);
const iso = (instant) => new Date(instant).toISOString();

const SUPER_NUMBER = '+38763999002';
/** Each has two lines or a change of tariff halfway, and runs out of its allowances or passes its minimum. */
const SETUPS = {
  Super: { open: async (customer) => [await customer.line('SUPER_15')], next: 'SUPER_25', longestCall: 3000 },
  Optimum: {
    kind: 'person',
    async open(customer) {
      const line = await customer.line('OPTIMUM_25', { commitment: { months: 12 } });
      await customer.api.do('setSuperNumber', { lineId: line.id, phoneNumber: SUPER_NUMBER });
      return [line];
    },
    next: 'OPTIMUM_50',
    longestCall: 20_000,
  },
  'a team tariff': {
    async open(customer) {
      const { id, lines } = await customer.team('XS80');
      return lines.map((line) => ({ ...line, contractId: id }));
    },
    next: 'S140',
    longestCall: 2400,
  },
};

/** Starts fall on few instants, so that ids often decide the order. */
const recordsOfAMonth = (longestCall) =>
  fc.array(
    fc.record({
      kind: fc.constantFrom('VOICE', 'VOICE', 'VOICE', 'VOICE', 'SMS', 'MMS', 'DATA'),
      line: fc.nat(1),
      day: fc.nat(29),
      size: fc.noBias(fc.nat(longestCall)),
      destination: fc.constantFrom(SUPER_NUMBER, SUPER_NUMBER, ON_NET, FIXED_LINE, ABROAD, VOICEMAIL, 'own'),
      roamingCountry: fc.constantFrom('HR', ...Array(11).fill(null)),
      place: fc.nat(),
      batch: fc.nat(4),
      repeatedIn: fc.nat(9),
    }),
    { minLength: 35, maxLength: 45 },
  );

function recordsFor(lines, month) {
  return month.map(({ kind, line, day, size, destination, roamingCountry }, index) => {
    const start = iso(Date.parse(instantOf('2017-04-01 10:00')) + day * 24 * HOUR);
    const quantity = { VOICE: size, DATA: size * 40_001 }[kind] ?? size % 300;
    return usage(lines[line % lines.length], kind, start, quantity, {
      externalId: `${lines[0].id} ${index}`,
      destination: destination === 'own' ? lines[0].phoneNumber : destination,
      roamingCountry,
    });
  });
}

/** What April came to over all invoices, by line and item. */
async function aprilOf({ customer, lines }) {
  const totals = {};
  for (const item of (await customer.invoices()).flatMap(({ items }) => items)) {
    const key = `${lines.findIndex((line) => line.phoneNumber === item.phoneNumber)} ${item.description}`;
    if (item.period === '2017-04') totals[key] = money(stated([item])[0][1]).plus(totals[key] ?? 0);
  }
  return Object.entries(totals)
    .flatMap(([key, total]) => (total.isZero() ? [] : `${key}: ${total.toFixed(2)}`))
    .sort();
}

test.each(Object.keys(SETUPS))(
  'BILL-7, BILL-8: on %s, a month shuffled, split, repeated or held past the close is billed the same',
  async (name) => {
    const { kind = 'company', open, next, longestCall } = SETUPS[name];
    const timski = await sandboxAt('2017-04-01');
    const trials = [];
    for (const month of fc.sample(recordsOfAMonth(longestCall), { seed: SEED, numRuns: 2 * SCALE })) {
      const twin = async () => {
        const customer = await timski[kind]('ERONET');
        const lines = await open(customer);
        return { customer, lines, records: recordsFor(lines, month) };
      };
      trials.push({ month, inOrder: await twin(), shuffled: await twin(), late: await twin() });
    }
    const deliver = async (which, batches, until = Infinity) => {
      for (const batch of batches) {
        const records = trials.flatMap((trial) =>
          trial.month
            .map((plan, index) => ({ ...plan, record: trial[which].records[index] }))
            .filter((plan) => (plan.batch === batch || plan.repeatedIn === batch) && plan.day < until)
            .sort((one, other) => one.place - other.place),
        );
        await timski.record(...records.map(({ record }) => record));
      }
    };

    await timski.advanceTo('2017-04-16');
    await deliver('shuffled', [3, 1], 15);
    for (const { inOrder, shuffled, late } of trials) {
      for (const { lines } of [inOrder, shuffled, late])
        await timski.do('changeTariff', move(lines[0].contractId, next));
    }
    await timski.advanceTo('2017-04-30 23:00');
    await timski.record(...trials.flatMap(({ inOrder }) => inOrder.records));
    await deliver('shuffled', [0, 1, 2, 3, 4]);
    await deliver('late', [0, 1]);
    await timski.advanceTo('2017-05-10');
    await deliver('late', [2, 3, 4]);
    await timski.advanceTo('2017-06-01');

    const invoiceOf = async ({ customer }) =>
      (await customer.invoice('2017-04')).items.map(({ phoneNumber, ...item }) => item);
    const itemised = ({ lines }) =>
      timski.read(lines[0].contractId, 'usage(first: 100) { nodes { usageClass covered cost { amount } } }');
    for (const { inOrder, shuffled, late } of trials) {
      expect(await invoiceOf(shuffled)).toEqual(await invoiceOf(inOrder));
      expect(await invoiceOf(late)).not.toEqual(await invoiceOf(inOrder));
      expect(await aprilOf(late)).toEqual(await aprilOf(inOrder));
      expect([await itemised(shuffled), await itemised(late)]).toEqual(Array(2).fill(await itemised(inOrder)));
    }
  },
);

const OPTIONS = { DODATNI_10: 10 * GB, DODATNI_4: 4 * GB };
const prepaidSteps = fc.array(
  fc.record({
    what: fc.constantFrom('recharge', 'activate', 'activate', 'grant', 'surf', 'surf', 'surf', 'call', 'wait', 'wait'),
    option: fc.constantFrom(...Object.keys(OPTIONS)),
    bucketCode: fc.constantFrom('ONLINE_BONUS', 'POKLON_GIGA', 'BONUS', 'SOCIAL', 'BUNDLE'),
    size: fc.noBias(fc.integer({ min: 1, max: 100 })),
    social: fc.boolean(),
    roamingCountry: fc.constantFrom('RS', null, null, null),
  }),
  { minLength: 30, maxLength: 30 },
);

test('DOD-5, DOD-12: bytes granted are spent, expired or left, and a balance is the sum of its ledger', async () => {
  const timski = await sandboxAt('2026-03-20');
  const person = await timski.person('ERONET');
  let now = Date.parse(instantOf('2026-03-20'));
  const seen = { spent: 0, expired: 0, left: 0 };

  for (const steps of fc.sample(prepaidSteps, { seed: SEED, numRuns: 3 * SCALE })) {
    const line = await person.line('HEJ_FULL');
    const lineId = line.id;
    const buckets = async () => (await timski.read(lineId, 'dataBuckets { remainingBytes expiresAt }')).dataBuckets;
    const bytesIn = (some) => some.reduce((total, { remainingBytes }) => total + remainingBytes, 0);
    let [granted, expired, paidIn] = [0, 0, money(0)];
    const actions = {
      async recharge({ size }) {
        await timski.do('rechargeLine', { lineId, amount: person.money(String(size * 20)) });
        paidIn = paidIn.plus(size * 20);
      },
      async activate({ option }) {
        const { outcome } = await timski.attempt('activateOption', { lineId, optionCode: option });
        granted += outcome ? OPTIONS[option] : 0;
        paidIn = paidIn.minus(outcome?.total.gross ?? 0);
      },
      async grant({ bucketCode, size }) {
        await timski.do('grantData', {
          lineId,
          bucketCode,
          bytes: size * 9_999_999,
          expiresAt: iso(now + size * HOUR),
        });
        granted += size * 9_999_999;
      },
      surf: ({ size, social, roamingCountry }) =>
        timski.record(usage(line, 'DATA', iso(now), size * 30 * MB + 1, { social, roamingCountry })),
      call: ({ size }) => timski.record(usage(line, 'VOICE', iso(now), size * 7)),
      async wait({ size }) {
        now += size * HOUR;
        expired += bytesIn((await buckets()).filter(({ expiresAt }) => Date.parse(expiresAt) <= now));
        await timski.advanceTo(iso(now));
      },
    };
    await actions.recharge({ size: 100 });
    for (const step of steps) await actions[step.what](step);

    const read = await timski.read(
      lineId,
      `prepaidBalance { amount } usage(first: 100) { nodes { quantity covered cost { amount } } }
       balanceEntries(first: 100) { nodes { amount { amount } balanceAfter { amount } } }`,
    );
    const spent = read.usage.reduce((total, { covered }) => total + covered, 0);
    const left = bytesIn(await buckets());
    expect(spent + expired + left).toBe(granted);
    expect(read.usage.filter(({ quantity, covered }) => covered >= quantity + UNIT)).toEqual([]);

    let running = money(0);
    for (const { amount, balanceAfter } of read.balanceEntries) {
      running = running.plus(amount);
      expect(money(balanceAfter).toString()).toBe(running.toString());
    }
    expect(running.toString()).toBe(paidIn.minus(sum(read.usage.map(({ cost }) => money(cost)))).toString());
    expect(read.prepaidBalance).toBe(running.toFixed(2));
    Object.assign(seen, { spent: seen.spent + spent, expired: seen.expired + expired, left: seen.left + left });
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});
