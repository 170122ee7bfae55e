import {
  billedAs,
  given,
  instantOf,
  L,
  onInstalments,
  stated,
  upfront,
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
