import { stated } from '../../support/client';
import { billed, businessAt, commitmentOf, move, notesOf, withDiscount, withPhone } from '../../support/eronet';

/** `[granted, used, available]`. */
async function budgetOf(timski, team) {
  const { budget } = await timski.read(team.id, 'budget { granted { amount } used { amount } available { amount } }');
  return budget && Object.values(budget);
}

async function ledgerOf(timski, team) {
  const { budgetEntries } = await timski.read(team.id, 'budgetEntries { nodes { kind amount { amount } } }');
  return budgetEntries.map(Object.values);
}

test('TIM-4b: each tariff and term has its budget, and a device needs such a commitment', async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const budgets = { XXS30: [100, 250], XS80: [300, 700], S140: [500, 1200], M220: [800, 1900], L420: [1500, 3600] };
  for (const [tariffCode, [short, long]] of Object.entries(budgets)) {
    for (const [months, amount] of [
      [12, `${short}.00`],
      [24, `${long}.00`],
    ]) {
      const team = await company.team(tariffCode, { size: 1, commitment: { months } });
      expect(await budgetOf(timski, team)).toEqual([amount, '0.00', amount]);
    }
  }

  const uncommitted = await company.team('S140');
  expect(await timski.refusals('buyDevice', { teamId: uncommitted.id, deviceCode: 'PHONE_S' })).toEqual([
    'BUDGET_NOT_AVAILABLE TEAM_TARIFFS 4',
  ]);
});

test('TIM-4c, TIM-4d: the budget is a discount with VAT, and what is left lapses with the commitment', async () => {
  const { timski, company } = await businessAt('2026-01-15');
  const team = await company.team('M220', { size: 1, commitment: { months: 12 } });
  const purchase = { teamId: team.id, deviceCode: 'PHONE_S', lineId: team.lines[0].id };

  await timski.advanceTo('2027-01-14 23:59');
  expect((await timski.do('buyDevice', purchase)).outcome.charges).toMatchObject([
    {
      kind: 'DEVICE',
      clause: 'TEAM_TARIFFS 4',
      price: { gross: '1.00' },
      explanation: expect.stringMatching(/250\.00 KM.*249\.00 KM.*1\.00 KM/),
    },
  ]);
  await timski.advanceTo('2027-01-15 00:00');
  expect(await timski.refusals('buyDevice', purchase)).toEqual(['BUDGET_NOT_AVAILABLE TEAM_TARIFFS 4']);
  expect(await budgetOf(timski, team)).toBeNull();
  expect(await ledgerOf(timski, team)).toEqual([
    ['GRANT', '800.00'],
    ['DEVICE', '-249.00'],
    ['LAPSE', '-551.00'],
  ]);

  await timski.advanceTo('2027-02-01');
  expect(await billed(company, '2027-01')).toContainEqual(['DEVICE', '1.00']);
});

test('TIM-4f: a joining line pays off its own commitment, from the budget or on the invoice, never split', async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const subsidised = await company.line('SUPER_50', withPhone(24));
  const nearlyOver = await company.line('SUPER_15', withPhone(12));
  const discounted = await company.line('SUPER_50', withDiscount(24));
  await timski.advanceTo('2026-11-01');
  const team = await company.team('S140', { size: 1, commitment: { months: 12 } });
  const join = (line, settlement) => ({ teamId: team.id, lineId: line.id, settlement, annexReference: 'A-1' });

  // 2 × 15 with VAT is less than the subsidy of 60.
  const fromBudget = await timski.do('addTeamMember', join(nearlyOver, 'BUDGET'));
  expect(fromBudget.outcome.charges).toEqual([]);
  expect(notesOf(fromBudget)).toEqual(['BUDGET_CHANGED TEAM_TARIFFS 4', 'COMMITMENT_CHANGED TEAM_TARIFFS 4']);
  expect(await budgetOf(timski, team)).toEqual(['500.00', '35.10', '464.90']);

  expect(await timski.refusals('addTeamMember', join(subsidised, 'BUDGET'))).toEqual([
    'BUDGET_TOO_SMALL TEAM_TARIFFS 4',
  ]);
  expect((await timski.do('addTeamMember', join(subsidised, 'INVOICE'))).outcome.charges).toMatchObject([
    { clause: 'TEAM_TARIFFS 4', price: { gross: '500.00' }, explanation: expect.stringMatching(/500\.00.*819\.00/) },
  ]);
  await timski.do('addTeamMember', join(discounted, 'INVOICE'));
  expect(await timski.read(subsidised.contractId, 'status commitment { months }')).toEqual({
    status: 'ENDED',
    commitment: null,
  });

  await timski.advanceTo('2026-12-01');
  expect(await billed(company, '2026-11')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '140.00'],
    ['CONNECTION_FEE', '5.00'],
    ['EARLY_TERMINATION_FEE', '500.00'],
    // Ten months of 10.00 off, with VAT.
    ['EARLY_TERMINATION_FEE', '117.00'],
  ]);
});

