import { stated } from '../../support/client';
import { freshNumber, usage } from '../../support/company';
import {
  allowancesOf,
  billed,
  commitmentOf,
  move,
  ON_NET,
  policyOf,
  ratedOf,
  subscriberAt,
  VOICEMAIL,
  withPhone,
} from '../../support/eronet';

const COMMITTED = { commitment: { months: 12 } };
/** 1 April 2017 is a Saturday. */
const optimumAt = (when = '2017-04-01 00:00') => subscriberAt(when, 'OPTIMUM_25', COMMITTED);

test('OPT-1, OPT-2a: from 2011-03-15 private accounts took it, with a commitment', async () => {
  const { timski, person } = await subscriberAt('2011-03-14 23:59');
  const take = ({ id }, details = COMMITTED) =>
    timski.refusals(
      'addLine',
      { accountId: id, phoneNumber: freshNumber('ERONET'), tariffCode: 'OPTIMUM_25', ...details },
      { dryRun: true },
    );
  const refused = ['TARIFF_NOT_AVAILABLE OPTIMUM 2'];

  expect(await take(person)).toEqual(refused);
  await timski.advanceTo('2011-03-15 00:00');
  expect(await take(person)).toEqual([]);
  expect(await take(person, {})).toEqual(refused);
  expect(await take(await timski.company('ERONET'))).toEqual(refused);
});

test('OPT-2a: a contract on its way to a business cannot take the tariff along', async () => {
  const { timski, line } = await subscriberAt('2017-04-10', 'SUPER_25');
  const { contractId } = line;
  await timski.do('transferContract', { contractId, toAccountId: (await timski.company('ERONET')).id });
  expect(await timski.refusals('changeTariff', move(contractId, 'OPTIMUM_25', COMMITTED))).toEqual([
    'CHANGE_PENDING OPTIMUM 2',
  ]);
  expect(await timski.refusals('changeTariff', move(contractId, 'SUPER_35'))).toEqual([]);
});

test('OPT-2a, OPT-3: after 2017-06-30 only its users renew and move within Optimum, once a period', async () => {
  const { timski, person, line } = await optimumAt('2017-06-30 23:59');
  const outsider = await person.line('SUPER_25');
  const { contractId } = line;

  await timski.advanceTo('2017-07-01 00:00');
  expect(await timski.refusals('changeTariff', move(outsider.contractId, 'OPTIMUM_25', COMMITTED))).toEqual([
    'TARIFF_NOT_AVAILABLE OPTIMUM 2',
  ]);
  await timski.do('changeTariff', { contractId, tariffCode: 'OPTIMUM_50' });
  expect(await timski.refusals('changeTariff', { contractId, tariffCode: 'OPTIMUM_25' })).toEqual([
    'TARIFF_ALREADY_CHANGED OPTIMUM 3',
  ]);

  await timski.advanceTo('2018-07-01');
  expect(stated((await timski.do('signCommitment', { contractId, ...withPhone(24) })).outcome.charges)).toEqual([
    ['DEVICE', '400.00'],
  ]);
  await timski.do('changeTariff', move(contractId, 'SUPER_50'));
  await timski.advanceTo('2018-08-01');
  expect(await timski.refusals('changeTariff', move(contractId, 'OPTIMUM_50', COMMITTED))).toContain(
    'TARIFF_NOT_AVAILABLE OPTIMUM 2',
  );
});

test('OPT-2b, OPT-10, SUP-6d: to Super at the same amount is free, and each tariff bills its own days', async () => {
  const { timski, person, line } = await subscriberAt('2017-03-01', 'OPTIMUM_25', withPhone(24));
  await timski.do('setSuperNumber', { lineId: line.id, phoneNumber: ON_NET });
  await timski.advanceTo('2017-04-16');

  expect((await timski.do('changeTariff', move(line.contractId, 'SUPER_25'))).outcome.charges).toEqual([]);
  expect(await commitmentOf(timski, line.contractId)).toMatchObject({ lastDay: '2019-02-28' });
  expect(await timski.read(line.id, 'superNumber spendLimit { amount }')).toEqual({
    superNumber: null,
    spendLimit: null,
  });

  await timski.advanceTo('2017-04-20');
  await timski.record(
    usage(line, 'VOICE', '2017-04-04', 600),
    usage(line, 'VOICE', '2017-04-18', 6000, { destination: ON_NET }),
  );
  await timski.advanceTo('2017-05-01');
  expect(await billed(person, '2017-04')).toEqual([
    ['MONTHLY_FEE', '12.50'],
    ['MINIMUM_SPEND_SHORTFALL', '10.70'],
    ['USAGE', '1.80'],
  ]);
});

