import { billed, L, teamOn } from '../../support/plan-za-tim';
import { sandboxAt } from '../../support/timski';

const PRICE = 'total { net { amount } vat { amount } gross { amount } }';
const dues = async (company) => (await company.invoices()).reverse().map(({ amountDue }) => amountDue);
const standing = (company) => company.read('credit { amount } balanceDue { amount }');

test('BILL-6: each contract has an invoice, until the switch as the period closes makes them one zbirni račun', async () => {
  const { timski, company, team } = await teamOn('2026-03-01', L);
  const solo = await company.line('SOLO_100');
  const turn = (enabled) => timski.do('setConsolidatedBilling', { accountId: company.id, enabled });
  await turn(true);
  await turn(false);
  await timski.advanceTo('2026-04-30');
  await turn(true);
  await timski.advanceTo('2026-05-01');
  expect((await company.invoices('2026-03')).map(({ consolidated, total }) => [consolidated, total.gross])).toEqual([
    [false, '115.00'],
    [true, '330.00'],
  ]);
  const april = await company.invoice('2026-04');
  expect(april.consolidated).toBe(true);
  expect(april.recap.map(({ phoneNumber, total }) => [phoneNumber, total.gross])).toEqual([
    ...team.lines.map(({ phoneNumber }) => [phoneNumber, '15.00']),
    [solo.phoneNumber, '115.00'],
    [null, '300.00'],
  ]);
  const accountId = (await timski.person('HT')).id;
  expect(await timski.refusals('setConsolidatedBilling', { accountId, enabled: true })).toEqual(['INVALID_INPUT']);
});

