import { instantOf } from '../../support/time';
import { GB, move, notesOf, policyOf, prepaidAt } from '../../support/eronet';

const grant = (line, bucketCode, bytes, until = '2026-04-01') => ({
  lineId: line.id,
  bucketCode,
  bytes,
  expiresAt: instantOf(until),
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
