import { CHARGE } from '../../support/client';
import { usage } from '../../support/company';
import { sandboxAt } from '../../support/timski';

const PRICE = 'net { amount } vat { amount } gross { amount }';
const GROSS = '{ gross { amount } }';
const cents = (amount) => Number(amount.replace('.', ''));

async function seriesOf(company, by, months = 4) {
  const { spend } = await company.read(
    `spend(months: ${months}) { series(by: ${by}) { nodes { label points { total ${GROSS} } } } }`,
  );
  return spend.series.map(({ label, points }) => [label, ...points.map(({ total }) => total.gross)]);
}

describe.each([false, true])('with consolidated billing %s', (consolidated) => {
  async function expectBillToBeInvoiced(timski, company, invoiceCount) {
    await company.api.do('setConsolidatedBilling', { accountId: company.id, enabled: consolidated });
    await timski.advanceTo('2026-03-31 23:59');
    const { currentBill } = await company.read(
      `currentBill { period total { ${PRICE} } items(first: 250) { nodes { ${CHARGE} } } recap { nodes { total { ${PRICE} } } } }`,
    );
    await timski.advanceTo('2026-04-01 00:00');
    const invoices = (await company.invoices('2026-03')).reverse();
    expect(invoices).toHaveLength(consolidated ? 1 : invoiceCount);
    expect(currentBill.period).toBe('2026-03');
    expect(currentBill.items).toEqual(invoices.flatMap(({ items }) => items));
    for (const part of ['net', 'vat', 'gross']) {
      const sum = (rows) => rows.reduce((total, row) => total + cents(row.total[part]), 0);
      expect([sum([currentBill]), sum(currentBill.recap)]).toEqual([sum(invoices), sum(invoices)]);
    }
    return currentBill;
  }

  test("BILL-6: on a month's last day the current bill equals the invoices that follow, on Hrvatski Telekom", async () => {
    const timski = await sandboxAt('2026-02-10');
    const company = await timski.company('HT');
    const commitment = { months: 12, device: { code: 'PHONE_S', payment: 'INSTALMENTS' } };
    const team = await company.team('PLAN_ZA_TIM_XXL_PLUS', { size: 5, prepaid: 1, commitment });
    const solo = await company.line('SOLO_200', { commitment: { months: 12, device: { code: 'PHONE_M' } } });
    await timski.advanceTo('2026-03-12');
    await timski.do('topUpMember', { teamId: team.id, lineId: team.prepaid[0].id, amount: company.money('33.33') });
    await timski.do('activateOption', { lineId: team.lines[1].id, optionCode: 'EXTRA_1GB' });
    await timski.do('terminateContract', { contractId: solo.contractId });
    await timski.record(usage(team.lines[0], 'VOICE', '2026-02-20', 61, { roamingCountry: 'DE' }));
    const { items } = await expectBillToBeInvoiced(timski, company, 2);
    expect(items.map(({ kind }) => kind)).toEqual(
      expect.arrayContaining(['FEE_DISCOUNT', 'EXTRA_TOP_UP', 'DEVICE_INSTALMENT', 'EARLY_TERMINATION_FEE', 'USAGE']),
    );
  });

  test("BILL-6: on a month's last day the current bill equals the invoices that follow, on Eronet", async () => {
    const timski = await sandboxAt('2026-03-11');
    const company = await timski.company('ERONET');
    const team = await company.team('XS80');
    const [line, paused] = await company.lines(2, 'SUPER_25');
    await timski.advanceTo('2026-03-20');
    await timski.do('changeTariff', { contractId: line.contractId, tariffCode: 'SUPER_35', annexReference: 'A-1' });
    await timski.do('suspendContract', { contractId: paused.contractId });
    await timski.record(usage(team.lines[0], 'VOICE', '2026-03-15', 421), usage(team.lines[1], 'SMS', '2026-03-15', 3));
    const { items } = await expectBillToBeInvoiced(timski, company, 3);
    expect(items.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['MINIMUM_SPEND_SHORTFALL', 'USAGE']));
  });
});

