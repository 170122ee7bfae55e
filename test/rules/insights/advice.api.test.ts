import { usage } from '../../support/company';
import { sandboxAt } from '../../support/timski';

const PRICE = '{ net { amount } vat { amount } gross { amount } }';
const MB = 1024 * 1024;
const cents = (amount) => Number(amount.replace('.', ''));

async function adviceOn(client, id, months = 3) {
  const { tariffAdvice } = await client.read(
    id,
    `tariffAdvice(months: ${months}) { periods billed ${PRICE} estimates { tariff { code } isPresent allowed reasons { code }
      cost ${PRICE} monthlySaving { amount } movingCost { amount } paybackMonths } }`,
  );
  const byCode = tariffAdvice?.estimates.map((estimate) => [estimate.tariff.code, estimate]);
  return tariffAdvice && { ...tariffAdvice, on: Object.fromEntries(byCode) };
}

/** Net, VAT and gross in cents, of prices or of those that items have. */
function summed(prices) {
  return ['net', 'vat', 'gross'].map((part) => prices.reduce((total, price) => total + cents(price[part]), 0));
}

test('SUP-6d: advice gives what each tariff would have cost, the cost of moving, and when that pays back', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('ERONET');
  const line = await company.line('SUPER_80', { commitment: { months: 12, device: { code: 'PHONE_M' } } });
  expect(await adviceOn(timski, line.contractId)).toBeNull();
  await timski.advanceTo('2026-05-10');
  // 300 minutes a month, in more records than a page holds.
  const calls = (count, seconds, day) => Array.from({ length: count }, () => usage(line, 'VOICE', day, seconds));
  const messages = Array.from({ length: 300 }, () => usage(line, 'SMS', '2026-03-04', 1));
  await timski.record(...calls(5, 3600, '2026-02-10'), ...calls(300, 60, '2026-03-10'), ...messages);
  await timski.record(...calls(5, 3600, '2026-04-10'));

  const { periods, billed, estimates, on } = await adviceOn(timski, line.contractId);
  expect(periods).toEqual(['2026-02', '2026-03', '2026-04']);
  expect(billed.gross).toBe('280.80');
  expect(on.SUPER_80).toMatchObject({ isPresent: true, cost: billed, monthlySaving: '0.00', paybackMonths: null });
  // 35 a month covers it. Moving down costs the subsidy: 320 ÷ (45 × 1.17) is just over 6.
  expect(estimates[0]).toMatchObject({
    tariff: { code: 'SUPER_35' },
    cost: { net: '105.00', gross: '122.85' },
    monthlySaving: '52.65',
    movingCost: '320.00',
    paybackMonths: 7,
  });
  // 25, and 100 minutes at 0.18, a month.
  expect(on.SUPER_25.cost.net).toBe('129.00');
  // 15, and 200 minutes at 0.18, a month; and 200 messages at 0.06.
  expect(on.SUPER_15.cost.net).toBe('165.00');
  // Prepaid: 900 minutes and 300 messages at the list price.
  expect(on.HEJ_FULL.cost.gross).toBe('210.60');
  expect(on.SUPER_VIP).toMatchObject({ monthlySaving: '-81.90', movingCost: '0.00', paybackMonths: null });
  expect(Object.keys(on).filter((code) => !/^(SUPER|HEJ)_/.test(code))).toEqual([]);
});

