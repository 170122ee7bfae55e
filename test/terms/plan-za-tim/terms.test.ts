import {
  billedAs,
  GB,
  given,
  instantOf,
  L,
  onInstalments,
  policyOf,
  ratedOf,
  stated,
  UNIT,
  upfront,
  usage,
  verdictOf,
  when,
  XL_PLUS,
  XXL_PLUS,
} from '../../support/rules';

const forming = (company, tariffCode, lines) => ({
  accountId: company.id,
  tariffCode,
  name: 'Tim',
  lineIds: lines.map(({ id }) => id),
  holderId: lines[0].id,
});

test('PZT-15, BILL-5, BILL-11: fee discounts count as received, instalments fall due, and a cancellation takes both back', () => {
  const { company, contract, cancellation } = given.teamOn('2026-01-15', XL_PLUS, {
    commitment: onInstalments(24, 'PHONE_M'),
  });
  const quote = () => stated(when.quoted('terminateContract', contract).outcome.charges);
  expect(quote()).toEqual([['INSTALMENT_PAYOFF', '3600.00']]);
  when.clockReaches('2026-04-10');
  expect(quote()).toEqual([
    ['EARLY_TERMINATION_FEE', '150.00'],
    ['INSTALMENT_PAYOFF', '3150.00'],
  ]);
  when.done('terminateContract', contract);
  when.done('cancelScheduledChange', cancellation('TERMINATION'));
  when.clockReaches('2026-06-01');
  for (const period of ['2026-04', '2026-05']) expect(company.invoice(period).total.gross).toBe('580.00');
});

test('PZT-17: a removal or a move up cannot be cancelled once its seat is promised', () => {
  const { company, team, member, change, removal, cancellation } = given.teamOn('2026-03-01', XL_PLUS, {
    size: 3,
  });
  const [one, other] = company.lines(2, 'SOLO_100');
  const cancel = (kind) => when.tried('cancelScheduledChange', cancellation(kind)).refusals;
  when.done('removeTeamMember', removal([[team.lines[2], 'CLOSE']]));
  when.done('addTeamMember', member(one));
  expect(cancel('REMOVAL')).toEqual(['TOO_MANY_MEMBERS PLAN_ZA_TIM 8']);
  when.done('removeTeamMember', removal([[team.lines[1], 'CLOSE']]));
  expect(cancel('JOIN')).toEqual(['TOO_FEW_MEMBERS PLAN_ZA_TIM 8']);

  when.done('changeTariff', change(XXL_PLUS));
  for (const line of [other, company.line('SOLO_100')]) when.done('addTeamMember', member(line));
  expect(cancel('TARIFF_CHANGE')).toEqual(['TOO_MANY_MEMBERS PLAN_ZA_TIM 8']);
});

test('PZT-15: the discounts received stay the same when the contract passes between a business and a person', () => {
  const commitment = onInstalments(24, 'PHONE_M');
  const { company, team: fromBusiness } = given.teamOn('2026-01-15', XL_PLUS, { commitment });
  const person = given.person('HT');
  const fromPerson = person.team(XL_PLUS, { commitment });
  when.clockReaches('2026-04-10');
  when.done('transferContract', { contractId: fromBusiness.id, toAccountId: person.id });
  when.done('transferContract', { contractId: fromPerson.id, toAccountId: company.id });
  when.clockReaches('2026-05-10');
  const quote = ({ id }) => stated(when.quoted('terminateContract', { contractId: id }).outcome.charges);
  expect(quote(fromBusiness)).toEqual([
    ['EARLY_TERMINATION_FEE', '150.00'],
    ['INSTALMENT_PAYOFF', '3000.00'],
  ]);
  expect(quote(fromPerson)).toEqual([['INSTALMENT_PAYOFF', '3000.00']]);
});

