import { XMLParser } from 'fast-xml-parser';
import { loadCatalog } from '../../src/catalog/catalog';
import { checkCatalog } from '../../src/cli/catalog';
import { checkNumbering } from '../../src/store/checks/numbering';
import { sql } from '../../src/store/sql';
import { catalogWith } from '../catalog/edited-catalog';
import { usage } from '../support/company';
import { afterTest } from '../support/database';
import { sandboxAt } from '../support/timski';
import { readPdf } from './pdf-text';

const NUMBERS = "numbers: [{ from: 2027-01-01, invoice: '{serial}/POSL1/1', creditNote: '{serial:3}/P{year}/2' }]";
const GROUNDS = 'noVatGrounds: { LATE_INTEREST: Ogledni zakon čl. 2, OTHER: Ogledni zakon čl. 1 }';

/** The shipped catalog, whose Croatian seller has these keys in place of its product codes. */
const sellerWith = (...keys) =>
  catalogWith('ht.yaml', (text) => text.replace(/productCodes: .*/, keys.join('\n  '))).folder;

async function euroLine(day, env = {}) {
  const api = await sandboxAt(day, { env });
  const company = await api.company('HT', { currency: 'EUR' });
  return { api, company, line: await company.line('SOLO_200') };
}

async function eInvoice(api, id, folder = 'invoices') {
  const parser = new XMLParser({ removeNSPrefix: true, parseTagValue: false, ignoreDeclaration: true });
  return Object.values(parser.parse(await (await api.fetch(`/${folder}/${id}.xml`)).text()))[0];
}

const pdfText = async (api, path) => readPdf(Buffer.from(await (await api.fetch(path)).arrayBuffer())).text;

async function credit(api, invoice) {
  await api.do('issueCreditNote', { invoiceId: invoice.id, reason: 'Smetnje' });
  return (await api.read(invoice.id, 'creditNotes { nodes { id number } }')).creditNotes[0];
}

// BILL-10: 200, 10 and 5 kn are 26.54, 1.33 and 0.66, which makes 28.53 a month.
test('BILL-9: an e-invoice asks for what credit left of it as it was issued, whatever is paid later', async () => {
  const { api, company } = await euroLine('2026-03-01');
  const pay = (invoice, amount) => api.do('recordPayment', { invoiceId: invoice.id, amount: company.money(amount) });
  const asked = async ({ id }) => {
    const { TaxInclusiveAmount, PrepaidAmount, PayableAmount } = (await eInvoice(api, id)).LegalMonetaryTotal;
    return [TaxInclusiveAmount, PrepaidAmount, PayableAmount];
  };
  await api.advanceTo('2026-04-01');
  const march = await company.invoice('2026-03');
  await pay(march, '38.53');
  await api.advanceTo('2026-05-01');
  const april = await company.invoice('2026-04');
  expect(await asked(april)).toEqual(['28.53', '10.00', '18.53']);

  // Each of these becomes credit, and settles a part of the newest invoice at the very instant of its issue.
  await pay(march, '18.53');
  await api.advanceTo('2026-06-01');
  await pay(march, '5.00');
  expect(await asked(april)).toEqual(['28.53', '10.00', '18.53']);
  expect(await asked(await company.invoice('2026-05'))).toEqual(['28.53', undefined, '28.53']);
});

test("BILL-6: numbers follow the catalog's pattern from its 1 January, start again each year, and old ones stay", async () => {
  const { api, company } = await euroLine('2026-11-01', { CATALOG_DIR: sellerWith(NUMBERS) });
  await api.advanceTo('2028-01-01');
  const invoices = await Promise.all(
    ['2026-11', '2026-12', '2027-11', '2027-12'].map((period) => company.invoice(period)),
  );

  expect(invoices.map(({ number }) => number)).toEqual(['HT-2026-000001', '1/POSL1/1', '12/POSL1/1', '1/POSL1/1']);
  expect((await credit(api, invoices[0])).number).toBe('001/P2028/2');
  const { headers } = await api.fetch(`/invoices/${invoices[1].id}.csv`, { method: 'HEAD' });
  expect(headers.get('content-disposition')).toBe('attachment; filename="1_POSL1_1.csv"');
  expect(await checkNumbering(api.core.database)).toEqual([]);

  await api.core.database.run(sql`UPDATE invoice SET number = '1/POSL1/1' WHERE id = ${invoices[2].id}`);
  expect(await checkNumbering(api.core.database)).toMatchObject([
    { subject: 'HT-2027', message: 'Its 12 documents share 11 numbers.' },
  ]);
});

