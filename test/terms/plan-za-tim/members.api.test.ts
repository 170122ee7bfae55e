import { stated } from '../../support/client';
import { catalogWith } from '../../support/edited-catalog';
import { billed, L, notesOf, teamOn, upfront, XL_PLUS, XXL_PLUS } from '../../support/plan-za-tim';
import { instantOf } from '../../support/time';

const statuses = async (read) => (await read('members { status }')).members.map(({ status }) => status);
const forming = (company, tariffCode, lines, holder = lines[0]) => ({
  accountId: company.id,
  tariffCode,
  name: 'Prodaja',
  lineIds: lines.map(({ id }) => id),
  holderId: holder?.id,
});

test('PZT-2: XL and XXL are not sold from 2014-08-06, and teams on them go on', async () => {
  const { timski, company, read, change } = await teamOn('2014-08-05 23:59', 'PLAN_ZA_TIM_XL');
  const lines = await company.lines(2);
  await timski.advanceTo('2014-08-06 00:00');
  for (const code of ['PLAN_ZA_TIM_XL', 'PLAN_ZA_TIM_XXL']) {
    expect(await timski.refusals('createTeam', forming(company, code, lines))).toEqual([
      'TARIFF_NOT_AVAILABLE PLAN_ZA_TIM 2',
    ]);
  }
  expect(await timski.refusals('changeTariff', change('PLAN_ZA_TIM_XXL'))).toEqual([
    'TARIFF_NOT_AVAILABLE PLAN_ZA_TIM 2',
  ]);
  await timski.advanceTo('2014-10-01');
  expect(await read('status tariff { onSale }')).toEqual({ status: 'ACTIVE', tariff: { onSale: false } });
  expect(await billed(company, '2014-09', 'MONTHLY_FEE')).toEqual(['450.00']);
});

test('PZT-3, PZT-5a, PZT-6: a first part of a month prorates the fees, and not the top-up', async () => {
  const { timski, company, team } = await teamOn('2026-04-21', L, { prepaid: 1 });
  const balance = async () => (await timski.read(team.prepaid[0].id, 'prepaidBalance { amount }')).prepaidBalance;
  expect(await balance()).toBe('50.00');
  await timski.advanceTo('2026-05-01 00:00');
  expect(await balance()).toBe('100.00');
  const { items } = await company.invoice('2026-04');
  const perLine = [
    ['RADIO_FREQUENCY_FEE', '1.67', 'PLAN_ZA_TIM 6'],
    ['NETWORK_ACCESS_FEE', '3.33', 'PLAN_ZA_TIM 6'],
  ];
  expect(items.map(({ kind, price, clause }) => [kind, price.gross, clause])).toEqual([
    ['MONTHLY_FEE', '100.00', 'PLAN_ZA_TIM 4'],
    ...perLine,
    ...perLine,
    ['PREPAID_MEMBER_FEE', '6.67', 'PLAN_ZA_TIM 3'],
    ['MANDATORY_TOP_UP', '50.00', 'PLAN_ZA_TIM 5'],
    ['TOP_UP_SURCHARGE', '5.00', 'PLAN_ZA_TIM 5'],
  ]);
  expect(items[0].explanation).toBe('300.00 kn × 10/30 days = 100.00 kn.');
  expect(items[1].price.vat).toBe('0.00');
});

test('PZT-5b: the cap is per member and period, and only a prepaid member that is in the team is topped up', async () => {
  const { timski, company, team, read, member, topUp } = await teamOn('2026-03-01', L, { prepaid: 2 });
  const [one, other] = team.prepaid;
  const joining = await company.line('BONOVI', { registered: true });
  await timski.do('addTeamMember', member(joining));
  await timski.do('removeTeamMember', member(other));
  for (const line of [joining, team.lines[0]])
    expect(await timski.refusals('topUpMember', topUp(line, '1'))).toEqual(['NOT_A_PREPAID_MEMBER PLAN_ZA_TIM 5']);

  await timski.do('topUpMember', topUp(one, '120.50'));
  await timski.do('topUpMember', topUp(other, '300'));
  expect((await timski.speaking('hr').attempt('topUpMember', topUp(one, '179.51'))).userErrors).toMatchObject([
    {
      code: 'TOP_UP_CAP_EXCEEDED',
      field: ['input', 'amount'],
      message: expect.stringContaining('Preostalo je 179,50 kn'),
    },
  ]);
  expect((await read('members { topUps { credited { amount } remaining { amount } } }')).members[2].topUps).toEqual({
    credited: '170.50',
    remaining: '179.50',
  });

  await timski.advanceTo('2026-04-01');
  expect(await billed(company, '2026-03', 'EXTRA_TOP_UP')).toEqual(['120.50', '300.00']);
  expect(await timski.refusals('topUpMember', topUp(one, '300'))).toEqual([]);
  expect(await timski.refusals('topUpMember', topUp(other, '1'))).toEqual(['NOT_A_PREPAID_MEMBER PLAN_ZA_TIM 5']);
});

