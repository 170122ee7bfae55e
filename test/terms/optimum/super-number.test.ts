import { allowancesOf, billed, given, ON_NET, ratedOf, usage, verdictOf, when } from '../../support/rules';

/** 1 April 2017 is a Saturday. */
const optimumAt = (time = '2017-04-01 00:00') => given.subscriberAt(time, 'OPTIMUM_25', { commitment: { months: 12 } });

test('OPT-5, OPT-6, OPT-7, OPT-13: the Super broj is cheaper for 1000 minutes, which do not meet the minimum', () => {
  const { person, line } = optimumAt();
  when.clockReaches('2017-04-04');
  when.done('setSuperNumber', { lineId: line.id, phoneNumber: '063 999 001' });
  when.clockReaches('2017-04-20');
  const call = (day, minutes, details) =>
    usage(line, 'VOICE', `2017-04-${day}`, minutes * 60, { destination: ON_NET, ...details });
  when.used(call('03', 10), call('05', 1, { roamingCountry: 'HR' }), call('06', 990), call('07', 30));

  expect(ratedOf(line.id)).toEqual([
    ['NATIONAL', 0, 2.106],
    ['ROAMING', 0, 1.17],
    ['SUPER_NUMBER', 990 * 60, 34.749],
    // 10 × 0.03 + 20 × 0.18, with VAT.
    ['SUPER_NUMBER', 600, 4.563],
  ]);
  when.clockReaches('2017-05-01');
  // 25 less 30 × 0.18 and 1.00.
  expect(billed(person, '2017-04')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '18.60'],
    ['USAGE', '5.40'],
    ['USAGE', '1.00'],
    ['USAGE', '30.00'],
  ]);
  expect(allowancesOf(line.id)).toMatchObject({ SUPER_NUMBER_SECONDS: [60_000, 0, 60_000] });
});

test.each([
  // 1000 × 0.03, then 0.18 more. Both with VAT.
  [60_000, 35.1],
  [60_001, 35.3106],
])('OPT-7: %i seconds to the Super broj cost %d', (seconds, cost) => {
  const { line } = optimumAt('2017-04-03');
  when.done('setSuperNumber', { lineId: line.id, phoneNumber: ON_NET });

  when.used(usage(line, 'VOICE', '2017-04-03', seconds, { destination: ON_NET }));

  expect(ratedOf(line.id)).toEqual([['SUPER_NUMBER', 60_000, cost]]);
});

test('OPT-8: the first number and one change are free, and the second change costs 3.00 and VAT', () => {
  const { line } = optimumAt();

  const answers = ['063 999 001', '063 999 002', '063 999 003'].map((phoneNumber) =>
    when.tried('setSuperNumber', { lineId: line.id, phoneNumber }),
  );

  expect(answers.map(verdictOf)).toEqual([[], [], ['SERVICE_FEE 3.51 OPTIMUM 8']]);
});
