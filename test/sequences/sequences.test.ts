import { Decimal } from 'decimal.js';
import { schema } from '../../src/graphql/schema';
import { prune } from '../../src/services/time/pruning';
import { verifyDatabase } from '../../src/services/verification/verify-database';
import { expectNoCreditBesideDebt, expectNothingHidden, expectRightPayer, Takings } from './conservation';
import { moveOf, movesOn } from './moves';
import { forRandomPicks, RUNS } from './picks';
import { World } from './world';

const STEPS = 90;

/** PZT-8 and TIM-13: the least and the most postpaid lines, and the most prepaid members. */
const CAPS = {
  PLAN_ZA_TIM_L: [2, 2, 4],
  PLAN_ZA_TIM_XL_PLUS: [2, 3, 4],
  PLAN_ZA_TIM_XXL_PLUS: [2, 10, 4],
  XXS30: [1, 1, 0],
  XS80: [1, 3, 0],
  S140: [1, 5, 0],
  M220: [1, 8, 0],
};

/** No invoice has an item of these kinds that no request was quoted. */
const ONLY_BY_REQUEST = [
  'EXTRA_TOP_UP',
  'CONNECTION_FEE',
  'SERVICE_FEE',
  'DEVICE',
  'INSTALMENT_PAYOFF',
  'HOP_FEE',
  'DOWNGRADE_FEE',
  'EARLY_TERMINATION_FEE',
  'LATE_INTEREST',
  'RECLAIMED_REFUND',
];

const figureOf = ({ kind, period, statedWithVat, price }) =>
  `${kind} ${period} ${statedWithVat ? price.gross : price.net}`;
const changesIn = (accounts) =>
  accounts.flatMap(({ contracts }) =>
    contracts.flatMap(({ scheduledChanges }) => scheduledChanges.map(({ id }) => id)),
  );

function expectSoundTeams(accounts) {
  const teams = accounts.flatMap(({ contracts }) => contracts.filter(({ members }) => members));
  // A line that moves is leaving one team and joining another, but is in one now, and in one then.
  for (const absent of ['JOINING', 'LEAVING']) {
    const seated = teams.flatMap(({ members }) =>
      members.filter(({ status }) => status !== absent).map(({ line }) => line.id),
    );
    expect(seated).toHaveLength(new Set(seated).size);
  }
  for (const { status, tariff, members, holder, budget } of teams) {
    const present = members.filter((member) => member.status !== 'JOINING');
    const postpaid = present.filter(({ line }) => line.kind === 'POSTPAID');
    const [least, most, mostPrepaid] = status === 'ENDED' ? [0, 0, 0] : CAPS[tariff.code];
    expect(postpaid.length).toBeGreaterThanOrEqual(least);
    expect(postpaid.length).toBeLessThanOrEqual(most);
    expect(present.length - postpaid.length).toBeLessThanOrEqual(mostPrepaid);
    expect(postpaid.filter(({ isHolder }) => isHolder).map(({ line }) => line.id)).toEqual(
      mostPrepaid > 0 ? [holder.id] : [],
    );
    expect(Number(budget?.available ?? 0)).toBeGreaterThanOrEqual(0);
  }
}

/** Quotes a request and then makes it. Returns what it was quoted, each charge with the changes that it scheduled. */
async function request(world, takings, name, input) {
  const before = world.accounts;
  const quote = await world.timski.quote(name, input);
  if (quote.codes.length === 0) expect(await world.look()).toEqual(before);
  const answer = await world.timski.attempt(name, input);
  expect({ name, codes: answer.codes, outcome: answer.outcome }).toEqual({
    name,
    codes: quote.codes,
    outcome: quote.outcome,
  });
  const after = await world.look();
  if (answer.codes.length > 0) expect(after).toEqual(before);
  expectNothingHidden(before, after, answer.outcome?.charges ?? []);
  takings.add(name, input, answer, before);

  const changeIds = changesIn(after).filter((id) => !changesIn(before).includes(id));
  // A prepaid option is paid from the balance. Quoted usage joins the period's other usage, in one item.
  const charges = (answer.outcome?.charges ?? []).filter(
    ({ kind, clause }) => name !== 'voidUsage' && kind !== 'USAGE' && !clause?.startsWith('DODATNI'),
  );
  return charges.map((charge) => ({ figure: figureOf(charge), changeIds }));
}