test('spend runs by month, team, line, cost centre and kind, through empty months, credit notes and the running one', async () => {
  const timski = await sandboxAt('2026-02-01');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_L', { name: 'Teren' });
  const solo = await company.line('SOLO_100', { label: 'Ured', costCentre: 'Uprava' });
  await timski.do('updateLine', { lineId: team.lines[0].id, label: 'Ana', costCentre: 'Čelik' });
  await timski.advanceTo('2026-03-05');
  // Two minutes in roaming, of February, are billed with March.
  await timski.record(usage(team.lines[0], 'VOICE', '2026-02-20', 120, { roamingCountry: 'DE' }));
  await timski.advanceTo('2026-04-10');
  await timski.do('updateLine', { lineId: team.lines[0].id, costCentre: 'Celik' });
  const [february] = await company.invoices('2026-02');
  await timski.do('issueCreditNote', { invoiceId: february.id, amount: company.money('25.00'), reason: 'Prigovor' });

  // 300 and 100 in fees, and 15 for each of three lines.
  const { spend } = await company.read(
    `spend(months: 4) { total ${GROSS} months { period isEstimate charged ${GROSS} credited { ${PRICE} } total ${GROSS} } }`,
  );
  expect(spend.months.map((m) => [m.period, m.isEstimate, m.charged.gross, m.credited.gross, m.total.gross])).toEqual([
    ['2026-01', false, '0.00', '0.00', '0.00'],
    ['2026-02', false, '445.00', '-25.00', '420.00'],
    ['2026-03', false, '455.00', '0.00', '455.00'],
    ['2026-04', true, '445.00', '0.00', '445.00'],
  ]);
  expect(spend.months[1].credited).toEqual({ net: '-20.00', vat: '-5.00', gross: '-25.00' });
  expect(spend.total.gross).toBe('1320.00');

  const credits = ['Credit notes', '0.00', '-25.00', '0.00', '0.00'];
  expect(await seriesOf(company, 'TEAM')).toEqual([
    ['Teren', '0.00', '330.00', '340.00', '330.00'],
    ['Outside teams', '0.00', '115.00', '115.00', '115.00'],
    credits,
  ]);
  expect(await seriesOf(company, 'LINE')).toEqual([
    ['Shared', '0.00', '300.00', '300.00', '300.00'],
    ['Ured', '0.00', '115.00', '115.00', '115.00'],
    ['Ana', '0.00', '15.00', '25.00', '15.00'],
    [team.lines[1].phoneNumber, '0.00', '15.00', '15.00', '15.00'],
    credits,
  ]);
  expect(await seriesOf(company, 'COST_CENTRE')).toEqual([
    ['No cost centre', '0.00', '315.00', '315.00', '315.00'],
    ['Uprava', '0.00', '115.00', '115.00', '115.00'],
    ['Čelik', '0.00', '15.00', '25.00', '0.00'],
    ['Celik', '0.00', '0.00', '0.00', '15.00'],
    credits,
  ]);
  expect(await seriesOf(company, 'CHARGE_KIND')).toEqual([
    ['Monthly fees', '0.00', '400.00', '400.00', '400.00'],
    ['Network access fees', '0.00', '30.00', '30.00', '30.00'],
    ['Radio frequency fees', '0.00', '15.00', '15.00', '15.00'],
    ['Usage', '0.00', '0.00', '10.00', '0.00'],
    credits,
  ]);

  const past = `spend(months: 1, through: "2026-03") { total ${GROSS} series(by: LINE, first: 2) { totalCount nodes { label line { id } } } }`;
  expect((await timski.speaking('hr').read(company.id, past)).spend).toEqual({
    total: { gross: '455.00' },
    series: {
      totalCount: 4,
      nodes: [
        { label: 'Zajedničko', line: null },
        { label: 'Ured', line: { id: solo.id } },
      ],
    },
  });

  const user = await timski.as('LINE_USER', { lineId: solo.id });
  const seen = await user.read(solo.id, `account { spend { total ${GROSS} } }`);
  expect(seen.account.spend).toBeNull();
  await expect(company.read('spend(months: 37) { months { period } }')).rejects.toThrow('from 1 to 36, not 37');
  await expect(company.read('spend(through: "2026-05") { months { period } }')).rejects.toThrow('present period');
});

test('spend keeps a team that changed hands, and shows nothing of its life with the next payer', async () => {
  const timski = await sandboxAt('2026-02-01');
  const [seller, buyer] = [await timski.company('ERONET'), await timski.company('ERONET')];
  const team = await seller.team('XS80', { size: 1 });
  await timski.do('transferContract', { contractId: team.id, toAccountId: buyer.id });
  await timski.advanceTo('2026-03-05');
  await timski.do('renameTeam', { teamId: team.id, name: 'Novi' });
  await timski.do('updateLine', { lineId: team.lines[0].id, label: 'Tajna' });
  // The minimum of 80 and a connection fee of 5, with 17% VAT.
  expect(await seriesOf(seller, 'TEAM', 2)).toEqual([['A team that changed hands', '99.45', '0.00']]);
  expect((await seriesOf(seller, 'LINE', 2))[1]).toEqual([team.lines[0].phoneNumber, '5.85', '0.00']);
  expect(await seriesOf(buyer, 'TEAM', 2)).toEqual([['Novi', '0.00', '93.60']]);
});

test("an account's spend is summed once in a request, however many of its lines lead to it", async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('ERONET');
  await company.lines(5, 'SUPER_15');
  await timski.advanceTo('2026-02-10');
  const spend = `spend { total ${GROSS} series(by: LINE) { totalCount } }`;
  const statements = async (fields) => (await timski.statementsOf(() => company.read(fields))).sort();
  // The first read after a closing loads the book.
  await company.read('name');

  expect(await statements(`lines { nodes { account { ${spend} } } }`)).toEqual(await statements(spend));
});
