import { billed, given, when } from '../support/rules';

test.each([
  ['2026-04-10 00:00', '2026-04-11 00:00', '14.50'],
  ['2026-04-10 00:00:00.001', '2026-04-11 00:00', '15.00'],
  ['2026-04-10 00:00', '2026-04-10 23:59:59.999', '15.00'],
])('BILL-2: only a day suspended from start to end is not billed: %s to %s leaves %s', (from, until, fee) => {
  const { person, line } = given.subscriberAt('2026-04-01', 'SUPER_15');

  when.clockReaches(from);
  when.done('suspendContract', { contractId: line.contractId });
  when.clockReaches(until);
  when.done('resumeContract', { contractId: line.contractId });
  when.clockReaches('2026-05-01');

  expect(billed(person, '2026-04')).toEqual([['MONTHLY_FEE', fee]]);
});

test.each([
  ['2026-04-10 23:59', '4.50'],
  ['2026-04-11 00:00', '5.00'],
])('BILL-2: the day on which a contract ends is not billed: ended at %s, April is %s', (time, fee) => {
  const { person, line } = given.subscriberAt('2026-04-01', 'SUPER_15');

  when.clockReaches(time);
  when.done('terminateContract', { contractId: line.contractId });
  when.clockReaches('2026-05-01');

  expect(billed(person, '2026-04')).toEqual([['MONTHLY_FEE', fee]]);
});
