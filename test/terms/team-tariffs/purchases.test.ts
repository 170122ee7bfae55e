import { budgetOf, given, verdictOf, when } from '../../support/rules';

test.each([
  ['XXS30', 12, '150.00', '0.00'],
  ['XXS30', 24, '1.00', '1.00'],
  ['XS80', 12, '1.00', '51.00'],
])('TIM-4c: on %s for %i months a phone of 250.00 costs %s and leaves %s', (tariffCode, months, price, left) => {
  const team = given.businessAt('2026-01-01').team(tariffCode, { size: 1, commitment: { months } });

  const answer = when.tried('buyDevice', { teamId: team.id, deviceCode: 'PHONE_S' });

  expect(verdictOf(answer)).toEqual([`DEVICE ${price} TEAM_TARIFFS 4`]);
  expect(budgetOf(team)[2]).toBe(left);
});

test.each([
  [12, '2026-12-31 23:59', [], ['1200.00', '0.00', '1200.00']],
  [12, '2027-01-01 00:00', ['NO_ACTIVE_COMMITMENT TEAM_TARIFFS 4'], null],
  [24, '2026-12-31 23:59', ['COMMITMENT_ALREADY_RUNNING TEAM_TARIFFS 4'], ['1200.00', '0.00', '1200.00']],
])('TIM-4l: extending %i months from January 2026 at %s is refused with %j', (months, time, refusals, budget) => {
  const team = given.businessAt('2026-01-01').team('S140', { commitment: { months } });

  when.clockReaches(time);

  expect(when.tried('extendCommitment', { teamId: team.id, annexReference: 'A-1' }).refusals).toEqual(refusals);
  expect(budgetOf(team)).toEqual(budget);
});
