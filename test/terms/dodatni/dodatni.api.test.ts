import { usage } from '../../support/company';
import { instantOf } from '../../support/time';
import { GB, MB, move, notesOf, policyOf, prepaidAt, ratedOf, UNIT } from '../../support/eronet';

const grant = (line, bucketCode, bytes, until = '2026-04-01') => ({
  lineId: line.id,
  bucketCode,
  bytes,
  expiresAt: instantOf(until),
});

test('DOD-1, DOD-2: the options are for active lines on !hej Full and !hej Savršena', async () => {
  const { timski, person, line } = await prepaidAt('2026-03-02', '10', 'HEJ_SAVRSENA');
  const take = ({ id }) => timski.refusals('activateOption', { lineId: id, optionCode: 'DODATNI_10' });

  expect(await take(await person.line('HEJ_BASIC'))).toEqual(['OPTION_NOT_AVAILABLE DODATNI 1']);
  expect(await take(await person.line('SUPER_15'))).toEqual(['OPTION_NOT_AVAILABLE DODATNI 1']);
  expect(await take(await person.line())).toEqual(['LINE_NOT_ACTIVE DODATNI 2']);
  await timski.do('suspendContract', { contractId: line.contractId });
  expect(await take(line)).toEqual(['LINE_NOT_ACTIVE DODATNI 2']);
  await timski.do('resumeContract', { contractId: line.contractId });
  await timski.do('barLine', { lineId: line.id });
  expect(await take(line)).toEqual(['LINE_NOT_ACTIVE DODATNI 2']);
  await timski.do('liftLineBar', { lineId: line.id });
  expect(await take(line)).toEqual([]);
});

test('DOD-3, DOD-4: the fee comes off the balance and onto no invoice, and both options may run at once', async () => {
  const { timski, person, line, recharge, activate, balance, buckets } = await prepaidAt('2026-03-02', '5.99');

  expect((await activate('DODATNI_4')).outcome).toMatchObject({
    effectiveAt: instantOf('2026-03-02'),
    charges: [{ kind: 'OPTION_FEE', clause: 'DODATNI 3', price: { gross: '4.00' } }],
  });
  expect(await timski.refusals('activateOption', { lineId: line.id, optionCode: 'DODATNI_10' })).toEqual([
    'INSUFFICIENT_BALANCE DODATNI 6',
  ]);
  expect([await balance(), await buckets()]).toEqual(['1.99', [['DODATNI_4', 4 * GB]]]);

  await recharge('0.01');
  await activate('DODATNI_10');
  expect(await timski.read(line.id, 'options { option { code } endsAt }')).toEqual({
    options: [
      { option: { code: 'DODATNI_10' }, endsAt: instantOf('2026-03-03') },
      { option: { code: 'DODATNI_4' }, endsAt: instantOf('2026-03-09') },
    ],
  });
  expect([await balance(), (await policyOf(timski, line)).outgoingBarred]).toEqual(['0.00', false]);
  await timski.advanceTo('2026-04-01');
  expect(await person.invoices()).toEqual([]);
});

test('DOD-5, DOD-13: buckets are spent in order, Social only by social traffic, and then the balance', async () => {
  const { timski, line, activate, balance, buckets } = await prepaidAt('2026-03-02', '7');
  for (const code of ['BUNDLE', 'SOCIAL', 'BONUS', 'POKLON_GIGA', 'ONLINE_BONUS'])
    await timski.do('grantData', grant(line, code, 10 * MB));
  await activate('DODATNI_4');
  await activate('DODATNI_10');
  await timski.advanceTo('2026-03-02 20:00');
  const use = (bytes, details) => timski.record(usage(line, 'DATA', '2026-03-02 12:00', bytes, details));

  expect((await buckets()).map(([code]) => code).join(' ')).toBe(
    'ONLINE_BONUS DODATNI_10 POKLON_GIGA BONUS DODATNI_4 SOCIAL BUNDLE',
  );
  await use(10 * GB + 15 * MB);
  expect((await buckets()).slice(0, 2)).toEqual([
    ['POKLON_GIGA', 5 * MB],
    ['BONUS', 10 * MB],
  ]);
  await use(4 * GB + 19 * MB);
  expect(await buckets()).toEqual([
    ['SOCIAL', 10 * MB],
    ['BUNDLE', 6 * MB],
  ]);
  await use(5 * MB, { social: true });
  expect(await buckets()).toEqual([
    ['SOCIAL', 5 * MB],
    ['BUNDLE', 6 * MB],
  ]);
  await use(10 * MB);
  // 4 MB at 0.10 and VAT.
  expect([await balance(), await buckets()]).toEqual(['0.53', [['SOCIAL', 5 * MB]]]);
});

