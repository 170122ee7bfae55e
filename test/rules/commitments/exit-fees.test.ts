import { given, move, verdictOf, when, withPhone } from '../../support/rules';

// Each line has a subsidy of 100.00 with VAT, and 25.00 a month without it through December. From 18 September 85.83
// remain, which is less than the subsidy but 100.42 with VAT. From the 19th 85.00 remain, 99.45 with VAT.
describe.each([
  ['2017-09-18', '100.00'],
  ['2017-09-19', '99.45'],
])('BILL-5: "the lesser of" compares amounts with VAT, so on %s it is %s', (day, fee) => {
  test.each([
    ['SUP-12', 'SUPER_25', 'terminateContract', 'EARLY_TERMINATION_FEE', 'SUPER 12'],
    ['SUP-6d', 'SUPER_25', 'changeTariff', 'DOWNGRADE_FEE', 'SUPER 6'],
    ['OPT-17', 'OPTIMUM_25', 'terminateContract', 'EARLY_TERMINATION_FEE', 'OPTIMUM 17'],
    ['OPT-2b', 'OPTIMUM_25', 'changeTariff', 'DOWNGRADE_FEE', 'OPTIMUM 2'],
  ])('%s: on %s, for %s', (_rule, tariffCode, request, kind, clause) => {
    const { line } = given.subscriberAt('2017-01-01', tariffCode, withPhone(12));

    when.clockReaches(day);

    expect(verdictOf(when.quoted(request, move(line.contractId, 'SUPER_15')))).toEqual([`${kind} ${fee} ${clause}`]);
  });

  test('TIM-4f: for a line that joins a team', () => {
    const company = given.businessAt('2017-01-01');
    const [team, line] = [company.team('S140'), company.line('SUPER_25', withPhone(12))];

    when.clockReaches(day);

    expect(verdictOf(when.quoted('addTeamMember', { teamId: team.id, lineId: line.id }))).toEqual([
      `EARLY_TERMINATION_FEE ${fee} TEAM_TARIFFS 4`,
    ]);
  });
});
