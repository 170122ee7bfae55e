import { billed, businessAt, commitmentOf, notesOf, withDiscount, withPhone } from '../../support/eronet';

/** `[granted, used, available]`. */
async function budgetOf(timski, team) {
  const { budget } = await timski.read(team.id, 'budget { granted { amount } used { amount } available { amount } }');
  return budget && Object.values(budget);
}

async function ledgerOf(timski, team) {
  const { budgetEntries } = await timski.read(team.id, 'budgetEntries { nodes { kind amount { amount } } }');
  return budgetEntries.map(Object.values);
}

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
