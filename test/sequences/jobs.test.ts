import { Decimal } from 'decimal.js';
import { schema } from '../../src/graphql/schema';
import { verifyDatabase } from '../../src/services/verification/verify-database';
import { applySteps, forecastOf } from '../support/jobs';
import { moveOf } from './moves';
import { forRandomPicks, RUNS } from './picks';
import { World } from './world';

const ID = /\b[a-z]+_[0-9a-z]{24}\b/g;
const STEP_NAMES = Object.keys(schema.getType('StepInput').getFields());
const FORECAST_MONTHS = 26;

const idsIn = (value) => JSON.stringify(value).match(ID) ?? [];

async function play(world, sequence) {
  for (const picks of sequence) {
    const { name, input } = moveOf(world, picks);
    await (name === 'advanceClock' ? world.advance(input.hours) : world.timski.attempt(name, input));
    await world.look();
  }
}

/** A job tells of alerts and network policies once, as they stand at its end. */
async function storyOf(world) {
  const { accounts, events, invoices } = await world.story();
  return {
    accounts: accounts.map(({ events: _count, ...account }) => account),
    events: events.map((each) => each.events.filter(({ type }) => !/policy_changed|alert.fired|exhausted/.test(type))),
    invoices,
  };
}

/** Sends the moves on its first account to `single` one by one, and to `twin` as one job. Answers with how many. */
async function sendBothWays(single, twin, sequence) {
  const twins = idsIn(twin.accounts);
  const inTwin = new Map(idsIn(single.accounts).map((id, place) => [id, twins[place]]));
  const [steps, outcomes, before] = [[], [], twin.accounts];
  for (const picks of sequence) {
    const { name, input } = moveOf(single, picks);
    const ids = idsIn(input);
    const isOwn = idsIn(single.accounts[0]).includes(ids[0]) && ids.every((id) => inTwin.has(id));
    if (!STEP_NAMES.includes(name) || !isOwn) continue;
    const as = `step${steps.length}`;
    const step = { as, [name]: JSON.parse(JSON.stringify(input).replace(ID, (id) => inTwin.get(id))) };
    const answer = await single.timski.attempt(name, input);
    if (answer.codes.length > 0) {
      const { userErrors } = await applySteps(twin.timski, [...steps, step]);
      expect(userErrors.map(({ code, message, field }) => [code, message, field.slice(0, 4).join()])).toEqual(
        answer.userErrors.map(({ code, message }) => [code, message, `input,steps,${steps.length},${name}`]),
      );
      expect(await twin.look()).toEqual(before);
      continue;
    }
    steps.push(step);
    outcomes.push(answer.outcome);
    const line = (await single.look())[0].lines.find(({ id }) => id === answer.id);
    if (answer.id && !inTwin.has(answer.id)) inTwin.set(answer.id, `@${as}`);
    if (line?.contract && !line.team && !inTwin.has(line.contract.id)) inTwin.set(line.contract.id, `@${as}.contract`);
  }
  // Moves that were drawn but not sent have used up numbers and made records, and later picks depend on both.
  twin.numbers = single.numbers;
  twin.records = [...single.records];
  if (steps.length === 0) return 0;
  const job = await applySteps(twin.timski, steps);
  expect(job.userErrors).toEqual([]);
  expect(job.steps.map(({ outcome }) => outcome)).toEqual(outcomes);
  await twin.look();
  return steps.length;
}

test.each(['HT', 'ERONET'])(
  'BILL-21: on %s, steps leave what the same requests leave one by one, and a refused list leaves nothing',
  async (operatorCode) => {
    let steps = 0;
    await forRandomPicks(100, async (sequence) => {
      const worlds = [await World.of(operatorCode), await World.of(operatorCode)];
      for (const start of [0, 50]) {
        for (const world of worlds) await play(world, sequence.slice(start, start + 10));
        steps += await sendBothWays(...worlds, sequence.slice(start + 10, start + 50));
        expect(await storyOf(worlds[1])).toEqual(await storyOf(worlds[0]));
      }
      for (const world of worlds) await world.advance(24 * 65);
      expect(await storyOf(worlds[1])).toEqual(await storyOf(worlds[0]));
      expect(await verifyDatabase(worlds[1].timski.core)).toEqual([]);
    });
    expect(steps).toBeGreaterThan(8 * RUNS);
  },
  RUNS * 120_000,
);

/** Totals by month, and by kind of item within each. */
function sumsOf(months) {
  const sums = {};
  for (const { period, items } of months) {
    for (const { kind, price } of items) {
      for (const key of [period, `${period} ${kind}`])
        sums[key] = ['net', 'vat', 'gross'].map((part, place) =>
          Decimal.add(sums[key]?.[place] ?? 0, price[part]).toFixed(2),
        );
    }
  }
  return Object.entries(sums)
    .filter(([, parts]) => parts.some((part) => Number(part) !== 0))
    .sort();
}

test.each(['HT', 'ERONET'])(
  'BILL-22: on %s, after any history, each month of a forecast is the invoices of that month',
  async (operatorCode) => {
    let invoiced = 0;
    await forRandomPicks(90, async (sequence) => {
      const world = await World.of(operatorCode);
      await play(world, sequence.slice(0, 70));
      // The first account's last request is made, or only quoted, and the other accounts ask for nothing.
      const isMade = sequence[70][0] % 3 > 0;
      const forecasts = [];
      for (const { name, input } of sequence.slice(70).map((picks) => moveOf(world, picks))) {
        if (!STEP_NAMES.includes(name) || !idsIn(world.accounts[0]).includes(idsIn(input)[0])) continue;
        const forecast = await forecastOf(world.timski, name, input, FORECAST_MONTHS, { dryRun: !isMade });
        if (forecast && forecasts.push([forecast, isMade ? 'after' : 'before'])) break;
      }
      for (const { id } of world.companies.slice(forecasts.length)) {
        const nothing = [world.timski, 'updateAccount', { accountId: id }, FORECAST_MONTHS, { dryRun: true }];
        forecasts.push([await forecastOf(...nothing), 'after']);
      }

      await world.advance(24 * 31 * FORECAST_MONTHS);
      for (const [place, [{ months }, side]] of forecasts.entries()) {
        const invoices = [];
        for (const { period } of months) invoices.push(...(await world.companies[place].invoices(period)));
        const told = months.map(({ period, items }) => ({
          period,
          items: items.map((item) => ({ kind: item.kind, price: item[side] })),
        }));
        expect(sumsOf(invoices)).toEqual(sumsOf(told));
        invoiced += invoices.length;
      }
    });
    expect(invoiced).toBeGreaterThan(FORECAST_MONTHS * RUNS);
  },
  RUNS * 120_000,
);