test('advice for the present tariff equals what a Plan za tim was really billed', async () => {
  const timski = await sandboxAt('2026-01-17');
  const company = await timski.company('HT');
  const commitment = { months: 24, device: { code: 'PHONE_L', payment: 'INSTALMENTS' } };
  const team = await company.team('PLAN_ZA_TIM_XXL_PLUS', { size: 5, prepaid: 1, commitment });
  const [holder, , , , extra] = team.lines;
  await timski.advanceTo('2026-02-20');
  await timski.do('topUpMember', { teamId: team.id, lineId: team.prepaid[0].id, amount: company.money('77.77') });
  await timski.do('activateOption', { lineId: holder.id, optionCode: 'EXTRA_1GB' });
  await timski.record(
    ...Array.from({ length: 60 }, () => usage(holder, 'VOICE', '2026-02-03', 6000)),
    usage(holder, 'VOICE', '2026-02-04', 900, { destination: extra.phoneNumber }),
    usage(holder, 'CONTENT', '2026-02-04', 1, { price: company.money('3.33') }),
    usage(extra, 'DATA', '2026-02-05', 37 * MB),
    usage(extra, 'SMS', '2026-01-25', 7, { roamingCountry: 'AT' }),
  );
  const destinations = [{ lineId: team.lines[1].id, close: true }];
  await timski.do('removeTeamMember', { teamId: team.id, lineId: team.lines[1].id, destinations });
  await timski.advanceTo('2026-03-10');
  await timski.record(usage(extra, 'DATA', '2026-03-05', 37 * MB));
  await timski.do('suspendContract', { contractId: team.id });
  await timski.advanceTo('2026-03-19');
  await timski.do('resumeContract', { contractId: team.id });
  await timski.advanceTo('2026-04-02');

  const { periods, billed, on } = await adviceOn(timski, team.id, 12);
  const invoices = await company.invoices();
  expect(periods).toEqual(['2026-01', '2026-02', '2026-03']);
  expect(invoices).toHaveLength(3);
  expect(summed([on.PLAN_ZA_TIM_XXL_PLUS.cost])).toEqual(summed(invoices.map(({ total }) => total)));
  expect(billed).toEqual(on.PLAN_ZA_TIM_XXL_PLUS.cost);
  // Four lines fit no other tariff that is on sale.
  expect(Object.keys(on)).toEqual(['PLAN_ZA_TIM_XXL_PLUS']);
});

test('BILL-3: advice for the present tariff equals what each contract was billed on a shared invoice', async () => {
  const timski = await sandboxAt('2026-01-09');
  const company = await timski.company('ERONET');
  await timski.do('setConsolidatedBilling', { accountId: company.id, enabled: true });
  const team = await company.team('XS80');
  const lines = await company.lines(3, 'SUPER_15', { commitment: { months: 12, serviceDiscount: true } });
  await timski.advanceTo('2026-02-20');
  await timski.record(
    ...[...team.lines, ...lines].flatMap((line, index) => [
      usage(line, 'VOICE', '2026-01-20', 7000 + index * 61),
      usage(line, 'VOICE', '2026-02-12', 20_000 + index * 61),
      usage(line, 'VOICE', '2026-02-13', 500, { destination: lines[0].phoneNumber }),
      usage(line, 'SMS', '2026-02-13', 1 + index, { roamingCountry: 'HR' }),
    ]),
  );
  await timski.advanceTo('2026-03-02');

  const items = (await company.invoices()).flatMap((invoice) => invoice.items);
  const contracts = [
    [team.id, [null, ...team.lines.map(({ phoneNumber }) => phoneNumber)]],
    ...lines.map((line) => [line.contractId, [line.phoneNumber]]),
  ];
  for (const [id, numbers] of contracts) {
    const present = (await adviceOn(timski, id)).estimates.find(({ isPresent }) => isPresent);
    const own = items.filter(({ phoneNumber }) => numbers.includes(phoneNumber));
    expect(summed([present.cost])).toEqual(summed(own.map(({ price }) => price)));
  }
});

