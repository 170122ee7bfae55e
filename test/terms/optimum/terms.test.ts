import {
  billed,
  billedAs,
  commitmentOf,
  freshNumber,
  given,
  move,
  ON_NET,
  ratedOf,
  stated,
  usage,
  VOICEMAIL,
  when,
  withPhone,
} from '../../support/rules';

const COMMITTED = { commitment: { months: 12 } };
/** 1 April 2017 is a Saturday. */
const optimumAt = (time = '2017-04-01 00:00') => given.subscriberAt(time, 'OPTIMUM_25', { commitment: { months: 12 } });

test('OPT-1, OPT-2a: from 2011-03-15 private accounts took it, with a commitment', () => {
  const { person } = given.subscriberAt('2011-03-14 23:59');
  const take = ({ id }, details = COMMITTED) =>
    when.quoted('addLine', { accountId: id, phoneNumber: freshNumber('ERONET'), tariffCode: 'OPTIMUM_25', ...details })
      .refusals;
  const refused = ['TARIFF_NOT_AVAILABLE OPTIMUM 2'];

  expect(take(person)).toEqual(refused);
  when.clockReaches('2011-03-15 00:00');
  expect(take(person)).toEqual([]);
  expect(take(person, {})).toEqual(refused);
  expect(take(given.company('ERONET'))).toEqual(refused);
});

test('OPT-2a: a contract on its way to a business cannot take the tariff along', () => {
  const { line } = given.subscriberAt('2017-04-10', 'SUPER_25');
  const { contractId } = line;
  when.done('transferContract', { contractId, toAccountId: given.company('ERONET').id });
  expect(when.tried('changeTariff', move(contractId, 'OPTIMUM_25', COMMITTED)).refusals).toEqual([
    'CHANGE_PENDING OPTIMUM 2',
  ]);
  expect(when.tried('changeTariff', move(contractId, 'SUPER_35')).refusals).toEqual([]);
});

test('OPT-2a, OPT-3: after 2017-06-30 only its users renew and move within Optimum, once a period', () => {
  const { person, line } = optimumAt('2017-06-30 23:59');
  const outsider = person.line('SUPER_25');
  const { contractId } = line;

  when.clockReaches('2017-07-01 00:00');
  expect(when.tried('changeTariff', move(outsider.contractId, 'OPTIMUM_25', COMMITTED)).refusals).toEqual([
    'TARIFF_NOT_AVAILABLE OPTIMUM 2',
  ]);
  when.done('changeTariff', { contractId, tariffCode: 'OPTIMUM_50' });
  expect(when.tried('changeTariff', { contractId, tariffCode: 'OPTIMUM_25' }).refusals).toEqual([
    'TARIFF_ALREADY_CHANGED OPTIMUM 3',
  ]);

  when.clockReaches('2018-07-01');
  expect(stated(when.done('signCommitment', { contractId, ...withPhone(24) }).outcome.charges)).toEqual([
    ['DEVICE', '400.00'],
  ]);
  when.done('changeTariff', move(contractId, 'SUPER_50'));
  when.clockReaches('2018-08-01');
  expect(when.tried('changeTariff', move(contractId, 'OPTIMUM_50', COMMITTED)).refusals).toContain(
    'TARIFF_NOT_AVAILABLE OPTIMUM 2',
  );
});