test('DOD-5: usage takes the balance below zero, and the line is barred until it is above', async () => {
  const { timski, line, recharge, balance } = await prepaidAt('2026-03-02', '1.70');
  const standing = async () => [await balance(), (await policyOf(timski, line)).outgoingBarred];

  await timski.record(usage(line, 'DATA', '2026-03-02', 100 * MB));
  expect(await standing()).toEqual(['-10.00', true]);
  await recharge('10');
  expect(await standing()).toEqual(['0.00', true]);
  await recharge('0.01');
  expect(await standing()).toEqual(['0.01', false]);
});

test('DOD-9, DOD-16: an SMS to 063 7790 is free only at home, and each record of data is rounded up to 10 kB', async () => {
  const { timski, line, balance } = await prepaidAt('2026-03-02', '1');
  await timski.advanceTo('2026-03-09');
  await timski.record(
    usage(line, 'SMS', '2026-03-03', 1, { destination: '063 7790' }),
    usage(line, 'SMS', '2026-03-04', 1, { destination: '063 7790', roamingCountry: 'RS' }),
    usage(line, 'DATA', '2026-03-05', 1),
    usage(line, 'DATA', '2026-03-06', UNIT),
    usage(line, 'DATA', '2026-03-07', UNIT + 1),
  );

  expect((await ratedOf(timski, line.id)).map(([, , cost]) => cost)).toEqual([0, 0.351, 0.001143, 0.001143, 0.002285]);
  expect(await balance()).toBe('0.64');
});

test('DOD-10, DOD-12: the options last 24 and 168 hours across a clock change, and pay for what started by then', async () => {
  const { timski, line, activate, buckets } = await prepaidAt('2026-03-28 12:00', '20');
  await timski.advanceTo('2026-03-28 13:00');
  await activate('DODATNI_10');
  await activate('DODATNI_4');

  await timski.advanceTo('2026-03-29 13:59');
  expect(await buckets()).toHaveLength(2);
  await timski.advanceTo('2026-03-29 14:00');
  expect(await buckets()).toEqual([['DODATNI_4', 4 * GB]]);
  await timski.advanceTo('2026-04-04 14:00');
  expect(await buckets()).toEqual([]);

  await timski.advanceTo('2026-06-10');
  const starts = ['2026-03-28 12:59', '2026-03-29 13:59', '2026-04-04 13:59', '2026-04-04 14:00'];
  await timski.record(...starts.map((when, index) => usage(line, 'DATA', when, index === 1 ? 10 * GB : 10 * MB)));
  expect((await ratedOf(timski, line.id)).map(([, covered]) => covered)).toEqual([0, 10 * GB, 10 * MB, 0]);
  await activate('DODATNI_10');
  expect(await buckets()).toEqual([['DODATNI_10', 10 * GB]]);
});

test('DOD-11: taking an option again does not shorten data that was granted for longer', async () => {
  const { timski, line, activate, buckets } = await prepaidAt('2026-03-02', '10');
  await timski.do('grantData', grant(line, 'DODATNI_10', GB));
  await activate('DODATNI_10');
  await timski.advanceTo('2026-03-04');

  expect(await buckets()).toEqual([['DODATNI_10', GB]]);
});