test('TIM-4f: a team without a budget cannot settle from one, and a team being formed settles from its first', async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const line = await company.line('SUPER_25', withPhone(24));
  const input = {
    accountId: company.id,
    tariffCode: 'XS80',
    name: 'Tim',
    lineIds: [line.id],
    settlement: 'BUDGET',
    annexReference: 'A-1',
  };

  expect(await timski.refusals('createTeam', input)).toEqual(['BUDGET_NOT_AVAILABLE TEAM_TARIFFS 4']);
  const team = await timski.do('createTeam', { ...input, ...withPhone(12, 'PHONE_S') });
  expect(stated(team.outcome.charges)).toEqual([['DEVICE', '200.00']]);
  expect(await budgetOf(timski, team)).toEqual(['300.00', '300.00', '0.00']);
});

test("TIM-4g: with nothing drawn, moving down is free, the commitment goes on, and the budget is the new tariff's", async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const team = await company.team('M220', { commitment: { months: 24 } });
  await timski.advanceTo('2026-02-10');

  const change = await timski.do('changeTariff', move(team.id, 'XS80'));
  expect(change.outcome.charges).toEqual([]);
  expect(notesOf(change)).toEqual(['BUDGET_CHANGED TEAM_TARIFFS 4']);
  expect(await budgetOf(timski, team)).toEqual(['700.00', '0.00', '700.00']);
  expect(await commitmentOf(timski, team.id)).toMatchObject({ lastDay: '2027-12-31' });
});

test('TIM-4g, TIM-4h: moving up brings the whole larger budget however late, and after the term any move is free', async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const team = await company.team('XS80', withPhone(12, 'PHONE_S'));
  await timski.advanceTo('2026-12-31');

  expect((await timski.do('changeTariff', move(team.id, 'L420'))).outcome.charges).toEqual([]);
  expect(await budgetOf(timski, team)).toEqual(['1500.00', '249.00', '1251.00']);

  await timski.advanceTo('2027-01-01');
  expect((await timski.do('changeTariff', move(team.id, 'XS80'))).outcome.charges).toEqual([]);
});

test("TIM-4i: moving down with the budget used pays off the present tariff's remaining fees, and ends the budget", async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const team = await company.team('XS80', withPhone(12, 'PHONE_S'));
  await timski.do('changeTariff', move(team.id, 'S140'));
  await timski.advanceTo('2026-09-16');

  const { outcome } = await timski.do('changeTariff', move(team.id, 'XS80'));
  expect(outcome.charges[0].explanation).toMatch(/70\.00 KM.*3 × 140\.00 KM = 490\.00 KM.*573\.30 KM/);
  expect(await commitmentOf(timski, team.id)).toBeNull();
  expect((await ledgerOf(timski, team)).at(-1)).toEqual(['LAPSE', '-251.00']);

  await timski.advanceTo('2026-10-01');
  expect(await billed(company, '2026-09')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '110.00'],
    ['DOWNGRADE_FEE', '490.00'],
  ]);
});

test('TIM-4l: 12 months extend to 24 from the original start, with that budget less what was used', async () => {
  const { timski, company } = await businessAt('2026-01-10');
  const team = await company.team('S140', withPhone(12, 'PHONE_S'));
  const short = await company.team('XS80');
  const extend = (teamId, annexReference) => timski.refusals('extendCommitment', { teamId, annexReference });
  expect(await extend(short.id, 'A-1')).toEqual(['NO_ACTIVE_COMMITMENT TEAM_TARIFFS 4']);
  await timski.advanceTo('2026-06-01');

  expect(await extend(team.id)).toEqual(['ANNEX_REQUIRED TEAM_TARIFFS 4']);
  expect(await extend(team.id, 'A-1')).toEqual([]);
  expect(await extend(team.id, 'A-2')).toEqual(['COMMITMENT_ALREADY_RUNNING TEAM_TARIFFS 4']);

  await timski.advanceTo('2027-02-01');
  expect(await commitmentOf(timski, team.id)).toMatchObject({ firstDay: '2026-01-10', lastDay: '2028-01-09' });
  expect(await budgetOf(timski, team)).toEqual(['1200.00', '249.00', '951.00']);
});
