import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { verifyDatabase } from '../../../src/services/verification/verify-database';
import { readPdf } from '../../files/pdf-text';
import { cleanUp } from '../../support/database';
import { subscriberAt, withDiscount } from '../../support/eronet';
import { L, teamOn } from '../../support/plan-za-tim';

const PRICE = '{ net { amount } vat { amount } gross { amount } }';
const reason = 'Prigovor';

async function creditable(timski, company) {
  await timski.advanceTo('2026-04-01');
  const { id: invoiceId, total } = await company.invoice('2026-03');
  const { items } = await timski.read(invoiceId, `items { nodes { id kind price ${PRICE} } }`);
  /** `parts` are `[item, amount]`. */
  const onItems = (...parts) => ({
    invoiceId,
    reason,
    items: parts.map(([{ id }, amount]) => ({ chargeId: id, amount: amount && company.money(amount) })),
  });
  return {
    timski,
    company,
    total,
    items,
    onItems,
    onAmount: (amount) => ({ invoiceId, reason, amount: amount && company.money(amount) }),
    of: (kind) => items.find((item) => item.kind === kind),
    credit: async (input) =>
      (await timski.do('issueCreditNote', input, undefined, `total ${PRICE} items { nodes { id price ${PRICE} } }`))
        .creditNote,
    errors: async (input) =>
      (await timski.attempt('issueCreditNote', input)).userErrors.map(
        ({ code, field }) => `${code} ${field.slice(1).join('.')}`,
      ),
  };
}

/** A fee of 300.00 and two of 10.00 with 25% VAT, and without any two of 5.00 and interest of 40.00. */
async function invoiceWithInterest(account) {
  const { timski, company, team } = await teamOn('2026-03-01', L, { account });
  await timski.do('postCharge', {
    accountId: company.id,
    lineId: team.lines[0].id,
    kind: 'LATE_INTEREST',
    description: 'Kamata <1>',
    amount: company.money('40'),
  });
  return creditable(timski, company);
}

test("BILL-26: a credit note on items takes back each item's own VAT, so none on late interest", async () => {
  const { timski, company, of, onItems, credit } = await invoiceWithInterest();

  const note = await credit(onItems([of('LATE_INTEREST')], [of('MONTHLY_FEE'), '100']));

  expect(note.total).toEqual({ net: '120.00', vat: '20.00', gross: '140.00' });
  expect(note.items).toEqual([
    { id: of('MONTHLY_FEE').id, price: { net: '80.00', vat: '20.00', gross: '100.00' } },
    { id: of('LATE_INTEREST').id, price: { net: '40.00', vat: '0.00', gross: '40.00' } },
  ]);
  expect((await company.invoice('2026-03')).amountDue).toBe('230.00');
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-26: never more than is left of the item, of its rate or of the invoice', async () => {
  const { of, onItems, onAmount, credit, errors } = await invoiceWithInterest();
  const [fee, interest] = [of('MONTHLY_FEE'), of('LATE_INTEREST')];
  await credit(onItems([interest, '15']));

  expect(await errors(onItems([interest, '25.01']))).toEqual(['INVALID_INPUT items.0.amount']);
  expect((await credit(onItems([interest]))).total.gross).toBe('25.00');
  expect(await errors(onItems([interest]))).toEqual(['INVALID_INPUT items.0.chargeId']);
  await credit(onAmount('100'));
  // 220.00 is left at 25%, and 230.00 in all.
  expect(await errors(onItems([fee, '220.01']))).toEqual(['INVALID_INPUT items']);
  expect((await credit(onItems([fee, '220']))).total.vat).toBe('44.00');
  await credit(onAmount());
  expect(await errors(onItems([of('RADIO_FREQUENCY_FEE')]))).toEqual(['INVALID_INPUT items']);
});

test("BILL-26: items are the invoice's own, each named once, from 1 to 100, and not beside an amount", async () => {
  const { timski, company, of, onItems, onAmount, errors } = await invoiceWithInterest();
  const fee = of('MONTHLY_FEE');
  await timski.advanceTo('2026-05-01');
  const { items } = await timski.read((await company.invoice('2026-04')).id, 'items { nodes { id } }');

  expect(await errors(onItems([items[0]], [fee], [fee], [{ id: 'x' }]))).toEqual([
    'NOT_FOUND items.0.chargeId',
    'INVALID_INPUT items.2.chargeId',
  ]);
  expect(await errors(onItems([fee, '0']))).toEqual(['INVALID_INPUT items.0.amount']);
  expect(await errors(onItems())).toEqual(['INVALID_INPUT items']);
  expect(await errors(onItems(...Array(101).fill([fee])))).toEqual(['INVALID_INPUT items']);
  expect(await errors({ ...onAmount('1'), ...onItems([fee]) })).toEqual(['INVALID_INPUT amount']);
});

