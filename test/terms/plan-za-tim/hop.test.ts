import { billedAs, given, L, notesOf, onInstalments, upfront, verdictOf, when, XL_PLUS } from '../../support/rules';

const discounts = (company, ...periods) => periods.map((period) => billedAs(company, period, 'FEE_DISCOUNT'));

test('PZT-21: HOP is for L, XL+ and XXL+ under a commitment signed after 2014-03-05', () => {
  const commitment = upfront(24, 'PHONE_M');
  const { company, team: tooOld } = given.teamOn('2014-03-05', L, { commitment });
  when.clockReaches('2014-03-06');
  const [inTime, onXl, free] = [
    company.team(L, { commitment }),
    company.team('PLAN_ZA_TIM_XL', { commitment }),
    company.team(L),
  ];
  when.clockReaches('2014-09-01');
  const refusals = [];
  for (const { id } of [inTime, tooOld, onXl, free])
    refusals.push(when.tried('renewWithHop', { teamId: id, commitment }).refusals);
  expect(refusals).toEqual([
    [],
    ['HOP_NOT_OFFERED PLAN_ZA_TIM 21'],
    ['HOP_NOT_OFFERED PLAN_ZA_TIM 21'],
    ['NO_ACTIVE_COMMITMENT PLAN_ZA_TIM 21'],
  ]);
});

test('PZT-24: after HOP the period has the instalments left, and neither its own instalment nor the discount', () => {
  const { company, hop } = given.teamOn('2026-01-15', L, { commitment: onInstalments(12, 'PHONE_S') });
  when.clockReaches('2026-07-20');
  const renewal = when.done('renewWithHop', hop(onInstalments(24, 'PHONE_M')));
  expect(renewal.outcome.charges).toMatchObject([{ kind: 'INSTALMENT_PAYOFF', clause: 'PLAN_ZA_TIM 24' }]);
  expect(notesOf(renewal)).toContain('DISCOUNT_CHANGED PLAN_ZA_TIM 24');
  when.clockReaches('2026-09-01');
  expect(company.invoice('2026-07').total.gross).toBe('1030.00');
  expect(discounts(company, '2026-07', '2026-08')).toEqual([[], ['-25.00']]);
  expect(billedAs(company, '2026-08', 'DEVICE_INSTALMENT')).toEqual(['150.00']);
});

test("PZT-24: moving the device's line out of the team does not spare its instalments from HOP", () => {
  const { company, team, hop, removal } = given.teamOn('2026-01-15', XL_PLUS, {
    size: 3,
    commitment: onInstalments(12, 'PHONE_S'),
  });
  when.done('removeTeamMember', removal([[team.lines[0], 'SOLO_500']], team.lines[1]));
  when.clockReaches('2026-07-01');
  when.done('renewWithHop', hop(upfront(12, 'PHONE_S')));
  when.clockReaches('2026-08-01');
  expect(billedAs(company, '2026-07', 'INSTALMENT_PAYOFF')).toEqual(['700.00']);
  expect(billedAs(company, '2026-07', 'DEVICE_INSTALMENT')).toEqual([]);
});

test('BILL-11: closing a line, HOP and a cancellation together bill each instalment once', () => {
  const { company, team, contract, hop, removal, cancellation } = given.teamOn('2026-01-15', XL_PLUS, {
    size: 3,
  });
  const line = team.lines[2];
  when.done('signCommitment', { ...contract, commitment: onInstalments(12, 'PHONE_S', line.id) });
  when.clockReaches('2026-07-01');
  when.done('removeTeamMember', removal([[line, 'CLOSE']]));
  expect(when.tried('renewWithHop', hop(onInstalments(12, 'PHONE_S', line.id))).refusals).toEqual(['LINE_NOT_ACTIVE']);
  when.done('renewWithHop', hop(upfront(12, 'PHONE_S')));
  expect(when.tried('cancelScheduledChange', cancellation('REMOVAL')).refusals).toEqual([
    'COMMITMENT_ALREADY_RUNNING PLAN_ZA_TIM 17',
  ]);
  when.clockReaches('2026-08-01');
  expect(billedAs(company, '2026-07', 'INSTALMENT_PAYOFF')).toEqual(['600.00', '100.00']);
  expect(billedAs(company, '2026-07', 'DEVICE_INSTALMENT')).toEqual([]);
});

// The subsidy is 1800, and the fees of 450 remain from the next period through December 2027.
test.each([
  ['2026-06-30 23:59', ['HOP_TOO_EARLY PLAN_ZA_TIM 22']],
  ['2026-07-01 00:00', ['HOP_FEE 1800.00 PLAN_ZA_TIM 22']],
  ['2027-08-31 23:59', ['HOP_FEE 1800.00 PLAN_ZA_TIM 22']],
  ['2027-09-01 00:00', ['HOP_FEE 1350.00 PLAN_ZA_TIM 22']],
  ['2027-11-30 23:59', ['HOP_FEE 450.00 PLAN_ZA_TIM 22']],
  ['2027-12-31 23:59', []],
  ['2028-01-01 00:00', ['NO_ACTIVE_COMMITMENT PLAN_ZA_TIM 21']],
])('PZT-22: HOP at %s, under a commitment for 2026 and 2027, gives %j', (time, verdict) => {
  const { hop } = given.teamOn('2026-01-01', XL_PLUS, { commitment: upfront(24, 'PHONE_M') });

  when.clockReaches(time);

  expect(verdictOf(when.quoted('renewWithHop', hop(onInstalments(24, 'PHONE_M'))))).toEqual(verdict);
});
