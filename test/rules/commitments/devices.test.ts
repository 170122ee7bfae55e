import { billedAs, given, upfront, when, XXL_PLUS } from '../../support/rules';

test('BILL-5, BILL-11: a device costs at least 1.00, and the subsidy is what was really received', () => {
  const { company, contract } = given.teamOn('2026-03-01', XXL_PLUS, { commitment: upfront(24, 'PHONE_S') });
  when.done('terminateContract', contract);
  when.clockReaches('2026-04-01');
  expect(billedAs(company, '2026-03', 'DEVICE')).toEqual(['1.00']);
  expect(billedAs(company, '2026-03', 'EARLY_TERMINATION_FEE')).toEqual(['1199.00']);
});