test('PZT-5b: the catalog can make the cap one for the whole team', async () => {
  const env = catalogWith('ht.yaml', 'capPer: member', 'capPer: team');
  const { timski, team, topUp } = await teamOn('2026-03-01', L, { prepaid: 2, env });
  await timski.do('topUpMember', topUp(team.prepaid[0], '250'));
  expect(await timski.refusals('topUpMember', topUp(team.prepaid[1], '0.01'))).toEqual([
    'TOP_UP_CAP_EXCEEDED PLAN_ZA_TIM 5',
  ]);
});

test('PZT-5c, PZT-7, PZT-10d: a registered prepaid line comes and goes by the month, and keeps its tariff', async () => {
  const { timski, company, member } = await teamOn('2026-03-10', L);
  const line = await company.line('BONOVI');
  expect(await timski.refusals('addTeamMember', member(line))).toEqual(['PREPAID_NOT_REGISTERED PLAN_ZA_TIM 7']);
  await timski.do('registerLine', { lineId: line.id });
  const { outcome } = await timski.do('addTeamMember', member(line));
  expect(outcome.charges).toMatchObject([
    { kind: 'MANDATORY_TOP_UP', period: '2026-04' },
    { kind: 'TOP_UP_SURCHARGE', period: '2026-04' },
  ]);

  await timski.advanceTo('2026-04-10');
  expect((await timski.do('removeTeamMember', member(line))).outcome.charges).toEqual([]);
  await timski.advanceTo('2026-05-10');
  expect(await timski.read(line.id, 'team { id } contract { id } prepaidBalance { amount }')).toEqual({
    team: null,
    contract: { id: line.contractId },
    prepaidBalance: '50.00',
  });
  await timski.do('addTeamMember', member(line));
  await timski.advanceTo('2026-07-01');
  const fees = ['03', '04', '05', '06'].map((month) => billed(company, `2026-${month}`, 'PREPAID_MEMBER_FEE'));
  expect(await Promise.all(fees)).toEqual([[], ['20.00'], [], ['20.00']]);
});

test('PZT-8: a team has from two postpaid lines up to its cap, four prepaid ones, and a postpaid holder', async () => {
  const { timski, company } = await teamOn('2026-03-01', L);
  const [lines, prepaid] = [await company.lines(11), await company.lines(5, 'BONOVI', { registered: true })];
  const refusals = (...request) => timski.refusals('createTeam', forming(company, ...request), { dryRun: true });
  for (const [code, most] of [
    [L, 2],
    [XL_PLUS, 3],
    [XXL_PLUS, 10],
  ]) {
    expect(await refusals(code, [...lines.slice(0, most), ...prepaid.slice(1)])).toEqual([]);
    expect(await refusals(code, [...lines.slice(0, most + 1), ...prepaid])).toEqual([
      'TOO_MANY_MEMBERS PLAN_ZA_TIM 8',
      'TOO_MANY_PREPAID_MEMBERS PLAN_ZA_TIM 8',
    ]);
  }
  const two = lines.slice(0, 2);
  expect(await refusals(L, [lines[0], prepaid[0]])).toEqual(['TOO_FEW_MEMBERS PLAN_ZA_TIM 8']);
  expect(await refusals(L, two, null)).toEqual(['HOLDER_REQUIRED PLAN_ZA_TIM 10']);
  for (const holder of [prepaid[0], lines[2]])
    expect(await refusals(L, [...two, prepaid[0]], holder)).toEqual(['HOLDER_NOT_ELIGIBLE PLAN_ZA_TIM 10']);
  const { userErrors } = await timski.speaking('hr').quote('createTeam', forming(company, L, lines.slice(0, 3)));
  expect(userErrors[0].message).toBe(
    'Tarifa Plan za tim L prima 2 priključka, a tim bi imao 3. Plan za tim XL+ prima 3.',
  );
});