test('OPT-2b, OPT-2c: a lower amount costs a penalty, and no offer follows until all is paid', async () => {
  const { timski, person, line } = await subscriberAt('2017-01-01', 'OPTIMUM_50', withPhone(12));
  const { contractId } = line;
  const offer = () => timski.refusals('signCommitment', { contractId, ...withPhone(12) });
  const unpaid = ['UNPAID_PENALTY OPTIMUM 2'];
  await timski.advanceTo('2017-03-10');

  expect(await timski.refusals('changeTariff', move(contractId, 'OPTIMUM_25', withPhone(12)))).toEqual(unpaid);
  expect((await timski.do('changeTariff', move(contractId, 'OPTIMUM_25'))).outcome.charges).toMatchObject([
    { kind: 'DOWNGRADE_FEE', clause: 'OPTIMUM 2', price: { gross: '200.00' } },
  ]);
  expect(await commitmentOf(timski, contractId)).toBeNull();
  await person.pay();
  expect(await offer()).toEqual(unpaid);

  await timski.advanceTo('2017-05-01');
  await person.pay(1);
  expect(await offer()).toEqual(unpaid);
  await person.pay();
  expect(await offer()).toEqual([]);
});

test('OPT-5, OPT-6, OPT-7, OPT-13: the Super broj is cheaper for 1000 minutes, which do not meet the minimum', async () => {
  const { timski, person, line } = await optimumAt();
  await timski.advanceTo('2017-04-04');
  await timski.do('setSuperNumber', { lineId: line.id, phoneNumber: '063 999 001' });
  await timski.advanceTo('2017-04-20');
  const call = (day, minutes, details) =>
    usage(line, 'VOICE', `2017-04-${day}`, minutes * 60, { destination: ON_NET, ...details });
  await timski.record(call('03', 10), call('05', 1, { roamingCountry: 'HR' }), call('06', 990), call('07', 30));

  expect(await ratedOf(timski, line.id)).toEqual([
    ['NATIONAL', 0, 2.106],
    ['ROAMING', 0, 1.17],
    ['SUPER_NUMBER', 990 * 60, 34.749],
    // 10 × 0.03 + 20 × 0.18, with VAT.
    ['SUPER_NUMBER', 600, 4.563],
  ]);
  await timski.advanceTo('2017-05-01');
  // 25 less 30 × 0.18 and 1.00.
  expect(await billed(person, '2017-04')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '18.60'],
    ['USAGE', '5.40'],
    ['USAGE', '1.00'],
    ['USAGE', '30.00'],
  ]);
  expect(await allowancesOf(timski, line.id)).toMatchObject({ SUPER_NUMBER_SECONDS: [60_000, 0, 60_000] });
});

test('OPT-7, OPT-8: the Super broj is in the network, one change is free, and a new number deletes it', async () => {
  const { timski, person, line } = await optimumAt();
  const portedIn = await person.line('SUPER_15', { phoneNumber: '061 555 001' });
  const set = async (phoneNumber) =>
    stated((await timski.do('setSuperNumber', { lineId: line.id, phoneNumber })).outcome.charges);

  expect(await timski.refusals('setSuperNumber', { lineId: line.id, phoneNumber: '061 555 002' })).toEqual([
    'NOT_ON_NET OPTIMUM 7',
  ]);
  expect(await timski.refusals('setSuperNumber', { lineId: portedIn.id, phoneNumber: ON_NET })).toEqual([
    'OPTION_NOT_AVAILABLE',
  ]);
  expect(await set(ON_NET)).toEqual([]);
  expect(await set(ON_NET)).toEqual([]);
  expect(await set(null)).toEqual([]);
  expect(await set(portedIn.phoneNumber)).toEqual([]);

  await timski.advanceTo('2017-05-10');
  expect(await set(ON_NET)).toEqual([['SERVICE_FEE', '3.00']]);
  await timski.do('changeLineNumber', { lineId: line.id, phoneNumber: freshNumber('ERONET') });
  expect(await timski.read(line.id, 'superNumber')).toEqual({ superNumber: null });
  expect(await set(ON_NET)).toEqual([['SERVICE_FEE', '3.00']]);

  await timski.advanceTo('2017-06-01');
  expect(stated((await person.invoices('2017-05'))[1].items)).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '25.00'],
    ['SERVICE_FEE', '3.00'],
    ['SERVICE_FEE', '3.00'],
  ]);
});

test('OPT-8: a new number deletes the Super broj even while the line is on another tariff', async () => {
  const { timski, line } = await optimumAt('2017-03-01');
  await timski.do('setSuperNumber', { lineId: line.id, phoneNumber: ON_NET });
  await timski.do('changeTariff', move(line.contractId, 'HEJ_FULL'));
  await timski.advanceTo('2017-04-01');
  await timski.do('changeLineNumber', { lineId: line.id, phoneNumber: freshNumber('ERONET') });
  await timski.do('changeTariff', move(line.contractId, 'OPTIMUM_25', COMMITTED));

  expect(await timski.read(line.id, 'superNumber')).toEqual({ superNumber: null });
});

