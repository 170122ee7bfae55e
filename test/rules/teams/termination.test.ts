import {
  billedAs,
  contractOf,
  given,
  idsOf,
  membersOf,
  onInstalments,
  placeOf,
  to,
  upfront,
  verdictOf,
  when,
  XL_PLUS,
} from '../../support/rules';

const ending = (team, ...destinations) => ({ contractId: team.id, destinations });
const verdictOn = (...request) => verdictOf(when.quoted('terminateContract', ending(...request)));

test('BILL-19, PZT-15: the lines named keep their numbers, the others close, and the exit fee is the same', () => {
  const commitment = upfront(24, 'PHONE_M');
  const { company, team } = given.teamOn('2026-03-01', XL_PLUS, { size: 3, prepaid: 1, commitment });
  const [holder, second] = team.lines;
  expect(verdictOn(team)).toEqual(['EARLY_TERMINATION_FEE 1800.00 PLAN_ZA_TIM 15']);
  const answer = when.done('terminateContract', ending(team, to(holder, 'SOLO_500'), to(second, 'SOLO_100')));
  expect(verdictOf(answer)).toEqual(['EARLY_TERMINATION_FEE 1800.00 PLAN_ZA_TIM 15']);
  when.clockReaches('2026-03-31 23:59');
  expect(placeOf(holder)).toBe(XL_PLUS);
  when.clockReaches('2026-05-01');
  expect([...team.lines, ...team.prepaid].map(placeOf)).toEqual(['SOLO_500', 'SOLO_100', 'CLOSED', 'BONOVI']);
  expect(billedAs(company, '2026-04', 'MONTHLY_FEE').sort()).toEqual(['100.00', '500.00']);
  // The fee has paid the commitment off, so it does not go on as after a dissolution.
  expect(verdictOf(when.quoted('terminateContract', { contractId: contractOf(holder) }))).toEqual([]);
});

test('BILL-19, PZT-10c: a holder that is kept is judged as one that leaves, and one that is not may close', () => {
  const { company, team } = given.teamOn('2026-03-01', XL_PLUS);
  const [holder] = team.lines;
  expect(verdictOn(team, to(holder, 'CLOSE'))).toEqual([]);
  expect(verdictOn(team, to(holder, 'SOLO_200'))).toEqual(['DOWNGRADE_TOO_FAR PLAN_ZA_TIM 10']);
  when.clockReaches('2027-03-01');
  company.pay(11);
  expect(verdictOn(team, to(holder, 'SOLO_400'))).toEqual(['DOWNGRADE_TOO_EARLY PLAN_ZA_TIM 10']);
  company.pay();
  expect(verdictOn(team, to(holder, 'SOLO_400'))).toEqual([]);
});

test('BILL-19, BILL-11: instalments go on with a line that is kept, and fall due on one that closes', () => {
  const { company, team, contract } = given.teamOn('2026-03-01', XL_PLUS);
  const buyer = team.lines[1];
  when.done('signCommitment', { ...contract, commitment: onInstalments(12, 'PHONE_S', buyer.id) });
  expect(verdictOn(team)).toEqual(['INSTALMENT_PAYOFF 1200.00']);
  expect(verdictOf(when.done('terminateContract', ending(team, to(buyer, 'SOLO_100'))))).toEqual([]);
  when.clockReaches('2026-05-01');
  expect(billedAs(company, '2026-04', 'DEVICE_INSTALMENT')).toEqual(['100.00']);
});

test('BILL-19, PZT-17: cancelling the termination takes its destinations back', () => {
  const { company, team, cancellation } = given.teamOn('2026-03-01', XL_PLUS);
  when.done('terminateContract', ending(team, to(team.lines[1], 'SOLO_100')));
  when.done('cancelScheduledChange', cancellation('TERMINATION'));
  when.clockReaches('2026-05-01');
  expect(membersOf(team)).toEqual(idsOf(team.lines));
  expect(billedAs(company, '2026-04', 'MONTHLY_FEE')).toEqual(['450.00']);
});

test("BILL-19: only a team's postpaid line has a destination, once, and it is a single line's tariff or closing", () => {
  const { company, team } = given.teamOn('2026-03-01', XL_PLUS, { prepaid: 1 });
  const [line, single] = [team.lines[1], company.line('SOLO_200')];
  const fieldsOf = (...request) =>
    when
      .tried('terminateContract', ending(...request))
      .userErrors.map(({ code, field }) => `${code} ${field.join('.')}`);
  expect(
    [
      [to(single, 'SOLO_100')],
      [to(team.prepaid[0], 'SOLO_100')],
      [to(line, 'SOLO_100'), to(line, 'CLOSE')],
      [{ ...to(line, 'SOLO_100'), close: true }],
      [{ lineId: line.id }],
      [to(line, XL_PLUS)],
    ].map((destinations) => fieldsOf(team, ...destinations)),
  ).toEqual([
    ['INVALID_INPUT input.destinations.0.lineId'],
    ['INVALID_INPUT input.destinations.0.lineId'],
    ['INVALID_INPUT input.destinations.1.lineId'],
    ['INVALID_INPUT input.destinations.0.close'],
    ['DESTINATION_REQUIRED input.destinations.0.tariffCode'],
    ['TARIFF_NOT_AVAILABLE input.destinations.0.tariffCode'],
  ]);
  expect(fieldsOf({ id: single.contractId }, to(single, 'SOLO_100'))).toEqual(['INVALID_INPUT input.destinations']);
});

test('BILL-19, TIM-4e, TIM-16: a team tariff ends at once, suspended or not, and a kept line needs an annex', () => {
  const company = given.businessAt('2026-03-01');
  const team = company.team('XS80');
  when.done('suspendContract', { contractId: team.id });
  const request = ending(team, to(team.lines[0], 'SUPER_15'));
  expect(when.tried('terminateContract', request).refusals).toEqual(['ANNEX_REQUIRED SUPER 6']);
  // A new customer's three months: 3 × 80 with VAT.
  expect(verdictOf(when.done('terminateContract', { ...request, annexReference: 'A-1' }))).toEqual([
    'EARLY_TERMINATION_FEE 280.80 TEAM_TARIFFS 16',
  ]);
  expect(team.lines.map(placeOf)).toEqual(['SUPER_15', 'CLOSED']);
});