test('PZT-9: lines past the fourth come from 2014-04-24, cost 100 a month, and move up when one leaves', async () => {
  const { timski, company, team, read, member, removal } = await teamOn('2014-04-23', XXL_PLUS, { size: 4 });
  const [fifth, sixth] = await company.lines(2);
  const five = forming(company, XXL_PLUS, [fifth, sixth, ...(await company.lines(3))]);
  expect(await timski.refusals('createTeam', five)).toEqual(['TOO_MANY_MEMBERS PLAN_ZA_TIM 8']);
  const early = await timski.quote('addTeamMember', member(fifth));
  expect(early.outcome.effectiveAt).toBe(instantOf('2014-05-01 00:00'));
  await timski.advanceTo('2014-04-24');
  for (const line of [fifth, sixth]) await timski.do('addTeamMember', member(line));
  await timski.do('removeTeamMember', removal([[team.lines[1], 'CLOSE']]));
  await timski.advanceTo('2014-06-01');
  expect(await billed(company, '2014-04', 'EXTRA_MEMBER_FEE')).toEqual(['23.33', '23.33']);
  expect((await company.invoice('2014-05')).items.filter(({ kind }) => kind === 'EXTRA_MEMBER_FEE')).toMatchObject([
    { phoneNumber: sixth.phoneNumber, clause: 'PLAN_ZA_TIM 9', price: { net: '80.00', gross: '100.00' } },
  ]);
  expect((await read('members { isExtra }')).members.map(({ isExtra }) => isExtra)).toEqual([
    false,
    false,
    false,
    false,
    true,
  ]);
});

test("PZT-10a: a leaving holder needs a successor that stays, who takes over at the period's end", async () => {
  const { timski, company, team, read, member, removal } = await teamOn('2026-03-01', XXL_PLUS, {
    size: 4,
    prepaid: 1,
  });
  const [holder, successor, leaving] = team.lines;
  const joining = await company.line('SOLO_100');
  await timski.do('addTeamMember', member(joining));
  await timski.do('removeTeamMember', removal([[leaving, 'SOLO_100']]));
  const leave = (newHolder) => removal([[holder, 'SOLO_800']], newHolder);
  expect(await timski.refusals('removeTeamMember', leave())).toEqual(['HOLDER_REQUIRED PLAN_ZA_TIM 10']);
  for (const line of [joining, leaving, team.prepaid[0]]) {
    expect(await timski.refusals('removeTeamMember', leave(line))).toEqual(['HOLDER_NOT_ELIGIBLE PLAN_ZA_TIM 10']);
    expect(await timski.refusals('reassignHolder', member(line))).toEqual(['HOLDER_NOT_ELIGIBLE PLAN_ZA_TIM 10']);
  }
  expect(await timski.refusals('removeTeamMember', leave(holder))).toEqual(['HOLDER_NOT_ELIGIBLE PLAN_ZA_TIM 10']);

  await timski.do('removeTeamMember', leave(successor));
  expect((await read('holder { id }')).holder.id).toBe(holder.id);
  await timski.advanceTo('2026-04-01 00:00');
  expect((await read('holder { id }')).holder.id).toBe(successor.id);
  expect((await timski.read(holder.id, 'contract { tariff { code } }')).contract.tariff.code).toBe('SOLO_800');
});