test('DOD-11, DOD-14: each activation adds its share for the Western Balkans, and none is spent elsewhere', async () => {
  const { timski, line, activate, buckets } = await prepaidAt('2026-03-02', '100');
  await activate('DODATNI_10');
  await timski.advanceTo('2026-03-02 20:00');
  const use = (time, roamingCountry, bytes) => usage(line, 'DATA', `2026-03-02 ${time}`, bytes, { roamingCountry });
  await timski.record(use('10:00', 'HR', 10 * MB), use('11:00', 'BA', 10 * MB), use('12:00', 'me', 2570 * MB));
  await activate('DODATNI_10');
  await timski.advanceTo('2026-03-02 23:00');
  await timski.record(
    ...['AL', 'XK', 'MK'].map((country) => use('21:00', country, 10 * MB)),
    use('22:00', 'RS', 2540 * MB),
  );

  expect((await ratedOf(timski, line.id)).map(([, covered, cost]) => [covered / MB, cost])).toEqual([
    [0, 11.7],
    [10, 0],
    [2560, 11.7],
    [10, 0],
    [10, 0],
    [10, 0],
    [2530, 11.7],
  ]);
  expect(await buckets()).toEqual([['DODATNI_10', 15 * GB - 10 * MB]]);
});

test('DOD-15: the data survives a move to the other tariff that has the option, and no other move', async () => {
  const { timski, line, activate, buckets } = await prepaidAt('2026-03-02', '20');
  const moveTo = async (tariffCode) => notesOf(await timski.do('changeTariff', move(line.contractId, tariffCode)));
  await timski.do('grantData', grant(line, 'BONUS', GB));
  await activate('DODATNI_4');

  expect(await moveTo('HEJ_SAVRSENA')).toEqual([]);
  expect(await buckets()).toHaveLength(2);
  expect(await moveTo('HEJ_BASIC')).toEqual(['DATA_LOST DODATNI 15']);
  await moveTo('HEJ_FULL');
  expect(await buckets()).toEqual([['BONUS', GB]]);

  await activate('DODATNI_4');
  const leaving = await timski.quote('terminateContract', { contractId: line.contractId });
  expect(notesOf(leaving)).toEqual(['BALANCE_CHANGED', 'DATA_LOST DODATNI 15']);
  expect(await moveTo('SUPER_15')).toEqual(['BALANCE_CHANGED', 'DATA_LOST DODATNI 15']);
});

test('DOD-3: activations that race for one balance never overdraw it', async () => {
  const { timski, line, balance, buckets } = await prepaidAt('2026-03-02', '5');
  const answers = await Promise.all([
    ...[1, 2, 3].map(() => timski.attempt('activateOption', { lineId: line.id, optionCode: 'DODATNI_4' })),
    timski.attempt('dialUssd', { phoneNumber: line.phoneNumber, code: '*109*1#' }),
    timski.attempt('receiveSms', { phoneNumber: line.phoneNumber, to: '063 7790', text: 'Tjedna' }),
  ]);

  expect(answers.flatMap(({ codes }) => codes)).toEqual(Array(4).fill('INSUFFICIENT_BALANCE'));
  expect([await balance(), await buckets()]).toEqual(['1.00', [['DODATNI_4', 4 * GB]]]);
});

test('a grant or a recharge that makes no sense is refused with every reason', async () => {
  const { timski, person, line } = await prepaidAt('2026-03-02', null, 'HEJ_BASIC');
  const postpaid = await person.line('SUPER_15');
  const fields = async (name, input) => (await timski.attempt(name, input)).userErrors.map(({ field }) => field[1]);

  expect(await fields('grantData', grant(line, 'GIFT', 0, '2026-03-02'))).toEqual(['bucketCode', 'bytes', 'expiresAt']);
  expect(await fields('grantData', grant(line, 'DODATNI_4', GB))).toEqual(['bucketCode']);
  expect(await fields('grantData', grant(postpaid, 'BONUS', GB))).toEqual(['lineId']);
  expect(await fields('rechargeLine', { lineId: postpaid.id, amount: person.money('0') })).toEqual([
    'lineId',
    'amount',
  ]);
});