test('OPT-9: past 80 KM a line is barred, until the period ends or the operator lifts the bar or raises the limit', async () => {
  const { timski, person, line } = await optimumAt();
  const spend = (when, amount) => timski.record(usage(line, 'CONTENT', when, 1, { price: person.money(amount) }));
  const isBarred = async () => (await policyOf(timski, line)).outgoingBarred;
  const limit = (amount) => timski.refusals('setSpendLimit', { lineId: line.id, limit: person.money(amount) });

  await timski.advanceTo('2017-04-20');
  await spend('2017-04-03', '80');
  expect(await isBarred()).toBe(false);
  await spend('2017-04-04', '0.01');
  expect(await isBarred()).toBe(true);
  await timski.advanceTo('2017-05-01 00:00');
  expect(await isBarred()).toBe(false);

  await timski.advanceTo('2017-05-20');
  await spend('2017-05-03', '100');
  expect(await limit('150')).toEqual(['INVALID_INPUT OPTIMUM 9']);
  expect(await limit('200')).toEqual([]);
  expect(await isBarred()).toBe(false);
  await spend('2017-05-04', '101');
  expect(await isBarred()).toBe(true);
  await timski.do('liftLineBar', { lineId: line.id });
  await spend('2017-05-05', '50');
  expect(await isBarred()).toBe(false);
  // The first policy, then three bars and their ends.
  expect(await person.events(['line.network_policy_changed'])).toHaveLength(7);
});

test('OPT-9: the limit ends with the second paid invoice', async () => {
  const { timski, person, line } = await optimumAt();
  const standing = () => timski.read(line.id, 'spendLimit { amount } networkPolicy { outgoingBarred }');
  await timski.advanceTo('2017-07-20');
  await timski.record(usage(line, 'VOICE', '2017-07-03', 81 * 60, { roamingCountry: 'HR' }));

  await person.pay(1);
  expect(await standing()).toEqual({ spendLimit: '80.00', networkPolicy: { outgoingBarred: true } });
  await person.pay(1);
  expect(await standing()).toEqual({ spendLimit: null, networkPolicy: { outgoingBarred: false } });
  expect(await person.events(['line.network_policy_changed'])).toHaveLength(3);
});

test('OPT-11, OPT-14: 100 minutes to Eronet on days off cost only their set-up, and are not prorated', async () => {
  const { timski, person, line } = await optimumAt('2017-04-21');
  await timski.advanceTo('2017-05-03');
  const call = (when, minutes, details) =>
    usage(line, 'VOICE', `2017-${when}`, minutes * 60, { destination: ON_NET, ...details });
  await timski.record(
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

  expect(await ratedOf(timski, line.id)).toEqual([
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
  expect(await billed(person, '2017-04')).toEqual([['MINIMUM_SPEND_SHORTFALL', '8.33']]);
});

test("OPT-14: on a weekend a call to the Super broj uses that number's minutes first", async () => {
  const { timski, line } = await optimumAt();
  await timski.do('setSuperNumber', { lineId: line.id, phoneNumber: ON_NET });
  await timski.advanceTo('2017-04-20');
  await timski.record(
    usage(line, 'VOICE', '2017-04-01', 1000 * 60, { destination: ON_NET }),
    usage(line, 'VOICE', '2017-04-08', 30 * 60, { destination: ON_NET }),
  );

  expect(await ratedOf(timski, line.id)).toEqual([
    ['SUPER_NUMBER', 60_000, 35.1],
    ['WEEKEND', 1800, 0.0585],
  ]);
  expect(await allowancesOf(timski, line.contractId)).toEqual({
    SUPER_NUMBER_SECONDS: [60_000, 60_000, 0],
    WEEKEND_SECONDS: [6000, 1800, 4200],
  });
});

test('OPT-15, OPT-16, OPT-17: a new payer inherits the extended commitment, and its exit fee', async () => {
  const { timski, line } = await subscriberAt('2017-01-01', 'OPTIMUM_25', withPhone(12));
  const { contractId } = line;
  const [heir, company] = [await timski.person('ERONET'), await timski.company('ERONET')];
  const exit = async () => (await timski.quote('terminateContract', { contractId })).outcome.charges;
  await timski.advanceTo('2017-07-31');
  await timski.do('suspendContract', { contractId });
  await timski.advanceTo('2017-09-01');
  expect(await timski.do('resumeContract', { contractId })).toMatchObject({
    outcome: { notes: [{ clause: 'OPTIMUM 16' }] },
  });
  expect(await timski.refusals('transferContract', { contractId, toAccountId: company.id })).toEqual([
    'TARIFF_NOT_AVAILABLE OPTIMUM 2',
  ]);
  await timski.do('transferContract', { contractId, toAccountId: heir.id });

  await timski.advanceTo('2017-10-01');
  expect(await commitmentOf(timski, contractId)).toMatchObject({ lastDay: '2018-01-31' });
  expect(await exit()).toMatchObject([{ clause: 'OPTIMUM 17', price: { gross: '100.00' } }]);
  await timski.advanceTo('2017-11-01');
  expect(await exit()).toMatchObject([{ clause: 'OPTIMUM 17', price: { net: '75.00', gross: '87.75' } }]);
  expect(await billed(heir, '2017-10')).toEqual([['MINIMUM_SPEND_SHORTFALL', '25.00']]);
});
