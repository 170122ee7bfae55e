import { text } from 'node:stream/consumers';
import { XMLParser } from 'fast-xml-parser';
import type { DocumentFile } from '../../src/files/invoice/document';
import { creditNoteUbl, invoiceUbl } from '../../src/files/invoice/ubl/ubl';
import {
  COMPANY,
  creditNoteFor,
  CROATIAN_SELLER,
  IN_BOSNIA,
  IN_CROATIA,
  invoiceInMarks,
  manyLineInvoice,
  PRIVATE_BUYER,
  twoLineInvoice,
} from './sample-documents';

const EN_16931 = 'urn:cen.eu:en16931:2017';
const HR_CIUS = `${EN_16931}#compliant#urn:mfin.gov.hr:cius-2025:1.0#conformant#urn:mfin.gov.hr:ext-2025:1.0`;

async function xmlOf({ content, refusal }: DocumentFile): Promise<string> {
  if (refusal) throw new Error(refusal.message.en);
  return text(content);
}

/** Answers with the values at a path of local names. */
async function read(eInvoice: DocumentFile): Promise<(path: string) => unknown[]> {
  const parser = new XMLParser({ removeNSPrefix: true, parseTagValue: false, ignoreDeclaration: true });
  const roots: unknown[] = Object.values(parser.parse(await xmlOf(eInvoice)));
  return (path) =>
    path
      .split('/')
      .reduce((nodes, name) => nodes.flatMap((node) => (node as Record<string, unknown>)[name] ?? []), roots);
}

describe('a Croatian invoice in euro', () => {
  let at: (path: string) => unknown[];
  beforeAll(async () => {
    at = await read(invoiceUbl(twoLineInvoice(), IN_CROATIA));
  });

  test('follows HR CIUS 2025, with the clerk, both OIBs and a product code on each line', () => {
    expect(at('CustomizationID')).toEqual([HR_CIUS]);
    expect(at('AccountingSupplierParty/SellerContact')).toEqual([{ ID: '11111111119', Name: 'Ana Ogledna' }]);
    expect(at('AccountingSupplierParty/Party/EndpointID')).toEqual(['00000000001']);
    expect(at('AccountingCustomerParty/Party/EndpointID')).toEqual(['12345678903']);
    expect(at('AccountingCustomerParty/Party/PartyTaxScheme/CompanyID')).toEqual(['HR12345678903']);
    expect(at('InvoiceLine/Item/CommodityClassification/ItemClassificationCode')).toEqual([
      '61.10.52',
      '61.10.52',
      '61.10.52',
      '26.30.22',
      '61.10.52',
      '61.10.52',
    ]);
  });

  test('BILL-3: prices stated with VAT become net lines that add up to the totals', () => {
    expect(at('InvoiceLine/LineExtensionAmount')).toEqual(['40.00', '-4.00', '0.66', '960.00', '0.66', '2.00']);
    expect(at('TaxTotal/TaxAmount')).toEqual(['249.50']);
    expect(at('LegalMonetaryTotal')).toEqual([
      {
        LineExtensionAmount: '999.32',
        TaxExclusiveAmount: '999.32',
        TaxInclusiveAmount: '1248.82',
        PayableAmount: '1248.82',
      },
    ]);
  });

  test('BR-27: a discount is a negative quantity at a positive price', () => {
    expect(at('InvoiceLine')[1]).toMatchObject({ InvoicedQuantity: '-1', Price: { PriceAmount: '4.00' } });
  });

  test('HR-BR-26: what bears no VAT is stated again, outside the base', () => {
    expect(at('TaxTotal/TaxSubtotal/TaxCategory/ID')).toEqual(['S', 'E']);
    const extension = 'UBLExtensions/UBLExtension/ExtensionContent/HRFISK20Data';
    expect(at(`${extension}/HRTaxTotal/HRTaxSubtotal/HRTaxCategory/ID`)).toEqual(['S', 'O']);
    expect(at(`${extension}/HRLegalMonetaryTotal`)).toEqual([
      { TaxExclusiveAmount: '998.00', OutOfScopeOfVATAmount: '1.32' },
    ]);
  });
});

