import { commitmentOf, given, when } from '../../support/rules';

test.each([
  ['2026-01-01', 12, '2026-12-31'],
  ['2026-03-31', 24, '2028-03-30'],
  ['2028-02-29', 12, '2029-02-27'],
])('BILL-4: signed on %s for %i months, a commitment runs through %s', (day, months, lastDay) => {
  const { line } = given.subscriberAt(day, 'SUPER_15', { commitment: { months } });

  when.clockReaches(`${lastDay} 23:59:59.999`);
  expect(commitmentOf(line.contractId)).toMatchObject({ firstDay: day, lastDay });

  when.clockReaches(`${lastDay} 24:00`);
  expect(commitmentOf(line.contractId)).toBeNull();
});

test.each([
  // 31 December, and 1 and 2 January.
  ['2026-12-31 00:00', '2027-01-03'],
  ['2026-12-31 00:01', undefined],
])('BILL-4: suspended from %s until 3 January, a commitment for 2026 is extended to %s', (time, lastDay) => {
  const { contractId } = given.subscriberAt('2026-01-01', 'SUPER_15', { commitment: { months: 12 } }).line;

  when.clockReaches(time);
  when.done('suspendContract', { contractId });
  when.clockReaches('2027-01-03');
  when.done('resumeContract', { contractId });

  expect(commitmentOf(contractId)?.lastDay).toBe(lastDay);
});
