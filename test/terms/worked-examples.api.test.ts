import { stated } from '../support/client';
import { usage } from '../support/company';
import { instantOf } from '../support/time';
import { sandboxAt } from '../support/timski';

test('PZT-5b, PZT-6, PZT-9: a month of XXL+ with five postpaid lines and a prepaid member comes to 1300.00', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_XXL_PLUS', { size: 5, prepaid: 1 });
  const topUp = (amount) => ({ teamId: team.id, lineId: team.prepaid[0].id, amount: company.money(amount) });

  await timski.do('topUpMember', topUp('300'));
  expect(await timski.refusals('topUpMember', topUp('0.01'))).toEqual(['TOP_UP_CAP_EXCEEDED PLAN_ZA_TIM 5']);

  await timski.advanceTo('2026-04-01');
  const invoice = await company.invoice('2026-03');
  expect(invoice).toMatchObject({ consolidated: true, total: { net: '1045.00', vat: '255.00', gross: '1300.00' } });
  expect(invoice.recap.map(({ total }) => total.gross)).toEqual([
    '15.00',
    '15.00',
    '15.00',
    '15.00',
    '115.00',
    '375.00',
    '750.00',
  ]);
});

test('PZT-22: HOP opens with the sixth billed fee, and costs the lesser of the subsidy and the remaining fees', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_XL_PLUS', { commitment: { months: 24, device: { code: 'PHONE_M' } } });
  const hop = async () =>
    (
      await timski.read(
        team.id,
        'hop { eligible eligibleFrom reasons { code } charges { kind price { gross { amount } } } }',
      )
    ).hop;

  await timski.advanceTo('2026-06-30');
  expect(await hop()).toEqual({
    eligible: false,
    eligibleFrom: '2026-07-01',
    reasons: [{ code: 'HOP_TOO_EARLY' }],
    charges: [],
  });
  await timski.advanceTo('2026-07-01');
  expect(await hop()).toMatchObject({ eligible: true, charges: [{ kind: 'HOP_FEE', price: { gross: '1800.00' } }] });
  await timski.advanceTo('2027-10-10');
  expect(await hop()).toMatchObject({ eligible: true, charges: [{ kind: 'HOP_FEE', price: { gross: '900.00' } }] });
});

test('PZT-20a, PZT-24: HOP after a device on instalments has no fee, and makes the seven instalments left due', async () => {
  const timski = await sandboxAt('2026-01-15');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_L', {
    commitment: { months: 12, device: { code: 'PHONE_S', payment: 'INSTALMENTS' } },
  });

  await timski.advanceTo('2026-07-01');
  expect(stated((await company.invoice('2026-02')).items)).toEqual(
    expect.arrayContaining([
      ['DEVICE_INSTALMENT', '100.00'],
      ['FEE_DISCOUNT', '-25.00'],
    ]),
  );
  const { outcome } = await timski.do('renewWithHop', {
    teamId: team.id,
    commitment: { months: 12, device: { code: 'PHONE_S' } },
  });
  expect(stated(outcome.charges)).toEqual([
    ['INSTALMENT_PAYOFF', '700.00'],
    ['DEVICE', '600.00'],
  ]);
});

test('TIM-4c: the timski budžet pays for a device down to 1.00, until it runs out', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('ERONET');
  const team = await company.team('S140', { commitment: { months: 24 } });
  const buy = async () => {
    const { outcome, team: after } = await timski.do(
      'buyDevice',
      { teamId: team.id, deviceCode: 'PHONE_M' },
      undefined,
      'budget { available { amount } }',
    );
    return [outcome.total.gross, after.budget.available];
  };

  expect(await buy()).toEqual(['1.00', '301.00']);
  expect(await buy()).toEqual(['599.00', '0.00']);
});

test('TIM-7, TIM-9, TIM-11: a team pays what its calls leave of the prorated minimum, and content on top', async () => {
  const timski = await sandboxAt('2026-04-11');
  const company = await timski.company('ERONET');
  const { lines } = await company.team('XS80');
  await timski.advanceTo('2026-04-20');
  await timski.record(
    usage(lines[0], 'VOICE', '2026-04-12', 6000),
    usage(lines[1], 'CONTENT', '2026-04-13', 1, { price: company.money('4.00') }),
  );

  await timski.advanceTo('2026-05-01');
  const invoice = await company.invoice('2026-04');
  expect(stated(invoice.items)).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '35.33'],
    ['CONNECTION_FEE', '5.00'],
    ['USAGE', '18.00'],
    ['CONNECTION_FEE', '5.00'],
    ['THIRD_PARTY', '4.00'],
  ]);
  expect(invoice.total).toEqual({ net: '67.33', vat: '11.45', gross: '78.78' });
});

test('TIM-4i: moving down with the budget used costs all the remaining fees', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('ERONET');
  const team = await company.team('S140', { commitment: { months: 12, device: { code: 'PHONE_S' } } });

  await timski.advanceTo('2026-09-16');
  const { outcome } = await timski.do('changeTariff', {
    contractId: team.id,
    tariffCode: 'XS80',
    annexReference: 'A-1',
  });
  expect(outcome.charges).toMatchObject([
    { kind: 'DOWNGRADE_FEE', clause: 'TEAM_TARIFFS 4', price: { net: '490.00', gross: '573.30' } },
  ]);
});

test('SUP-12: leaving Super costs the subsidy at first, and the remaining fees once they are less', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('ERONET');
  const { contractId } = await company.line('SUPER_50', { commitment: { months: 24, device: { code: 'PHONE_M' } } });
  const exitFee = async () => (await timski.quote('terminateContract', { contractId })).outcome.total.gross;

  await timski.advanceTo('2026-03-01');
  expect(await exitFee()).toBe('500.00');
  await timski.advanceTo('2027-10-01');
  expect(await exitFee()).toBe('175.50');
});

test('DOD-11, DOD-16: taking 10 GB again adds to what is left, and restarts the clock', async () => {
  const timski = await sandboxAt('2026-03-02 09:00');
  const person = await timski.person('ERONET');
  const line = await person.line('HEJ_FULL');
  await timski.do('rechargeLine', { lineId: line.id, amount: person.money('10') });
  await timski.do('activateOption', { lineId: line.id, optionCode: 'DODATNI_10' });

  await timski.advanceTo('2026-03-02 20:00');
  await timski.record(usage(line, 'DATA', '2026-03-02 12:00', 1_073_741_824));
  await timski.do('activateOption', { lineId: line.id, optionCode: 'DODATNI_10' });
  expect(await timski.read(line.id, 'dataBuckets { code remainingBytes expiresAt }')).toEqual({
    dataBuckets: [{ code: 'DODATNI_10', remainingBytes: 20_401_090_560, expiresAt: instantOf('2026-03-03 20:00') }],
  });
});
