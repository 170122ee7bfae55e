import { sql } from '../../../src/store/sql';
import { freshNumber, freshTaxId } from '../../support/company';
import { instantOf } from '../../support/time';
import { sandboxAt } from '../../support/timski';

const WITH_PHONE = { months: 12, device: { code: 'PHONE_S' } };

async function pageOf(client, variables = {}) {
  const query = `query ($filter: PortfolioFilter, $orderBy: PortfolioOrder! = COMMITMENT_END, $first: Int, $after: String) {
    portfolio(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
      totalCount pageInfo { hasNextPage endCursor }
      nodes { hopOpensOn commitmentLastDay budgetLastDay freeSeats contract { id } }
    } }`;
  return (await client.query(query, variables)).portfolio;
}

const idsOf = async (client, filter, orderBy) =>
  (await pageOf(client, { filter, orderBy })).nodes.map(({ contract }) => contract.id);

const entryOf = async (client, id) => (await pageOf(client)).nodes.find(({ contract }) => contract.id === id);

test('the portfolio filters and sorts by HOP, commitment, budget and cap, within reach, page by page', async () => {
  const timski = await sandboxAt('2026-01-01');
  const [ht, eronet, other] = [await timski.company('HT'), await timski.company('ERONET'), await timski.company('HT')];
  const early = await ht.team('PLAN_ZA_TIM_XL_PLUS', { commitment: { ...WITH_PHONE, months: 24 } });
  const budget = await eronet.team('S140', { commitment: { months: 12 } });
  await other.team('PLAN_ZA_TIM_L', { commitment: WITH_PHONE });
  await timski.advanceTo('2026-02-15');
  const full = await ht.team('PLAN_ZA_TIM_L', { commitment: WITH_PHONE });
  const solo = await ht.line('SOLO_100');
  await timski.advanceTo('2026-06-30');
  const rep = await timski.as('SALES_REP', { accountIds: [ht.id, eronet.id] });

  const none = { hopOpensOn: null, commitmentLastDay: null, budgetLastDay: null, freeSeats: null };
  const entry = (id, facts) => ({ ...none, ...facts, contract: { id } });
  expect((await pageOf(rep)).nodes).toEqual([
    entry(budget.id, { commitmentLastDay: '2026-12-31', budgetLastDay: '2026-12-31', freeSeats: 3 }),
    entry(full.id, { hopOpensOn: '2026-08-01', commitmentLastDay: '2027-02-14', freeSeats: 0 }),
    entry(early.id, { hopOpensOn: '2026-07-01', commitmentLastDay: '2027-12-31', freeSeats: 1 }),
    entry(solo.contractId),
  ]);
  expect(await idsOf(rep, { accountId: eronet.id })).toEqual([budget.id]);
  for (const accountId of [other.id, `${eronet.id}x`, '']) expect(await idsOf(rep, { accountId })).toEqual([]);
  expect(await idsOf(rep, { hopOpenWithinDays: 0 })).toEqual([]);
  expect(await idsOf(rep, { hopOpenWithinDays: 31 })).toEqual([early.id]);
  expect(await idsOf(rep, { hopOpenWithinDays: 32 }, 'HOP_OPENING')).toEqual([early.id, full.id]);
  expect(await idsOf(rep, { hopOpenWithinDays: 32, atCap: true })).toEqual([full.id]);
  expect(await idsOf(rep, { atCap: false }, 'FREE_SEATS')).toEqual([early.id, budget.id, solo.contractId]);
  expect(await idsOf(rep, { commitmentEndsWithinDays: 183 })).toEqual([]);
  expect(await idsOf(rep, { commitmentEndsWithinDays: 184 })).toEqual([budget.id]);
  expect(await idsOf(rep, { budgetLapsesWithinDays: 900 }, 'BUDGET_LAPSE')).toEqual([budget.id]);

  for (const orderBy of ['HOP_OPENING', 'COMMITMENT_END', 'BUDGET_LAPSE', 'FREE_SEATS']) {
    const pages = [await pageOf(rep, { orderBy, first: 1 })];
    while (pages.at(-1).pageInfo.hasNextPage)
      pages.push(await pageOf(rep, { orderBy, first: 1, after: pages.at(-1).pageInfo.endCursor }));
    expect(pages.map(({ nodes }) => nodes[0].contract.id)).toEqual(await idsOf(rep, null, orderBy));
    expect(pages.map(({ totalCount }) => totalCount)).toEqual([4, 4, 4, 4]);
  }

  expect((await pageOf(timski)).totalCount).toBe(5);
  expect(await idsOf(await timski.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' }))).toEqual([budget.id]);
  expect(await idsOf(await timski.as('LINE_USER', { lineId: solo.id }))).toEqual([]);
  await expect(idsOf(rep, { hopOpenWithinDays: -1 })).rejects.toThrow('from 0 to 3660, not -1');
});

test('PZT-22: an entry follows HOP through a suspension, a renewal and the end of the commitment', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('HT');
  const { id } = await company.team('PLAN_ZA_TIM_L', { commitment: WITH_PHONE });
  await timski.advanceTo('2026-01-31');
  await timski.do('suspendContract', { contractId: id });
  // 180 days from the morning of 31 January hold 179 whole ones.
  expect(await entryOf(timski, id)).toMatchObject({ hopOpensOn: null, commitmentLastDay: '2027-06-28' });
  await timski.advanceTo('2026-03-01');
  await timski.do('resumeContract', { contractId: id });
  // February bore no fee, and its 28 days are added.
  expect(await entryOf(timski, id)).toMatchObject({ hopOpensOn: '2026-08-01', commitmentLastDay: '2027-01-28' });

  const closings = await timski.statementsOf(() => timski.advanceTo('2026-09-10'));
  expect(closings.filter((text) => text.includes('INTO portfolio_entry'))).toEqual([]);
  expect(await idsOf(timski, { hopOpenWithinDays: 0 })).toEqual([id]);
  await timski.do('renewWithHop', { teamId: id, commitment: WITH_PHONE });
  expect(await entryOf(timski, id)).toMatchObject({ hopOpensOn: '2027-03-01', commitmentLastDay: '2027-09-09' });
  await timski.advanceTo('2027-09-10 00:00');
  expect(await entryOf(timski, id)).toMatchObject({ hopOpensOn: null, commitmentLastDay: null });
});

test('PZT-17: an entry follows scheduled joins, removals, tariffs and terminations, and their cancellation', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_XL_PLUS');
  const solo = await company.line('SOLO_100');
  const freeSeats = async () => (await entryOf(timski, team.id)).freeSeats;
  const cancel = async () => {
    const { scheduledChanges } = await timski.read(team.id, 'scheduledChanges { id }');
    await timski.do('cancelScheduledChange', { changeId: scheduledChanges[0].id });
  };
  const join = (options) => timski.do('addTeamMember', { teamId: team.id, lineId: solo.id }, options);
  await join({ dryRun: true });
  expect(await freeSeats()).toBe(1);
  for (const [request, expected] of [
    [join, 0],
    [() => timski.do('changeTariff', { contractId: team.id, tariffCode: 'PLAN_ZA_TIM_XXL_PLUS' }), 8],
    [() => timski.do('terminateContract', { contractId: team.id }), null],
  ]) {
    await request();
    expect(await freeSeats()).toBe(expected);
    await cancel();
    expect(await freeSeats()).toBe(1);
  }

  await join();
  await timski.advanceTo('2026-02-02');
  expect(await idsOf(timski)).toEqual([team.id]);
  const destinations = [{ lineId: solo.id, tariffCode: 'SOLO_200' }];
  await timski.do('removeTeamMember', { teamId: team.id, lineId: solo.id, destinations });
  expect([await freeSeats(), await idsOf(timski)]).toEqual([1, [team.id]]);
  await timski.advanceTo('2026-03-02');
  const { contract } = await timski.read(solo.id, 'contract { id }');
  expect(await idsOf(timski, null, 'FREE_SEATS')).toEqual([team.id, contract.id]);
});

