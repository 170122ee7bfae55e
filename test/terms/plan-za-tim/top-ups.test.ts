import { billedAs, given, L, verdictOf, when } from '../../support/rules';

test('PZT-5a: a prepaid member is billed 50 and 5 on joining, and again as each period starts', () => {
  const { company } = given.teamOn('2026-03-31 23:59', L, { prepaid: 1 });

  when.clockReaches('2026-05-01 00:00');

  for (const period of ['2026-03', '2026-04']) {
    expect(billedAs(company, period, 'MANDATORY_TOP_UP')).toEqual(['50.00']);
    expect(billedAs(company, period, 'TOP_UP_SURCHARGE')).toEqual(['5.00']);
  }
});

test.each([
  ['HRK', '300.00', ['EXTRA_TOP_UP 300.00 PLAN_ZA_TIM 5']],
  ['HRK', '300.01', ['TOP_UP_CAP_EXCEEDED PLAN_ZA_TIM 5']],
  // BILL-10: 46.45 less 6.64.
  ['EUR', '39.81', ['EXTRA_TOP_UP 39.81 PLAN_ZA_TIM 5']],
  ['EUR', '39.82', ['TOP_UP_CAP_EXCEEDED PLAN_ZA_TIM 5']],
])('PZT-5b: the cap includes the mandatory top-up: %s %s gives %j', (currency, amount, verdict) => {
  const { team, topUp } = given.teamOn('2026-03-01', L, { prepaid: 1, account: { currency } });

  const answer = when.tried('topUpMember', topUp(team.prepaid[0], amount));

  expect(verdictOf(answer)).toEqual(verdict);
});

test('PZT-5b: the cap is for each member and each period', () => {
  const { team, topUp } = given.teamOn('2026-03-01', L, { prepaid: 2 });
  const [full, other] = team.prepaid;
  when.done('topUpMember', topUp(full, '300'));

  when.clockReaches('2026-03-31 23:59');
  expect(when.tried('topUpMember', topUp(full, '0.01')).refusals).toEqual(['TOP_UP_CAP_EXCEEDED PLAN_ZA_TIM 5']);
  expect(when.tried('topUpMember', topUp(other, '300')).refusals).toEqual([]);

  when.clockReaches('2026-04-01 00:00');
  expect(when.tried('topUpMember', topUp(full, '300')).refusals).toEqual([]);
});

test.each([
  [true, []],
  [false, ['PREPAID_NOT_REGISTERED PLAN_ZA_TIM 7']],
])('PZT-7: a prepaid line that joins with registered %s is refused with %j', (registered, refusals) => {
  const { company, member } = given.teamOn('2026-03-01', L);

  const answer = when.tried('addTeamMember', member(company.line('BONOVI', { registered })));

  expect(answer.refusals).toEqual(refusals);
});