test('BILL-6: numbers run without gaps for each operator and year of issue', async () => {
  const timski = await sandboxAt('2026-11-01');
  const accounts = [await timski.company('HT'), await timski.company('HT'), await timski.company('ERONET')];
  for (const account of accounts) await account.line(account.operatorCode === 'HT' ? 'SOLO_100' : 'SUPER_15');
  await timski.advanceTo('2027-02-01');
  const numbers = (await Promise.all(accounts.map((account) => account.invoices()))).flat().map(({ number }) => number);
  const run = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}-00000${index + 1}`);
  expect(numbers.sort()).toEqual([
    ...run('ERONET-2026', 1),
    ...run('ERONET-2027', 2),
    ...run('HT-2026', 2),
    ...run('HT-2027', 4),
  ]);
});

test('BILL-6: an issued invoice keeps its labels and cost centres', async () => {
  const { timski, company, team } = await teamOn('2026-03-01', L);
  const lineId = team.lines[0].id;
  await timski.do('updateLine', { lineId, label: 'Đurđa', costCentre: 'Uprava' });
  await timski.advanceTo('2026-04-01');
  await timski.do('updateLine', { lineId, label: 'Šime', costCentre: null });
  const { recap } = await timski.read((await company.invoice('2026-03')).id, 'recap { nodes { label costCentre } }');
  expect(recap[0]).toEqual({ label: 'Đurđa', costCentre: 'Uprava' });
});

test('BILL-6: credit notes correct an invoice up to its total, VAT included, and leave its items alone', async () => {
  const { timski, company } = await teamOn('2026-03-01', L);
  await timski.advanceTo('2026-04-01');
  const before = await company.invoice('2026-03');
  const request = (amount) => ({ invoiceId: before.id, reason: 'Prigovor', amount: amount && company.money(amount) });
  const credit = async (amount) =>
    (await timski.do('issueCreditNote', request(amount), undefined, PRICE)).creditNote.total;
  expect(await credit('100')).toEqual({ net: '80.00', vat: '20.00', gross: '100.00' });
  expect(await timski.refusals('issueCreditNote', request('230.01'))).toEqual(['INVALID_INPUT']);
  await company.pay();
  expect(await credit()).toEqual({ net: '186.00', vat: '44.00', gross: '230.00' });
  expect(await timski.refusals('issueCreditNote', request())).toEqual(['INVALID_INPUT']);
  expect(await company.invoice('2026-03')).toEqual({ ...before, amountDue: '0.00' });
  expect(await standing(company)).toEqual({ credit: '230.00', balanceDue: '-230.00' });
});

test("BILL-3: small credit notes do not round away from the invoice's VAT", async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  await timski.do('postCharge', {
    accountId: company.id,
    kind: 'SERVICE_FEE',
    description: 'Ispis',
    amount: company.money('0.10'),
  });
  await timski.advanceTo('2026-04-01');
  const invoiceId = (await company.invoice('2026-03')).id;
  const vats = [];
  for (const amount of ['0.03', '0.03', '0.03', '0.01']) {
    const request = { invoiceId, reason: 'Prigovor', amount: company.money(amount) };
    vats.push((await timski.do('issueCreditNote', request, undefined, PRICE)).creditNote.total.vat);
  }
  expect(vats).toEqual(['0.01', '0.00', '0.01', '0.00']);
});

test("BILL-6: a posted charge goes on this period's invoice once, and interest bears no VAT", async () => {
  const { timski, company, team } = await teamOn('2026-03-01', L);
  const charge = (kind, details) => ({
    accountId: company.id,
    kind,
    description: 'Naknada',
    amount: company.money('12.50'),
    ...details,
  });
  await timski.do('postCharge', charge('LATE_INTEREST'));
  await timski.do('postCharge', charge('SERVICE_FEE', { lineId: team.lines[1].id }));
  const elsewhere = { contractId: team.id, lineId: (await company.line()).id };
  expect(await timski.refusals('postCharge', charge('SERVICE_FEE', elsewhere))).toEqual(['NOT_A_MEMBER']);
  await timski.advanceTo('2026-05-01');
  expect((await company.invoice('2026-03')).items.filter(({ description }) => description === 'Naknada')).toMatchObject(
    [
      { kind: 'LATE_INTEREST', phoneNumber: null, price: { vat: '0.00', gross: '12.50' } },
      { kind: 'SERVICE_FEE', phoneNumber: team.lines[1].phoneNumber, price: { vat: '2.50', gross: '12.50' } },
    ],
  );
  expect(await billed(company, '2026-04', 'SERVICE_FEE')).toEqual([]);
});

test('BILL-9: an invoice is paid when nothing is due, and an overpayment settles later ones, issued or to come', async () => {
  const { timski, company, read } = await teamOn('2026-01-01', L, { commitment: { months: 12 } });
  await timski.advanceTo('2026-03-01');
  const invoiceId = (await company.invoice('2026-01')).id;
  const pay = async (amount) =>
    (await timski.do('recordPayment', { invoiceId, amount: company.money(amount) }, undefined, 'paid')).invoice.paid;
  expect([await pay('329.99'), await pay('700.01')]).toEqual([false, true]);
  expect(await standing(company)).toEqual({ credit: '370.00', balanceDue: '-370.00' });
  await timski.advanceTo('2026-05-01');
  expect(await dues(company)).toEqual(['0.00', '0.00', '0.00', '290.00']);
  expect(await standing(company)).toEqual({ credit: '0.00', balanceDue: '290.00' });
  expect((await read('commitment { paidInvoices }')).commitment.paidInvoices).toBe(3);
});

test('BILL-9: the balance of a prepaid line that turns postpaid is credit', async () => {
  const timski = await sandboxAt('2026-03-10');
  const person = await timski.person('HT');
  const line = await person.line('BONOVI');
  await timski.do('rechargeLine', { lineId: line.id, amount: person.money('40') });
  await timski.do('changeTariff', { contractId: line.contractId, tariffCode: 'SOLO_100' });
  await timski.advanceTo('2026-05-01');
  expect(await dues(person)).toEqual(['75.00']);
});

test('BILL-3: an amount that is not plain digits, above zero and in whole cents is refused, and moves nothing', async () => {
  const { timski, company, team, topUp } = await teamOn('2026-03-01', L, { prepaid: 1 });
  await timski.advanceTo('2026-04-01');
  const invoiceId = (await company.invoice('2026-03')).id;
  const requests = (amount) => [
    ['topUpMember', topUp(team.prepaid[0], amount)],
    ['recordPayment', { invoiceId, amount: company.money(amount) }],
    ['issueCreditNote', { invoiceId, reason: 'Prigovor', amount: company.money(amount) }],
    ['postCharge', { accountId: company.id, kind: 'SERVICE_FEE', description: 'Ispis', amount: company.money(amount) }],
  ];
  const before = await company.events();
  for (const [name, input] of ['NaN', 'Infinity', '0x10', '1e3', '1_000', '12,50', ''].flatMap(requests))
    await expect(timski.attempt(name, input)).rejects.toThrow('Decimal takes plain digits');
  for (const [name, input] of ['-5', '0', '-0', '1.005', '1000000000'].flatMap(requests))
    expect(await timski.refusals(name, input)).toEqual(['INVALID_INPUT']);
  expect(await company.events()).toEqual(before);
});