test('TIM-4j, TIM-14: entries follow a line and a contract to their new owner, and a budget that is used up', async () => {
  const timski = await sandboxAt('2026-01-01');
  const [seller, buyer] = [await timski.company('ERONET'), await timski.company('ERONET')];
  const [sellers, buyers] = [
    await timski.as('SALES_REP', { accountIds: [seller.id] }),
    await timski.as('SALES_REP', { accountIds: [buyer.id] }),
  ];
  const team = await seller.team('XS80', { size: 3, commitment: { months: 12 } });
  const theirs = await buyer.team('XS80');
  const move = { lineId: team.lines[2].id, toAccountId: buyer.id, teamId: theirs.id, annexReference: 'A-1' };
  await timski.do('transferLine', move);
  expect([await idsOf(sellers, { atCap: true }), await idsOf(buyers, { atCap: true })]).toEqual([[], [theirs.id]]);

  await timski.do('transferContract', { contractId: team.id, toAccountId: buyer.id });
  expect([await idsOf(sellers), await idsOf(buyers)]).toEqual([[team.id], [theirs.id]]);
  // The month turns, and the portfolio is read before the monthly job has run.
  const turn = Date.parse(instantOf('2026-02-01 00:00'));
  await timski.core.database.run(sql`UPDATE installation SET sandbox_clock = ${turn}`);
  expect(await idsOf(buyers, { budgetLapsesWithinDays: 365 })).toEqual([team.id]);
  expect(await idsOf(sellers)).toEqual([]);

  await timski.do('buyDevice', { teamId: team.id, deviceCode: 'PHONE_M' });
  expect(await entryOf(buyers, team.id)).toMatchObject({ budgetLastDay: null, commitmentLastDay: '2026-12-31' });
  await timski.do('terminateContract', { contractId: team.id });
  expect(await idsOf(buyers)).toEqual([theirs.id]);
});

test('an imported team is in the portfolio at once, with the fees that it was billed elsewhere', async () => {
  const timski = await sandboxAt('2026-06-15');
  const past = { months: 24, firstDay: '2026-02-01', benefit: 'NONE', billedFees: 4, paidInvoices: 4 };
  await timski.do('importAccount', {
    operatorCode: 'HT',
    name: 'Primjer d.o.o.',
    taxId: freshTaxId('HT'),
    teams: [{ name: 'Teren', tariffCode: 'PLAN_ZA_TIM_L', commitment: past }],
    lines: [true, false].map((holder) => ({ phoneNumber: freshNumber('HT'), teamName: 'Teren', holder })),
  });
  expect((await pageOf(timski)).nodes).toMatchObject([
    { hopOpensOn: '2026-08-01', commitmentLastDay: '2028-01-31', freeSeats: 0 },
  ]);
});
