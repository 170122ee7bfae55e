import { billed, billedAs, given, when } from '../support/rules';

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

test.each([
  ['21 to 25 April', '2026-04-21', '2026-04-26', { '2026-04': '5.00' }],
  ['27 to 29 February of a leap year', '2028-02-27', '2028-03-01', { '2028-02': '3.10' }],
  ['from 31 January', '2026-01-31', '2026-04-01', { '2026-01': '0.97', '2026-02': '30.00', '2026-03': '30.00' }],
])("BILL-2: 30.00 a month, %s, is prorated by that month's own days", (_, first, end, minimums) => {
  const company = given.businessAt(first);
  const { id } = company.team('XXS30', { size: 1 });
  when.clockReaches(end);
  when.done('terminateContract', { contractId: id });
  when.clockReaches(`${end.slice(0, 4)}-05-01`);
  for (const [period, minimum] of Object.entries(minimums))
    expect(billedAs(company, period, 'MINIMUM_SPEND_SHORTFALL')).toEqual([minimum]);
});