test.each([
  ['HR01 42-20269', twoLineInvoice(), IN_CROATIA],
  ['HR00 42-2026', twoLineInvoice({ paymentModel: null }), IN_CROATIA],
  ['42-2026', invoiceInMarks(), IN_BOSNIA],
])('BILL-28b: the payment means carry the reference %s', async (reference, whole, presentation) => {
  expect((await read(invoiceUbl(whole, presentation)))('PaymentMeans/PaymentID')).toEqual([reference]);
});

test('BR-CO-09: an invoice in KM follows EN 16931 alone, with the country before its VAT numbers', async () => {
  const at = await read(invoiceUbl(invoiceInMarks(), IN_BOSNIA));
  expect([...at('CustomizationID'), ...at('DocumentCurrencyCode')]).toEqual([EN_16931, 'BAM']);
  expect(at('AccountingSupplierParty/Party/PartyTaxScheme/CompanyID')).toEqual(['BA000000000001']);
  expect(at('TaxTotal/TaxSubtotal')).toMatchObject([{ TaxableAmount: '67.33', TaxAmount: '11.45' }]);
});

test('HR-BR-10: a buyer without an OIB gets EN 16931 alone, with no empty element', async () => {
  const at = await read(invoiceUbl(twoLineInvoice({ buyer: PRIVATE_BUYER }), IN_CROATIA));
  expect([...at('CustomizationID'), ...at('UBLExtensions')]).toEqual([EN_16931]);
  expect(at('AccountingCustomerParty/Party')).toEqual([
    {
      PostalAddress: { Country: { IdentificationCode: 'HR' } },
      PartyLegalEntity: { RegistrationName: 'Ivo Izmišljeni' },
    },
  ]);
});

test('HR-BR-40: an invoice from before 2026 gets EN 16931 alone', async () => {
  const at = await read(invoiceUbl(twoLineInvoice({ issuedOn: '2025-12-01' }), IN_CROATIA));
  expect(at('CustomizationID')).toEqual([EN_16931]);
});

test('BILL-6: a credit note refers to its invoice, and has a line for each rate', async () => {
  const at = await read(creditNoteUbl(creditNoteFor(twoLineInvoice()), IN_CROATIA));
  expect(at('CreditNoteTypeCode')).toEqual(['381']);
  expect(at('BillingReference/InvoiceDocumentReference')).toEqual([{ ID: '2026-000042', IssueDate: '2026-04-01' }]);
  expect(at('CreditNoteLine/LineExtensionAmount')).toEqual(['998.00', '1.32']);
});

test('BILL-10: a document in kuna is refused, and pointed to euro accounts', () => {
  const whole = twoLineInvoice({ currency: 'HRK' });
  for (const { refusal } of [invoiceUbl(whole, IN_CROATIA), creditNoteUbl(creditNoteFor(whole), IN_CROATIA)]) {
    expect(refusal?.message).toEqual({
      en: expect.stringMatching(/kuna.*account in euro/),
      hr: expect.stringMatching(/kunama.*u eurima/),
    });
  }
});

test('HR-BR-9: a Croatian seller without a clerk is refused', () => {
  const whole = twoLineInvoice({ seller: { ...CROATIAN_SELLER, clerk: undefined } });
  expect(invoiceUbl(whole, IN_CROATIA).refusal?.message.en).toMatch(/clerk.*catalog/);
});

test('a name cannot break out of its element', async () => {
  const whole = twoLineInvoice({ buyer: { ...COMPANY, name: 'A&amp;B\u0000</x>\uD800' } });
  expect(await xmlOf(invoiceUbl(whole, IN_CROATIA))).toContain('>A&amp;amp;B &lt;/x&gt;</cbc:RegistrationName>');
});

test('a long invoice has each item once, inside the root', async () => {
  const at = await read(invoiceUbl(manyLineInvoice(150), IN_CROATIA));
  expect(at('InvoiceLine/ID').map(Number)).toEqual(Array.from({ length: 450 }, (_, index) => index + 1));
});