test('PZT-18: a tariff that has to wait is replayed with its reasons, and a free move pays back at once', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_XL_PLUS', { commitment: { months: 24, serviceDiscount: true } });
  await timski.advanceTo('2026-01-20');
  await timski.record(...Array.from({ length: 50 }, () => usage(team.lines[0], 'VOICE', '2026-01-10', 3600)));
  await timski.advanceTo('2026-02-02');

  // 3000 minutes: the fee, less its discount, 30 for the lines, and 1.00 for each minute past the pool.
  const { estimates } = await adviceOn(timski, team.id);
  expect(estimates.map((e) => [e.tariff.code, e.cost.gross, e.reasons, e.movingCost, e.paybackMonths])).toEqual([
    ['PLAN_ZA_TIM_XXL_PLUS', '720.00', [], '0.00', 0],
    ['PLAN_ZA_TIM_XL_PLUS', '1450.00', [], '0.00', null],
    ['PLAN_ZA_TIM_L', '2315.00', [{ code: 'DOWNGRADE_TOO_EARLY' }], null, null],
  ]);

  const user = await timski.as('LINE_USER', { lineId: team.lines[0].id });
  expect(await adviceOn(user, team.id)).toBeNull();
  await expect(adviceOn(timski, team.id, 13)).rejects.toThrow('from 1 to 12, not 13');
  const many = Array.from({ length: 26 }, (_, index) => `a${index}: tariffAdvice { periods }`).join(' ');
  await expect(timski.read(team.id, many)).rejects.toThrow('25 times at most');
});

test('SUP-6d: a move that ends the service discount is replayed without it', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('ERONET');
  const line = await company.line('SUPER_50', { commitment: { months: 12, serviceDiscount: true } });
  await timski.advanceTo('2026-02-01');
  const { on } = await adviceOn(timski, line.contractId);
  expect([on.SUPER_35.cost.net, on.SUPER_50.cost.net, on.SUPER_80.cost.net]).toEqual(['35.00', '40.00', '64.00']);
  // Eleven fees of 50 with VAT, against 5.85 a month.
  expect(on.SUPER_35).toMatchObject({ movingCost: '643.50', paybackMonths: 110 });
});

test("SUP-5: a prepaid line is set against what its balance paid, and would call the business's Super lines free", async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('ERONET');
  const [line, colleague] = [await company.line('HEJ_FULL', { registered: true }), await company.line('SUPER_15')];
  await timski.do('rechargeLine', { lineId: line.id, amount: company.money('100.00') });
  await timski.do('activateOption', { lineId: line.id, optionCode: 'DODATNI_4' });
  await timski.advanceTo('2026-01-03');
  await timski.record(
    usage(line, 'DATA', '2026-01-02', 100 * MB),
    usage(line, 'VOICE', '2026-01-02', 200 * 60, { destination: colleague.phoneNumber }),
  );
  await timski.advanceTo('2026-02-02');

  // The option for 4.00, and 200 minutes at 0.18 with VAT. Without the option, 100 MB at 0.10 with VAT.
  const { billed, on } = await adviceOn(timski, line.contractId);
  expect([billed.gross, on.HEJ_FULL.cost.gross, on.HEJ_BASIC.cost.gross]).toEqual(['46.12', '46.12', '53.82']);
  expect(on.SUPER_15).toMatchObject({ cost: { gross: '17.55' }, paybackMonths: 0 });
});

test('BILL-9c: the overdraft that a prepaid line brought into a team is in the cost of every tariff', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('ERONET');
  const line = await company.line('HEJ_FULL');
  await timski.record(usage(line, 'SMS', '2026-03-01', 100, { roamingCountry: 'DE' }));
  const team = await company.team('XS80', { size: 1 });
  await timski.do('addTeamMember', { teamId: team.id, lineId: line.id, annexReference: 'A-1' });
  await timski.advanceTo('2026-04-01');

  const fields = 'tariffAdvice { billed { gross { amount } } estimates { isPresent cost { gross { amount } } } }';
  const { billed, estimates } = (await timski.read(team.id, fields)).tariffAdvice;

  expect(Number(billed.gross)).toBeGreaterThan(93.6 + 35.1);
  expect(estimates.find(({ isPresent }) => isPresent).cost).toEqual(billed);
});