/** BILL-24: voiding quotes the very figure that was quoted before, below zero. */
function withoutVoided(quoted, [voided]) {
  if (!voided) return quoted;
  const place = quoted.findIndex(
    ({ figure, changeIds }) => changeIds.length === 0 && figure === voided.figure.replace(' -', ' '),
  );
  expect(place).toBeGreaterThanOrEqual(0);
  return quoted.toSpliced(place, 1);
}

function expectSoundInvoices(invoices, quoted) {
  for (const { total, items, recap } of invoices) {
    for (const part of ['net', 'vat', 'gross']) {
      expect(Decimal.sum(...items.map(({ price }) => price[part])).toFixed(2)).toBe(total[part]);
      expect(Decimal.sum(...recap.map((row) => row.total[part])).toFixed(2)).toBe(total[part]);
    }
  }
  const billed = invoices.flatMap(({ items }) => items.map(figureOf)).sort();
  const figures = quoted.map(({ figure }) => figure).sort();
  const byRequest = (all) => all.filter((figure) => ONLY_BY_REQUEST.includes(figure.split(' ')[0]));
  expect(byRequest(billed)).toEqual(byRequest(figures));
  expect(billed).toEqual(expect.arrayContaining(figures));
}

async function live(operatorCode, sequence) {
  const world = await World.of(operatorCode);
  const takings = new Takings();
  let quoted = [];
  for (const picks of sequence) {
    const { name, input } = moveOf(world, picks);
    if (name === 'advanceClock' || name === 'recordUsage') {
      const before = world.accounts;
      await (name === 'advanceClock' ? world.advance(input.hours) : world.timski.attempt(name, input));
      await world.look();
      if (name === 'recordUsage') expectRightPayer(world, before, input.records[0]);
    } else {
      const pending = changesIn(world.accounts);
      const charges = await request(world, takings, name, input);
      quoted = name === 'voidCharge' ? withoutVoided(quoted, charges) : [...quoted, ...charges];
      const cancelled = pending.filter((id) => !changesIn(world.accounts).includes(id));
      quoted = quoted.filter(({ changeIds }) => !changeIds.some((id) => cancelled.includes(id)));
    }
    expectSoundTeams(world.accounts);
    expectNoCreditBesideDebt(world.accounts);
  }
  await world.advance(24 * 65);
  expectSoundTeams(await world.look());
  const invoices = await world.invoices();
  expectSoundInvoices(invoices, quoted);
  await takings.expectAccountedFor(world, invoices);
  expect(await verifyDatabase(world.timski.core)).toEqual([]);
  for (const company of world.companies) await company.read('events(first: 250) { nodes { description } }');
  const story = await world.story();
  await prune(world.timski.core, { usage: 1, events: 1 });
  expect([await verifyDatabase(world.timski.core), await world.invoices()]).toEqual([[], invoices]);
  expect(world.timski.logged).toEqual([]);
  return story;
}

async function liveInSmallSteps(operatorCode, sequence) {
  const world = await World.of(operatorCode);
  for (const picks of sequence) {
    const { name, input } = moveOf(world, picks);
    await (name === 'advanceClock' ? world.advance(input.hours, 12) : world.timski.attempt(name, input));
    await world.look();
  }
  await world.advance(24 * 65, 12);
  return world.story();
}

test.each(['HT', 'ERONET'])(
  'BILL-3, BILL-6, BILL-9b, BILL-9c, BILL-15, BILL-24, BILL-25, BILL-26, BILL-27, PZT-8, TIM-13: on %s, no sequence of requests loses money or breaks a cap, a budget, a quote or a sum, however the clock moves',
  async (operatorCode) => {
    await forRandomPicks(STEPS, async (sequence) => {
      expect(await liveInSmallSteps(operatorCode, sequence)).toEqual(await live(operatorCode, sequence));
    });
  },
  RUNS * 120_000,
);

test('the sequences draw on every business mutation that works on an open account', async () => {
  const mutations = Object.values(schema.getMutationType().getFields()).filter(({ args }) =>
    args.some(({ name }) => name === 'options'),
  );
  const moves = movesOn(await World.of('HT'), ([first]) => first);
  expect(mutations.map(({ name }) => name).filter((name) => !(name in moves))).toEqual([
    'createAccount',
    'eraseAccount',
    'importAccount',
    // These run the others as steps, and have sequences of their own.
    'applyChanges',
    'createOffer',
    'acceptOffer',
    'withdrawOffer',
  ]);
});