test('PZT-15, PZT-17: a member cannot slip out of a team by closing or by changing hands', () => {
  const { team } = given.teamOn('2026-01-01', L, { commitment: upfront(24, 'PHONE_M') });
  const lineId = team.lines[0].id;
  const toAccountId = given.person('HT').id;
  expect(when.tried('closeLine', { lineId }).refusals).toEqual(['LINE_NOT_RESERVED']);
  expect(when.tried('activateLine', { lineId, tariffCode: 'SOLO_100' }).refusals).toEqual(['LINE_NOT_RESERVED']);
  expect(when.tried('transferLine', { lineId, toAccountId, tariffCode: 'SOLO_100' }).refusals).toEqual([
    'INVALID_INPUT PLAN_ZA_TIM 17',
  ]);
});

test("PZT-2: a team's lines belong to one account, and a line to one team", () => {
  const { company, team, member } = given.teamOn('2026-03-01', XL_PLUS);
  const foreign = given.company('HT').line();
  expect(when.tried('addTeamMember', member(foreign)).refusals).toEqual(['NOT_FOUND']);
  const [solo, spare] = [company.line('SOLO_100'), company.line()];
  when.done('addTeamMember', member(solo));
  for (const taken of [team.lines[1], solo])
    expect(when.tried('createTeam', forming(company, L, [spare, taken])).refusals).toEqual(['ALREADY_IN_TEAM']);
});

test('PZT-11: a line under a commitment cannot join, judged on the day that it would', () => {
  const { company, member } = given.teamOn('2026-01-15', XL_PLUS);
  const [bound, spare] = [company.line('SOLO_200', { commitment: { months: 12 } }), company.line()];
  when.clockReaches('2026-12-31');
  expect(when.tried('addTeamMember', member(bound)).refusals).toEqual(['LINE_UNDER_COMMITMENT PLAN_ZA_TIM 11']);
  when.clockReaches('2027-01-14');
  const form = () => when.quoted('createTeam', forming(company, L, [bound, spare])).refusals;
  expect(form()).toEqual(['LINE_UNDER_COMMITMENT PLAN_ZA_TIM 11']);
  expect(when.quoted('addTeamMember', member(bound)).refusals).toEqual([]);
  when.clockReaches('2027-01-15 00:00');
  expect(form()).toEqual([]);
});

test("PZT-17: forming a team is immediate, and ends its lines' own contracts that day", () => {
  const { company } = given.teamOn('2026-04-01', L);
  const lines = company.lines(2, 'SOLO_100');
  when.clockReaches('2026-04-16');
  const { outcome } = when.done('createTeam', forming(company, XL_PLUS, lines));
  expect(outcome.effectiveAt).toBe(instantOf('2026-04-16'));
  when.clockReaches('2026-05-01');
  expect(billedAs(company, '2026-04', 'MONTHLY_FEE')).toEqual(['300.00', '50.00', '50.00', '225.00']);
});

const [FEW, MANY] = [['TOO_FEW_MEMBERS PLAN_ZA_TIM 8'], ['TOO_MANY_MEMBERS PLAN_ZA_TIM 8']];

test.each([
  [L, 1, 0, FEW],
  [L, 2, 4, []],
  [L, 2, 5, ['TOO_MANY_PREPAID_MEMBERS PLAN_ZA_TIM 8']],
  [L, 3, 0, MANY],
  [XL_PLUS, 3, 0, []],
  [XL_PLUS, 4, 0, MANY],
  [XXL_PLUS, 10, 4, []],
  [XXL_PLUS, 11, 0, MANY],
])('PZT-8: %s with %i postpaid and %i prepaid lines is refused with %j', (tariffCode, size, prepaid, refusals) => {
  const company = given.businessAt('2026-03-01', { operatorCode: 'HT' });

  const answer = when.tried('createTeam', company.formation(tariffCode, { size, prepaid }).input);

  expect(answer.refusals).toEqual(refusals);
});