test('PZT-10b: below two postpaid lines the team dissolves, free, and the commitment goes on with the holder', async () => {
  const { timski, company, team, read, removal } = await teamOn('2026-01-01', L, {
    prepaid: 1,
    commitment: upfront(24, 'PHONE_M'),
  });
  const [holder, other] = team.lines;
  await timski.advanceTo('2026-03-10');
  expect(await timski.refusals('removeTeamMember', removal([[other, 'CLOSE']]))).toEqual([
    'DESTINATION_REQUIRED PLAN_ZA_TIM 10',
  ]);
  const dissolved = await timski.do(
    'removeTeamMember',
    removal([
      [other, 'CLOSE'],
      [holder, 'SOLO_400'],
    ]),
  );
  expect(dissolved.outcome).toMatchObject({ effectiveAt: instantOf('2026-04-01 00:00'), charges: [] });
  expect(notesOf(dissolved)).toEqual(['TEAM_DISSOLVED PLAN_ZA_TIM 10', 'COMMITMENT_CHANGED PLAN_ZA_TIM 10']);

  await timski.advanceTo('2026-05-01');
  await company.pay();
  expect(await read('status holder { id } members { status }')).toEqual({ status: 'ENDED', holder: null, members: [] });
  expect(await timski.read(other.id, 'status')).toEqual({ status: 'CLOSED' });
  expect(await timski.read(team.prepaid[0].id, 'status team { id }')).toEqual({ status: 'ACTIVE', team: null });
  expect(await billed(company, '2026-04', 'MONTHLY_FEE')).toEqual(['400.00']);
  const { contract } = await timski.read(holder.id, 'contract { id commitment { lastDay billedFees paidInvoices } }');
  expect(contract.commitment).toEqual({ lastDay: '2027-12-31', billedFees: 4, paidInvoices: 4 });
  const { outcome } = await timski.quote('terminateContract', { contractId: contract.id });
  expect(stated(outcome.charges)).toEqual([['EARLY_TERMINATION_FEE', '1200.00']]);
});

test("PZT-10b: as a team dissolves, no line but the holder's takes its commitment along", async () => {
  const { timski, team, removal } = await teamOn('2026-01-01', L, { commitment: upfront(24, 'PHONE_M') });
  await timski.do('removeTeamMember', removal(team.lines.map((line) => [line, 'SOLO_400']).reverse()));
  await timski.advanceTo('2026-02-01');

  const lines = await Promise.all(team.lines.map(({ id }) => timski.read(id, 'contract { commitment { lastDay } }')));
  expect(lines.map(({ contract }) => contract.commitment)).toEqual([{ lastDay: '2027-12-31' }, null]);
});

test('PZT-17: a reserved line joins at once only if a seat is free both now and then', async () => {
  const { timski, company, team, read, member, change, removal, cancellation } = await teamOn('2026-03-10', XL_PLUS);
  const [first, second] = await company.lines(2);
  await timski.do('changeTariff', change(L));
  expect(await timski.refusals('addTeamMember', member(first))).toEqual(['TOO_MANY_MEMBERS PLAN_ZA_TIM 8']);
  await timski.do('cancelScheduledChange', await cancellation('TARIFF_CHANGE'));
  expect((await timski.do('addTeamMember', member(first))).outcome.effectiveAt).toBe(instantOf('2026-03-10'));

  await timski.do('removeTeamMember', removal([[team.lines[1], 'CLOSE']]));
  expect((await timski.do('addTeamMember', member(second))).outcome.effectiveAt).toBe(instantOf('2026-04-01 00:00'));
  await timski.advanceTo('2026-03-31 23:59:59.999');
  expect(await statuses(read)).toEqual(['ACTIVE', 'LEAVING', 'ACTIVE', 'JOINING']);
  await timski.advanceTo('2026-04-01 00:00');
  expect(await statuses(read)).toEqual(['ACTIVE', 'ACTIVE', 'ACTIVE']);
});

test('PZT-17: a cancelled join or removal leaves everything as it was, and one in force cannot be cancelled', async () => {
  const { timski, company, team, read, member, removal, cancellation } = await teamOn('2026-03-01', XXL_PLUS, {
    size: 3,
  });
  const solo = await company.line('SOLO_100');
  await timski.do('addTeamMember', member(solo));
  await timski.do('removeTeamMember', removal([[team.lines[0], 'SOLO_800']], team.lines[1]));
  for (const kind of ['JOIN', 'REMOVAL']) await timski.do('cancelScheduledChange', await cancellation(kind));
  await timski.do('removeTeamMember', removal([[team.lines[2], 'CLOSE']]));
  const late = await cancellation('REMOVAL');
  await timski.advanceTo('2026-05-01');
  expect(await timski.refusals('cancelScheduledChange', late)).toEqual(['NOT_FOUND']);
  expect((await read('holder { id }')).holder.id).toBe(team.lines[0].id);
  expect(await billed(company, '2026-04', 'MONTHLY_FEE')).toEqual(['750.00', '100.00']);
});
