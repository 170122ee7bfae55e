import { stated } from '../../support/client';
import { billed, L, onInstalments, teamOn, upfront, XL_PLUS, XXL_PLUS } from '../../support/plan-za-tim';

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

test('PZT-22: months spent suspended do not count toward HOP', async () => {
  const { timski, read, contract } = await teamOn('2026-01-01', L, { commitment: onInstalments(24, 'PHONE_S') });
  await timski.do('suspendContract', contract);
  await timski.advanceTo('2026-04-10');
  await timski.do('resumeContract', contract);
  expect((await read('hop { eligibleFrom }')).hop.eligibleFrom).toBe('2026-09-01');
});