test('OPT-11, OPT-14: 100 minutes to Eronet on days off cost only their set-up, and are not prorated', () => {
  const { person, line } = optimumAt('2017-04-21');
  when.clockReaches('2017-05-03');
  const call = (time, minutes, details) =>
    usage(line, 'VOICE', `2017-${time}`, minutes * 60, { destination: ON_NET, ...details });
  when.used(
    call('04-21 23:59', 10),
    call('04-22 00:00', 10),
    call('04-22 10:00', 1, { destination: VOICEMAIL }),
    call('04-22 11:00', 1, { roamingCountry: 'HR' }),
    call('04-22 12:00', 1, { onNet: false }),
    call('04-22 13:00', 10, { destination: '061 123 456', onNet: true }),
    call('04-22 14:00', 0),
    call('04-23 23:59', 70),
    call('04-24 00:00', 1),
    call('04-29 10:00', 15),
    call('04-30 10:00', 1),
    call('05-02 10:00', 5),
  );

  expect(ratedOf(line.id)).toEqual([
    ['NATIONAL', 0, 2.106],
    ['WEEKEND', 600, 0.0585],
    ['VOICEMAIL', 0, 0.0585],
    ['ROAMING', 0, 1.17],
    ['NATIONAL', 0, 0.2106],
    ['WEEKEND', 600, 0.0585],
    ['NATIONAL', 0, 0],
    ['WEEKEND', 4200, 0.0585],
    ['NATIONAL', 0, 0.2106],
    // The set-up and 5 × 0.18, with VAT.
    ['WEEKEND', 600, 1.1115],
    ['NATIONAL', 0, 0.2106],
    ['WEEKEND', 300, 0.0585],
  ]);
  expect(billed(person, '2017-04')).toEqual([['MINIMUM_SPEND_SHORTFALL', '8.33']]);
});

test('OPT-15, OPT-16, OPT-17: a new payer inherits the extended commitment, and its exit fee', () => {
  const { line } = given.subscriberAt('2017-01-01', 'OPTIMUM_25', withPhone(12));
  const { contractId } = line;
  const [heir, company] = [given.person('ERONET'), given.company('ERONET')];
  const exit = () => when.quoted('terminateContract', { contractId }).outcome.charges;
  when.clockReaches('2017-07-31');
  when.done('suspendContract', { contractId });
  when.clockReaches('2017-09-01');
  expect(when.done('resumeContract', { contractId })).toMatchObject({
    outcome: { notes: [{ clause: 'OPTIMUM 16' }] },
  });
  expect(when.tried('transferContract', { contractId, toAccountId: company.id }).refusals).toEqual([
    'TARIFF_NOT_AVAILABLE OPTIMUM 2',
  ]);
  when.done('transferContract', { contractId, toAccountId: heir.id });

  when.clockReaches('2017-10-01');
  expect(commitmentOf(contractId)).toMatchObject({ lastDay: '2018-01-31' });
  expect(exit()).toMatchObject([{ clause: 'OPTIMUM 17', price: { gross: '100.00' } }]);
  when.clockReaches('2017-11-01');
  expect(exit()).toMatchObject([{ clause: 'OPTIMUM 17', price: { net: '75.00', gross: '87.75' } }]);
  expect(billed(heir, '2017-10')).toEqual([['MINIMUM_SPEND_SHORTFALL', '25.00']]);
});

test.each([
  // The set-up fee of 0.05, and 0.18 for each other minute. All with VAT.
  ['2017-04-02 23:59', 6000, ['WEEKEND', 6000, 0.0585]],
  ['2017-04-02 23:59', 6001, ['WEEKEND', 6000, 0.2691]],
  ['2017-05-02 23:59', 60, ['WEEKEND', 60, 0.0585]],
  ['2017-05-03 00:00', 60, ['NATIONAL', 0, 0.2106]],
])('OPT-14: a call to Eronet at %s of %i seconds is rated %j', (time, seconds, rated) => {
  const { line } = optimumAt(time);

  when.used(usage(line, 'VOICE', time, seconds, { destination: ON_NET }));

  expect(ratedOf(line.id)).toEqual([rated]);
});

test.each([
  [24, ['1.00']],
  [25, []],
])('OPT-5, OPT-13: %i roaming minutes at 1.00 fall short of the minimum by %j', (minutes, shortfall) => {
  const { person, line } = optimumAt();

  when.used(usage(line, 'VOICE', '2017-04-01 00:00', minutes * 60, { roamingCountry: 'HR' }));
  when.clockReaches('2017-05-01');

  expect(billedAs(person, '2017-04', 'MINIMUM_SPEND_SHORTFALL')).toEqual(shortfall);
});
