import { stated } from '../../support/client';
import { billed, L, onInstalments, teamOn, upfront, XL_PLUS, XXL_PLUS } from '../../support/plan-za-tim';

test.each(['2026-02-10', '2026-02-01 00:00'])(
  'PZT-10a: a holder that hands the role on at %s still leaves as a holder in that period',
  async (when) => {
    const { timski, team, member, removal } = await teamOn('2026-01-01', XL_PLUS, { size: 3 });
    const close = () => timski.refusals('removeTeamMember', removal([[team.lines[0], 'CLOSE']]));
    await timski.advanceTo(when);
    await timski.do('reassignHolder', member(team.lines[1]));
    expect(await close()).toEqual(['DOWNGRADE_TOO_FAR PLAN_ZA_TIM 10']);
    await timski.advanceTo('2026-03-01 00:00');
    expect(await close()).toEqual([]);
  },
);

test("PZT-10b: dissolving step by step does not shed the commitment through the holder's successor", async () => {
  const { timski, team, removal, cancellation } = await teamOn('2026-01-01', XL_PLUS, {
    size: 3,
    commitment: upfront(24, 'PHONE_M'),
  });
  const [holder, successor, last] = team.lines;
  await timski.do('removeTeamMember', removal([[holder, 'SOLO_500']], successor));
  expect(
    await timski.refusals(
      'removeTeamMember',
      removal([
        [last, 'CLOSE'],
        [successor, 'CLOSE'],
      ]),
    ),
  ).toEqual(['DOWNGRADE_TOO_FAR PLAN_ZA_TIM 10']);
  await timski.do(
    'removeTeamMember',
    removal([
      [last, 'CLOSE'],
      [successor, 'SOLO_500'],
    ]),
  );
  expect(await timski.refusals('cancelScheduledChange', await cancellation('REMOVAL'))).toEqual([
    'CHANGE_NOT_CANCELLABLE PLAN_ZA_TIM 17',
  ]);
  await timski.advanceTo('2026-02-01');
  const { contract } = await timski.read(successor.id, 'contract { id commitment { subsidy { amount } } }');
  expect(contract.commitment).toEqual({ subsidy: '1800.00' });
  expect(await timski.refusals('changeTariff', { contractId: contract.id, tariffCode: 'BONOVI' })).toEqual([
    'DOWNGRADE_TOO_FAR PLAN_ZA_TIM 18',
  ]);
});

test("PZT-23, BILL-4: a higher tariff's HOP subsidy cannot be kept without the tariff", async () => {
  const { timski, company, team, contract, hop, removal, cancellation } = await teamOn('2026-01-01', L, {
    commitment: upfront(12, 'PHONE_S'),
  });
  await timski.advanceTo('2026-07-01');
  await timski.do('renewWithHop', hop(upfront(24, 'PHONE_L'), XXL_PLUS));
  const cancel = async () => timski.refusals('cancelScheduledChange', await cancellation('TARIFF_CHANGE'));
  expect(await cancel()).toEqual(['COMMITMENT_ALREADY_RUNNING PLAN_ZA_TIM 17']);
  expect(
    await timski.refusals(
      'removeTeamMember',
      removal([
        [team.lines[1], 'CLOSE'],
        [team.lines[0], 'SOLO_400'],
      ]),
    ),
  ).toEqual(['DOWNGRADE_TOO_FAR PLAN_ZA_TIM 10']);
  expect(stated((await timski.do('terminateContract', contract)).outcome.charges)).toEqual([
    ['EARLY_TERMINATION_FEE', '3000.00'],
  ]);
  await timski.do('cancelScheduledChange', await cancellation('TERMINATION'));
  await timski.advanceTo('2026-09-01');
  expect(await billed(company, '2026-08', 'MONTHLY_FEE')).toEqual(['750.00']);
});