test.each([
  ['PZT-2', 'PLAN_ZA_TIM_XXL', 2, '2014-08-05 23:59', []],
  ['PZT-2', 'PLAN_ZA_TIM_XXL', 2, '2014-08-06 00:00', ['TARIFF_NOT_AVAILABLE PLAN_ZA_TIM 2']],
  ['PZT-9', XXL_PLUS, 4, '2014-04-23 23:59', []],
  ['PZT-9', XXL_PLUS, 5, '2014-04-23 23:59', MANY],
  ['PZT-9', XXL_PLUS, 5, '2014-04-24 00:00', []],
])('%s: %s with %i lines at %s is refused with %j', (_rule, tariffCode, size, time, refusals) => {
  const company = given.businessAt(time, { operatorCode: 'HT' });

  const answer = when.tried('createTeam', company.formation(tariffCode, { size }).input);

  expect(answer.refusals).toEqual(refusals);
});

// The tariff, 5 + 10 for each postpaid line, 100 for each past the fourth, and 20 + 50 + 5 for each prepaid member.
test.each([
  [L, 2, 0, '330.00'],
  [L, 2, 1, '405.00'],
  [XL_PLUS, 3, 0, '495.00'],
  [XXL_PLUS, 4, 0, '810.00'],
  [XXL_PLUS, 5, 0, '925.00'],
  [XXL_PLUS, 10, 0, '1500.00'],
])(
  'PZT-3, PZT-6, PZT-9: a month of %s with %i postpaid and %i prepaid lines is %s',
  (tariffCode, size, prepaid, gross) => {
    const { company } = given.teamOn('2026-03-01', tariffCode, { size, prepaid });

    when.clockReaches('2026-04-01');

    expect(company.invoice('2026-03').total.gross).toBe(gross);
  },
);

test.each([
  [400, []],
  [401, ['0.50']],
])('PZT-2: the lines share 1000 messages, so 600 and %i more are billed as %j', (count, amounts) => {
  const { company, team } = given.teamOn('2026-03-01', L);

  when.used(usage(team.lines[0], 'SMS', '2026-03-01', 600), usage(team.lines[1], 'SMS', '2026-03-01', count));
  when.clockReaches('2026-04-01');

  expect(billedAs(company, '2026-03', 'USAGE')).toEqual(amounts);
});

test.each([
  [5340, 5340],
  [5341, 5400],
  [5401, 5400],
])('PZT-12: a call of %i seconds is rated as %i', (seconds, rated) => {
  const [line] = given.teamOn('2026-03-01', L).team.lines;

  when.used(usage(line, 'VOICE', '2026-03-01', seconds));

  expect(ratedOf(line.id)).toEqual([['NATIONAL', rated, 0]]);
});

test('PZT-19: the unit of data that exhausts the pool slows the team down, at no charge, until the period ends', () => {
  const { company, team } = given.teamOn('2026-03-01', L);
  const [user, other] = team.lines;

  when.used(usage(user, 'DATA', '2026-03-01', 2 * GB - UNIT));
  expect(policyOf(other).speedLimitKbps).not.toBe(64);

  when.used(usage(user, 'DATA', '2026-03-01', 1));
  when.clockReaches('2026-03-31 23:59');
  expect(policyOf(other).speedLimitKbps).toBe(64);

  when.clockReaches('2026-04-01 00:00');
  expect(policyOf(other).speedLimitKbps).not.toBe(64);
  expect(billedAs(company, '2026-03', 'USAGE')).toEqual([]);
});

// The subsidy is 600, and the fees of 300 remain from the next period through December.
test.each([
  ['2026-09-30 23:59', ['EARLY_TERMINATION_FEE 600.00 PLAN_ZA_TIM 15']],
  ['2026-10-31 23:59', ['EARLY_TERMINATION_FEE 600.00 PLAN_ZA_TIM 15']],
  ['2026-11-01 00:00', ['EARLY_TERMINATION_FEE 300.00 PLAN_ZA_TIM 15']],
  ['2026-11-30 23:59', ['EARLY_TERMINATION_FEE 300.00 PLAN_ZA_TIM 15']],
  ['2026-12-01 00:00', []],
])('PZT-15: asking at %s to end a commitment for 2026 costs %j', (time, verdict) => {
  const { contract } = given.teamOn('2026-01-01', L, { commitment: upfront(12, 'PHONE_M') });

  when.clockReaches(time);

  expect(verdictOf(when.quoted('terminateContract', contract))).toEqual(verdict);
});
