import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { movesOn } from '../../sequences/moves';
import { World } from '../../sequences/world';

const SEED = Number(process.env.SEQUENCE_SEED ?? 20_261_221);
const RUNS = Number(process.env.SEQUENCE_RUNS ?? 1);
const STEPS = 70;
const GROSS = '{ gross { amount } }';

const CONTRACT = `id status tariff { code } commitment { lastDay } scheduledChanges { kind }
  ... on Team { hop { eligible eligibleFrom } budget { available { amount } } capacity { postpaid { taken max } } }`;

const EVERYTHING = `{
  portfolio(first: 250) { nodes { hopOpensOn commitmentLastDay budgetLastDay freeSeats contract { id } } }
  accounts(first: 3) { nodes {
    contracts(first: 100) { nodes { ${CONTRACT} } }
    spendAlerts(first: 100) { nodes { fired threshold { amount } spent { amount } } }
  } } }`;

async function expectPortfolioAndAlertsToHold({ timski, now }) {
  const today = new Date(now).toLocaleDateString('sv', { timeZone: 'Europe/Zagreb' });
  const { portfolio, accounts } = await timski.query(EVERYTHING);
  const live = accounts.flatMap(({ contracts }) => contracts.filter(({ status }) => status !== 'ENDED'));
  const entries = new Map(portfolio.map((entry) => [entry.contract?.id, entry]));
  expect(portfolio).toHaveLength(live.length);
  for (const { id, status, commitment, scheduledChanges, hop, budget, capacity } of live) {
    const entry = entries.get(id);
    // A team also ends when its last postpaid line moves away.
    const isEnding = scheduledChanges.some(
      ({ kind }) => kind === 'TERMINATION' || kind === 'DISSOLUTION' || (kind === 'MOVE' && !capacity?.postpaid.taken),
    );
    expect(entry.freeSeats).toBe(capacity && !isEnding ? capacity.postpaid.max - capacity.postpaid.taken : null);
    expect(entry.budgetLastDay).toBe(budget && budget.available !== '0.00' ? entry.commitmentLastDay : null);
    if (status === 'ACTIVE') expect(entry.commitmentLastDay).toBe(commitment?.lastDay ?? null);
    if (hop?.eligible) expect(entry.hopOpensOn <= today).toBe(true);
    else expect(entry.hopOpensOn).toBe(hop?.eligibleFrom ?? null);
  }
  const alerts = accounts.flatMap(({ spendAlerts }) => spendAlerts);
  expect(alerts.filter(({ fired, spent, threshold }) => !fired && new Decimal(spent).gte(threshold))).toEqual([]);
}

/** Returns for how many contracts it could compare the present tariff's replay with the bill. */
async function expectSpendAndAdviceToHold(company) {
  const series = ['TEAM', 'LINE', 'COST_CENTRE', 'CHARGE_KIND'].map(
    (by) => `${by}: series(by: ${by}, first: 250) { nodes { total ${GROSS} } }`,
  );
  const { spend, contracts } = await company.read(`spend(months: 36) { total ${GROSS} ${series.join(' ')} }
    contracts(first: 25) { nodes { history(first: 100) { nodes { kind } }
      tariffAdvice(months: 12) { billed ${GROSS} estimates { isPresent cost ${GROSS} } } } }`);
  const { total, ...breakdowns } = spend;
  for (const rows of Object.values(breakdowns))
    expect(Decimal.sum(0, ...rows.map((row) => row.total.gross)).toFixed(2)).toBe(total.gross);
  const onOneTariff = contracts.filter(
    ({ history, tariffAdvice }) => tariffAdvice && history.filter(({ kind }) => kind === 'TARIFF').length === 1,
  );
  for (const { tariffAdvice } of onOneTariff)
    expect(tariffAdvice.estimates.find(({ isPresent }) => isPresent).cost).toEqual(tariffAdvice.billed);
  return onOneTariff.length;
}

describe.each(['HT', 'ERONET'])('on %s', (operatorCode) => {
  const seeds = Array.from({ length: RUNS }, (_, run) => SEED + run);

  test.each(seeds)(
    'no sequence of requests leaves the portfolio, an alert, spend or advice wrong (%i)',
    async (seed) => {
      const numbers = fc.sample(fc.noBias(fc.nat(1_000_000)), { seed, numRuns: 10_000 });
      let turn = 0;
      const pick = (choices) => choices[numbers[turn++ % numbers.length] % choices.length];
      const world = await World.of(operatorCode);
      const { timski } = world;
      for (let step = 0; step < STEPS; step++) {
        const moves = Object.entries(movesOn(world, pick));
        const [name, [, inputOf]] = pick(moves.flatMap((move) => Array(move[1][0]).fill(move)));
        await (name === 'advanceClock' ? world.advance(inputOf().hours) : timski.attempt(name, inputOf()));
        await expectPortfolioAndAlertsToHold(world);
        const { lines, contracts } = pick(await world.look());
        const threshold = world.money(pick(['10', '45', '160', '500', '1200']));
        const [lineId, teamId] = [pick(lines)?.id, pick(contracts.filter(({ members }) => members))?.id];
        if (lineId && step % 3 === 0) await timski.attempt('setLineSpendAlert', { lineId, threshold });
        if (teamId && step % 3 === 1) await timski.attempt('setTeamSpendAlert', { teamId, threshold });
      }
      // Whatever the sequence left, one contract is on the tariff that it began with.
      await world.companies[0].line(operatorCode === 'HT' ? 'SOLO_200' : 'SUPER_25');
      await world.advance(24 * 31);
      let compared = 0;
      for (const company of world.companies) compared += await expectSpendAndAdviceToHold(company);
      expect(compared).toBeGreaterThan(0);
      expect(timski.logged).toEqual([]);
    },
  );
});
