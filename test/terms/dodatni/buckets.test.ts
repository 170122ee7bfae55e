import { GB, given, instantOf, MB, policyOf, ratedOf, UNIT, usage, when } from '../../support/rules';

const grant = (line, bucketCode, bytes) => ({ lineId: line.id, bucketCode, bytes, expiresAt: instantOf('2026-04-01') });

test('DOD-5, DOD-13: buckets are spent in order, Social only by social traffic, and then the balance', () => {
  const { line, activate, balance, buckets } = given.prepaidAt('2026-03-02', '7');
  for (const code of ['BUNDLE', 'SOCIAL', 'BONUS', 'POKLON_GIGA', 'ONLINE_BONUS'])
    when.done('grantData', grant(line, code, 10 * MB));
  activate('DODATNI_4');
  activate('DODATNI_10');
  when.clockReaches('2026-03-02 20:00');
  const use = (bytes, details) => when.used(usage(line, 'DATA', '2026-03-02 12:00', bytes, details));

  expect(
    buckets()
      .map(([code]) => code)
      .join(' '),
  ).toBe('ONLINE_BONUS DODATNI_10 POKLON_GIGA BONUS DODATNI_4 SOCIAL BUNDLE');
  use(10 * GB + 15 * MB);
  expect(buckets().slice(0, 2)).toEqual([
    ['POKLON_GIGA', 5 * MB],
    ['BONUS', 10 * MB],
  ]);
  use(4 * GB + 19 * MB);
  expect(buckets()).toEqual([
    ['SOCIAL', 10 * MB],
    ['BUNDLE', 6 * MB],
  ]);
  use(5 * MB, { social: true });
  expect(buckets()).toEqual([
    ['SOCIAL', 5 * MB],
    ['BUNDLE', 6 * MB],
  ]);
  use(10 * MB);
  // 4 MB at 0.10 and VAT.
  expect([balance(), buckets()]).toEqual(['0.53', [['SOCIAL', 5 * MB]]]);
});

test('DOD-5: of two buckets with one code, the first to expire is spent first', () => {
  const { line, buckets } = given.prepaidAt('2026-03-02', '1');
  when.done('grantData', grant(line, 'BONUS', 30 * MB));
  when.done('grantData', { ...grant(line, 'BONUS', 20 * MB), expiresAt: instantOf('2026-03-20') });

  when.used(usage(line, 'DATA', '2026-03-02', 10 * MB));
  when.clockReaches('2026-03-20');

  expect(buckets()).toEqual([['BONUS', 30 * MB]]);
});

test('DOD-5: usage takes the balance below zero, and the line is barred until it is above', () => {
  const { line, recharge, balance } = given.prepaidAt('2026-03-02', '1.70');
  const standing = () => [balance(), policyOf(line).outgoingBarred];

  when.used(usage(line, 'DATA', '2026-03-02', 100 * MB));
  expect(standing()).toEqual(['-10.00', true]);
  recharge('10');
  expect(standing()).toEqual(['0.00', true]);
  recharge('0.01');
  expect(standing()).toEqual(['0.01', false]);
});

test('DOD-9, DOD-16: an SMS to 063 7790 is free only at home, and each record of data is rounded up to 10 kB', () => {
  const { line, balance } = given.prepaidAt('2026-03-02', '1');
  when.clockReaches('2026-03-09');
  when.used(
    usage(line, 'SMS', '2026-03-03', 1, { destination: '063 7790' }),
    usage(line, 'SMS', '2026-03-04', 1, { destination: '063 7790', roamingCountry: 'RS' }),
    usage(line, 'DATA', '2026-03-05', 1),
    usage(line, 'DATA', '2026-03-06', UNIT),
    usage(line, 'DATA', '2026-03-07', UNIT + 1),
  );

  expect(ratedOf(line.id).map(([, , cost]) => cost)).toEqual([0, 0.351, 0.001143, 0.001143, 0.002285]);
  expect(balance()).toBe('0.64');
});

test('DOD-10, DOD-12: the options last 24 and 168 hours across a clock change, and pay for what started by then', () => {
  const { line, activate, buckets } = given.prepaidAt('2026-03-28 12:00', '20');
  when.clockReaches('2026-03-28 13:00');
  activate('DODATNI_10');
  activate('DODATNI_4');

  when.clockReaches('2026-03-29 13:59');
  expect(buckets()).toHaveLength(2);
  when.clockReaches('2026-03-29 14:00');
  expect(buckets()).toEqual([['DODATNI_4', 4 * GB]]);
  when.clockReaches('2026-04-04 14:00');
  expect(buckets()).toEqual([]);

  when.clockReaches('2026-06-10');
  const starts = ['2026-03-28 12:59', '2026-03-29 13:59', '2026-04-04 13:59', '2026-04-04 14:00'];
  when.used(...starts.map((time, index) => usage(line, 'DATA', time, index === 1 ? 10 * GB : 10 * MB)));
  expect(ratedOf(line.id).map(([, covered]) => covered)).toEqual([0, 10 * GB, 10 * MB, 0]);
  activate('DODATNI_10');
  expect(buckets()).toEqual([['DODATNI_10', 10 * GB]]);
});

test('DOD-11, DOD-14: each activation adds its share for the Western Balkans, and none is spent elsewhere', () => {
  const { line, activate, buckets } = given.prepaidAt('2026-03-02', '100');
  activate('DODATNI_10');
  when.clockReaches('2026-03-02 20:00');
  const use = (time, roamingCountry, bytes) => usage(line, 'DATA', `2026-03-02 ${time}`, bytes, { roamingCountry });
  when.used(use('10:00', 'HR', 10 * MB), use('11:00', 'BA', 10 * MB), use('12:00', 'me', 2570 * MB));
  activate('DODATNI_10');
  when.clockReaches('2026-03-02 23:00');
  when.used(...['AL', 'XK', 'MK'].map((country) => use('21:00', country, 10 * MB)), use('22:00', 'RS', 2540 * MB));

  expect(ratedOf(line.id).map(([, covered, cost]) => [covered / MB, cost])).toEqual([
    [0, 11.7],
    [10, 0],
    [2560, 11.7],
    [10, 0],
    [10, 0],
    [10, 0],
    [2530, 11.7],
  ]);
  expect(buckets()).toEqual([['DODATNI_10', 15 * GB - 10 * MB]]);
});

test.each([
  [2560 * MB, 0],
  // 10 kB at 1.00 a MB, with VAT.
  [2560 * MB + 1, 0.011426],
])('DOD-14: a quarter of 10 GB is for the Western Balkans, so %i bytes there cost %d', (bytes, cost) => {
  const { line, activate } = given.prepaidAt('2026-03-02', '5');
  activate('DODATNI_10');

  when.used(usage(line, 'DATA', '2026-03-02', bytes, { roamingCountry: 'RS' }));

  expect(ratedOf(line.id)).toEqual([['ROAMING', 2560 * MB, cost]]);
});
