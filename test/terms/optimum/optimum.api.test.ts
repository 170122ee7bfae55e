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
  withPhone,
} from '../../support/eronet';

const COMMITTED = { commitment: { months: 12 } };
/** 1 April 2017 is a Saturday. */
const optimumAt = (when = '2017-04-01 00:00') => subscriberAt(when, 'OPTIMUM_25', COMMITTED);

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