test('BILL-2: suspending overnight saves nothing, and adds nothing to the commitment', async () => {
  const { timski, company, read, contract } = await teamOn('2026-04-01', L, { commitment: { months: 12 } });
  for (const [from, until] of [
    ['2026-04-10 23:00', '2026-04-11 01:00'],
    ['2026-04-20 00:01', '2026-04-21 23:59'],
  ]) {
    await timski.advanceTo(from);
    await timski.do('suspendContract', contract);
    await timski.advanceTo(until);
    await timski.do('resumeContract', contract);
  }
  await timski.advanceTo('2026-05-01');
  expect((await company.invoice('2026-04')).total.gross).toBe('330.00');
  expect((await read('commitment { lastDay }')).commitment.lastDay).toBe('2027-03-31');
});

test('PZT-17: a removal or a move up cannot be cancelled once its seat is promised', async () => {
  const { timski, company, team, member, change, removal, cancellation } = await teamOn('2026-03-01', XL_PLUS, {
    size: 3,
  });
  const [one, other] = await company.lines(2, 'SOLO_100');
  const cancel = async (kind) => timski.refusals('cancelScheduledChange', await cancellation(kind));
  await timski.do('removeTeamMember', removal([[team.lines[2], 'CLOSE']]));
  await timski.do('addTeamMember', member(one));
  expect(await cancel('REMOVAL')).toEqual(['TOO_MANY_MEMBERS PLAN_ZA_TIM 8']);
  await timski.do('removeTeamMember', removal([[team.lines[1], 'CLOSE']]));
  expect(await cancel('JOIN')).toEqual(['TOO_FEW_MEMBERS PLAN_ZA_TIM 8']);

  await timski.do('changeTariff', change(XXL_PLUS));
  for (const line of [other, await company.line('SOLO_100')]) await timski.do('addTeamMember', member(line));
  expect(await cancel('TARIFF_CHANGE')).toEqual(['TOO_MANY_MEMBERS PLAN_ZA_TIM 8']);
});

test("PZT-8: a prepaid member's own contract is no way past the team's caps", async () => {
  const { timski, company, team, member } = await teamOn('2026-03-01', L, { prepaid: 4 });
  const { contractId } = team.prepaid[0];
  expect(await timski.refusals('changeTariff', { contractId, tariffCode: 'SOLO_100' })).toEqual(['ALREADY_IN_TEAM']);
  const ended = await timski.do('terminateContract', { contractId }, undefined, 'scheduledChanges { id }');
  await timski.do('addTeamMember', member(await company.line('BONOVI', { registered: true })));
  expect(await timski.refusals('cancelScheduledChange', { changeId: ended.contract.scheduledChanges[0].id })).toEqual([
    'TOO_MANY_PREPAID_MEMBERS PLAN_ZA_TIM 8',
  ]);
});

test('PZT-11, PZT-18: what was allowed because a commitment runs out cannot be brought inside it by a suspension', async () => {
  const commitment = { months: 12 };
  const { timski, company, contract, member, change, cancellation } = await teamOn('2026-01-01', XXL_PLUS, {
    commitment,
  });
  const [solo, other] = [await company.line('SOLO_200', { commitment }), await company.line('SOLO_200')];
  await timski.advanceTo('2026-12-02');
  await timski.do('changeTariff', change(L));
  expect(await timski.refusals('suspendContract', contract)).toEqual(['CHANGE_PENDING PLAN_ZA_TIM 18']);
  await timski.do('cancelScheduledChange', await cancellation('TARIFF_CHANGE'));

  for (const line of [solo, other]) await timski.do('addTeamMember', member(line));
  expect(await timski.refusals('suspendContract', { contractId: solo.contractId })).toEqual(['CONTRACT_NOT_ACTIVE']);
  expect(await timski.refusals('signCommitment', { contractId: other.contractId, commitment })).toEqual([
    'CONTRACT_NOT_ACTIVE',
  ]);
  expect(await timski.refusals('suspendContract', contract)).toEqual([]);
});