test('HR-BR-25: each item has the product code of its kind', async () => {
  const codes =
    'productCodes: { VOICE: 11.11.11, SMS: 22.22.22, MMS: 33.33.33, DATA: 44.44.44, MONTHLY_FEE: 55.55.55, OTHER: 99.99.99 }';
  const { api, company, line } = await euroLine('2026-03-01', { CATALOG_DIR: sellerWith(codes) });
  await api.advanceTo('2026-03-20');
  const abroad = (kind) => usage(line, kind, '2026-03-02', kind === 'DATA' ? 2 ** 20 : 1, { roamingCountry: 'US' });
  await api.record(...['VOICE', 'SMS', 'MMS', 'DATA'].map(abroad));
  await api.advanceTo('2026-04-01');

  const { InvoiceLine } = await eInvoice(api, (await company.invoice('2026-03')).id);
  const coded = InvoiceLine.map(({ Item }) => [
    Item.Name.split(',')[0],
    Item.CommodityClassification.ItemClassificationCode,
  ]);
  expect(Object.fromEntries(coded)).toEqual({
    Calls: '11.11.11',
    SMS: '22.22.22',
    MMS: '33.33.33',
    Data: '44.44.44',
    'Monthly fee': '55.55.55',
    'Network access fee': '99.99.99',
    'Radio frequency fee': '99.99.99',
  });
});

test('an item without VAT states its legal ground, on the invoice and on its credit note', async () => {
  const { api, company, line } = await euroLine('2026-03-01', { CATALOG_DIR: sellerWith(GROUNDS) });
  await api.do('postCharge', {
    accountId: company.id,
    lineId: line.id,
    kind: 'LATE_INTEREST',
    description: 'Kamate',
    amount: company.money('1.00'),
  });
  await api.advanceTo('2026-04-01');
  const invoice = await company.invoice('2026-03');
  const note = await credit(api, invoice);
  const both = 'Ogledni zakon čl. 1; Ogledni zakon čl. 2';

  const xml = await eInvoice(api, invoice.id);
  expect(xml.InvoiceLine.flatMap(({ Item }) => Item.ClassifiedTaxCategory.TaxExemptionReason ?? [])).toEqual(
    both.split('; '),
  );
  for (const { TaxTotal } of [xml, await eInvoice(api, note.id, 'credit-notes')])
    expect(TaxTotal.TaxSubtotal.map(({ TaxCategory }) => TaxCategory.TaxExemptionReason)).toEqual([undefined, both]);
  expect(await pdfText(api, `/invoices/${invoice.id}.pdf`)).toContain(both);
  expect(await pdfText(api, `/credit-notes/${note.id}.pdf`)).toContain(both);
});

test('BILL-6: an edit of the catalog changes no invoice that has been issued', async () => {
  const { api, company } = await euroLine('2027-03-01', { CATALOG_DIR: sellerWith() });
  await api.advanceTo('2027-04-01');
  const { id } = await company.invoice('2027-03');
  const issued = await eInvoice(api, id);

  const CATALOG_DIR = sellerWith(NUMBERS, GROUNDS, 'productCodes: { OTHER: 99.99.99 }');
  const edited = await sandboxAt('2027-04-01', { env: { DATABASE_URL: api.databaseUrl, CATALOG_DIR } });
  await edited.advanceTo('2027-05-01');
  expect(await eInvoice(edited, id)).toEqual(issued);
  expect([issued.ID, (await company.invoice('2027-04')).number]).toEqual(['HT-2027-000001', '2/POSL1/1']);
});

test.each([
  [NUMBERS.replace('01-01', '07-01'), 'must be a 1 January'],
  [NUMBERS.replace('{serial}/', ''), 'expected {serial}'],
  [NUMBERS.replace('POSL1', '{month}'), 'expected {serial}'],
  [NUMBERS.replace('P{year}/2', 'POSL1/1'), 'must differ from the pattern of invoices'],
  [NUMBERS.replace(/\[(.*)\]/, '[$1, $1]'), 'must be in order'],
  ['productCodes: { SMS: 611053 }', 'expected a code of KPD'],
  ['productCodes: { FAX: 61.10.53 }', 'productCodes.FAX'],
])('a seller with %s is refused', (key, reason) => {
  expect(() => loadCatalog(sellerWith(key))).toThrow(reason);
});

test('the check of a catalog says what a Croatian seller still lacks', () => {
  const log = jest.spyOn(console, 'log').mockReturnValue();
  afterTest(() => log.mockRestore());
  const notes = (...keys) => {
    log.mockClear();
    checkCatalog(sellerWith(...keys));
    return log.mock.calls.join().match(/seller\.\w+/g);
  };
  expect(notes()).toEqual(['seller.numbers', 'seller.noVatGrounds']);
  expect(notes(NUMBERS, GROUNDS)).toBeNull();
});