test('BILL-26: a credited item lowers its own series of a spend report, and a note on an amount is a series of its own', async () => {
  const { company, of, onItems, onAmount, credit } = await invoiceWithInterest();
  await credit(onItems([of('MONTHLY_FEE'), '100']));
  await credit(onAmount('7'));

  const { spend } = await company.read(`spend(months: 1, through: "2026-03") {
    total { gross { amount } } series(by: CHARGE_KIND) { nodes { isCreditNotes total { gross { amount } } } } }`);

  expect(spend.total.gross).toBe('263.00');
  expect(spend.series.map(({ isCreditNotes, total }) => [total.gross, isCreditNotes])).toEqual([
    ...['200.00', '40.00', '20.00', '10.00'].map((gross) => [gross, false]),
    ['-7.00', true],
  ]);
});

test('BILL-26: the PDF, the CSV and the e-invoice of a credit note list its items', async () => {
  const address = { street: 'Izmišljena 1', postalCode: '10000', city: 'Zagreb' };
  const { timski, of, onItems, onAmount, credit } = await invoiceWithInterest({ currency: 'EUR', address });
  const { id } = await credit(onItems([of('LATE_INTEREST')], [of('MONTHLY_FEE'), '10']));
  const file = (noteId, format) => timski.fetch(`/credit-notes/${noteId}.${format}?language=en`);
  const rowsOf = async (noteId) =>
    (await (await file(noteId, 'csv')).text())
      .trim()
      .split('\r\n')
      .slice(1)
      .map((row) => row.split(';').slice(7, 12).join(';'));

  expect(await rowsOf(id)).toEqual([
    'Monthly fee, Plan za tim L;-8,00;25;-2,00;-10,00',
    'Kamata <1>;-40,00;0;0,00;-40,00',
  ]);
  expect(await rowsOf((await credit(onAmount('5'))).id)).toEqual(['Prigovor;-4,00;25;-1,00;-5,00']);
  const lines = (await (await file(id, 'xml')).text()).split('<cac:CreditNoteLine>').slice(1);
  expect(lines).toEqual([
    expect.stringMatching(/CreditedQuantity.*>8.00<.*Monthly fee.*<cbc:ID>S</s),
    expect.stringMatching(/CreditedQuantity.*>40.00<.*Kamata &lt;1&gt;.*<cbc:ID>E</s),
  ]);
  expect(readPdf(Buffer.from(await (await file(id, 'pdf')).arrayBuffer())).text).toMatch(
    /Monthly fee.*10\.00.*Kamata <1>.*40\.00.*50\.00/s,
  );
});

test('BILL-26, BILL-3: notes on items and on amounts, in any mix, give back exactly the net and the VAT that were billed', async () => {
  const notes = fc.array(
    fc.tuple(fc.option(fc.nat(), { freq: 4 }), fc.option(fc.integer({ min: 1, max: 900 }), { freq: 4 })),
    { minLength: 15, maxLength: 15 },
  );
  const property = fc.asyncProperty(fc.noBias(notes), async (plan) => {
    const { timski, person } = await subscriberAt('2026-03-07', 'SUPER_50', withDiscount(24));
    for (const amount of ['0.03', '0.03', '1.11', '7.77'])
      await timski.do('postCharge', {
        accountId: person.id,
        kind: 'THIRD_PARTY',
        description: 'Parking',
        amount: person.money(amount),
      });
    const { total, items, onItems, onAmount } = await creditable(timski, person);
    const inputs = plan.map(([item, cents]) => {
      const amount = cents === null ? undefined : (cents / 100).toFixed(2);
      return item === null ? onAmount(amount ?? '0.01') : onItems([items[item % items.length], amount]);
    });
    const totals = [];
    for (const input of [...inputs, onAmount()])
      totals.push((await timski.attempt('issueCreditNote', input, undefined, `total ${PRICE}`)).creditNote?.total);

    const issued = totals.filter(Boolean);
    expect(issued.length).toBeGreaterThan(3);
    for (const part of ['net', 'vat', 'gross']) {
      expect(Decimal.sum(...issued.map((each) => each[part])).toFixed(2)).toBe(total[part]);
      expect(issued.filter((each) => Number(each[part]) < 0)).toEqual([]);
    }
    expect(await verifyDatabase(timski.core)).toEqual([]);
    await cleanUp();
  });
  await fc.assert(property, { seed: 26, numRuns: 4, endOnFailure: true });
});