test('PZT-15: the discounts received stay the same when the contract passes between a business and a person', async () => {
  const commitment = onInstalments(24, 'PHONE_M');
  const { timski, company, team: fromBusiness } = await teamOn('2026-01-15', XL_PLUS, { commitment });
  const person = await timski.person('HT');
  const fromPerson = await person.team(XL_PLUS, { commitment });
  await timski.advanceTo('2026-04-10');
  await timski.do('transferContract', { contractId: fromBusiness.id, toAccountId: person.id });
  await timski.do('transferContract', { contractId: fromPerson.id, toAccountId: company.id });
  await timski.advanceTo('2026-05-10');
  const quote = async ({ id }) => stated((await timski.quote('terminateContract', { contractId: id })).outcome.charges);
  expect(await quote(fromBusiness)).toEqual([
    ['EARLY_TERMINATION_FEE', '150.00'],
    ['INSTALMENT_PAYOFF', '3000.00'],
  ]);
  expect(await quote(fromPerson)).toEqual([['INSTALMENT_PAYOFF', '3000.00']]);
});

test('PZT-22: months spent suspended do not count toward HOP', async () => {
  const { timski, read, contract } = await teamOn('2026-01-01', L, { commitment: onInstalments(24, 'PHONE_S') });
  await timski.do('suspendContract', contract);
  await timski.advanceTo('2026-04-10');
  await timski.do('resumeContract', contract);
  expect((await read('hop { eligibleFrom }')).hop.eligibleFrom).toBe('2026-09-01');
});

test("PZT-24: moving the device's line out of the team does not spare its instalments from HOP", async () => {
  const { timski, company, team, hop, removal } = await teamOn('2026-01-15', XL_PLUS, {
    size: 3,
    commitment: onInstalments(12, 'PHONE_S'),
  });
  await timski.do('removeTeamMember', removal([[team.lines[0], 'SOLO_500']], team.lines[1]));
  await timski.advanceTo('2026-07-01');
  await timski.do('renewWithHop', hop(upfront(12, 'PHONE_S')));
  await timski.advanceTo('2026-08-01');
  expect(await billed(company, '2026-07', 'INSTALMENT_PAYOFF')).toEqual(['700.00']);
  expect(await billed(company, '2026-07', 'DEVICE_INSTALMENT')).toEqual([]);
});

test('BILL-11: closing a line, HOP and a cancellation together bill each instalment once', async () => {
  const { timski, company, team, contract, hop, removal, cancellation } = await teamOn('2026-01-15', XL_PLUS, {
    size: 3,
  });
  const line = team.lines[2];
  await timski.do('signCommitment', { ...contract, commitment: onInstalments(12, 'PHONE_S', line.id) });
  await timski.advanceTo('2026-07-01');
  await timski.do('removeTeamMember', removal([[line, 'CLOSE']]));
  expect(await timski.refusals('renewWithHop', hop(onInstalments(12, 'PHONE_S', line.id)))).toEqual([
    'LINE_NOT_ACTIVE',
  ]);
  await timski.do('renewWithHop', hop(upfront(12, 'PHONE_S')));
  expect(await timski.refusals('cancelScheduledChange', await cancellation('REMOVAL'))).toEqual([
    'COMMITMENT_ALREADY_RUNNING PLAN_ZA_TIM 17',
  ]);
  await timski.advanceTo('2026-08-01');
  expect(await billed(company, '2026-07', 'INSTALMENT_PAYOFF')).toEqual(['600.00', '100.00']);
  expect(await billed(company, '2026-07', 'DEVICE_INSTALMENT')).toEqual([]);
});

test('PZT-15, PZT-17: a member cannot slip out of a team by closing or by changing hands', async () => {
  const { timski, team } = await teamOn('2026-01-01', L, { commitment: upfront(24, 'PHONE_M') });
  const lineId = team.lines[0].id;
  const toAccountId = (await timski.person('HT')).id;
  expect(await timski.refusals('closeLine', { lineId })).toEqual(['LINE_NOT_RESERVED']);
  expect(await timski.refusals('activateLine', { lineId, tariffCode: 'SOLO_100' })).toEqual(['LINE_NOT_RESERVED']);
  expect(await timski.refusals('transferLine', { lineId, toAccountId, tariffCode: 'SOLO_100' })).toEqual([
    'INVALID_INPUT PLAN_ZA_TIM 17',
  ]);
});
