import { given, L, when, XL_PLUS, XXL_PLUS } from '../../support/rules';

test('PZT-18: the signed tariff is a floor, which the twelfth paid invoice lowers by one step for good', () => {
  const { company, change } = given.teamOn('2026-01-01', XXL_PLUS, { commitment: { months: 24 } });
  const refusals = (code) => when.quoted('changeTariff', change(code)).refusals;
  when.clockReaches('2027-01-10');
  company.pay(11);
  expect(refusals(XL_PLUS)).toEqual(['DOWNGRADE_TOO_EARLY PLAN_ZA_TIM 18']);
  company.pay();
  expect(refusals(L)).toEqual(['DOWNGRADE_TOO_FAR PLAN_ZA_TIM 18']);
  expect(when.done('changeTariff', change(XL_PLUS)).outcome.charges).toEqual([]);
  when.clockReaches('2027-02-10');
  expect(refusals(L)).toEqual(['DOWNGRADE_TOO_FAR PLAN_ZA_TIM 18']);
  when.done('changeTariff', change(XXL_PLUS));
  when.clockReaches('2027-03-10');
  expect(refusals(XL_PLUS)).toEqual([]);
  when.clockReaches('2027-12-01');
  expect(refusals(L)).toEqual([]);
});

test.each(['2026-02-10', '2026-02-01 00:00'])(
  'PZT-10a: a holder that hands the role on at %s still leaves as a holder in that period',
  (time) => {
    const { team, member, removal } = given.teamOn('2026-01-01', XL_PLUS, { size: 3 });
    const close = () => when.tried('removeTeamMember', removal([[team.lines[0], 'CLOSE']])).refusals;
    when.clockReaches(time);
    when.done('reassignHolder', member(team.lines[1]));
    expect(close()).toEqual(['DOWNGRADE_TOO_FAR PLAN_ZA_TIM 10']);
    when.clockReaches('2026-03-01 00:00');
    expect(close()).toEqual([]);
  },
);

test('PZT-11, PZT-18: what was allowed because a commitment runs out cannot be brought inside it by a suspension', () => {
  const commitment = { months: 12 };
  const { company, contract, member, change, cancellation } = given.teamOn('2026-01-01', XXL_PLUS, {
    commitment,
  });
  const [solo, other] = [company.line('SOLO_200', { commitment }), company.line('SOLO_200')];
  when.clockReaches('2026-12-02');
  when.done('changeTariff', change(L));
  expect(when.tried('suspendContract', contract).refusals).toEqual(['CHANGE_PENDING PLAN_ZA_TIM 18']);
  when.done('cancelScheduledChange', cancellation('TARIFF_CHANGE'));

  for (const line of [solo, other]) when.done('addTeamMember', member(line));
  expect(when.tried('suspendContract', { contractId: solo.contractId }).refusals).toEqual(['CONTRACT_NOT_ACTIVE']);
  expect(when.tried('signCommitment', { contractId: other.contractId, commitment }).refusals).toEqual([
    'CONTRACT_NOT_ACTIVE',
  ]);
  expect(when.tried('suspendContract', contract).refusals).toEqual([]);
});

test("PZT-10c, PZT-10d: a leaving holder keeps the team's value until 12 invoices are paid; others go anywhere", () => {
  const { company, team, removal, contract } = given.teamOn('2026-01-01', XL_PLUS, { size: 3 });
  const [holder, other] = team.lines;
  const refusals = (line, to) =>
    when.quoted('removeTeamMember', removal([[line, to]], line === holder ? other : undefined)).refusals;
  when.clockReaches('2027-01-05');
  company.pay(11);
  expect(refusals(holder, 'SOLO_500')).toEqual([]);
  expect(refusals(holder, 'SOLO_400')).toEqual(['DOWNGRADE_TOO_EARLY PLAN_ZA_TIM 10']);
  company.pay();
  expect(refusals(holder, 'SOLO_400')).toEqual([]);
  for (const to of ['SOLO_200', 'BONOVI', 'CLOSE']) {
    expect(refusals(holder, to)).toEqual(['DOWNGRADE_TOO_FAR PLAN_ZA_TIM 10']);
    expect(refusals(other, to)).toEqual([]);
  }
  expect(refusals(other, L)).toEqual(['TARIFF_NOT_AVAILABLE']);

  when.done('signCommitment', { ...contract, commitment: { months: 12 } });
  expect(refusals(holder, 'SOLO_400')).toEqual(['DOWNGRADE_TOO_EARLY PLAN_ZA_TIM 10']);
});

test.each([
  ['SOLO_500', 0, []],
  ['SOLO_400', 11, ['DOWNGRADE_TOO_EARLY PLAN_ZA_TIM 10']],
  ['SOLO_400', 12, []],
  ['SOLO_200', 12, ['DOWNGRADE_TOO_FAR PLAN_ZA_TIM 10']],
])(
  'PZT-10c: a holder that leaves XL+ for %s after %i paid invoices is refused with %j',
  (tariffCode, paid, refusals) => {
    const { company, team, removal } = given.teamOn('2026-01-01', XL_PLUS, { size: 3 });
    when.clockReaches('2027-01-01');
    company.pay(paid);

    const answer = when.tried('removeTeamMember', removal([[team.lines[0], tariffCode]], team.lines[1]));

    expect(answer.refusals).toEqual(refusals);
  },
);
