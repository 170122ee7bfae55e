import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { creditNotePdf, invoicePdf } from '../../src/files/invoice/pdf/pdf';
import { money } from '../../src/values/money';
import { type ReadPdf, readPdf } from './pdf-text';
import {
  COMPANY,
  creditNoteFor,
  IN_BOSNIA,
  IN_CROATIA,
  invoiceInMarks,
  manyLineInvoice,
  PRIVATE_BUYER,
  twoLineInvoice,
} from './sample-documents';

async function read(pdf: Readable): Promise<ReadPdf> {
  return readPdf(await buffer(pdf));
}

describe('a Croatian invoice in euro', () => {
  let pdf: ReadPdf;
  beforeAll(async () => {
    pdf = await read(invoicePdf(twoLineInvoice(), IN_CROATIA));
  });

  test('names both parties, with every Croatian letter', () => {
    expect(pdf.pages[0]).toContain('Primjer Telekom d.d. Izmišljena ulica 1 10000 Zagreb OIB: 00000000001');
    expect(pdf.pages[0]).toContain('Čađavi Žižak & Šećer d.o.o. Nepostojeća 7 31400 Đakovo OIB: 12345678903');
  });

  test('BILL-3: the summary and the VAT are on the first page, and add up', () => {
    expect(pdf.pages[0]).toContain('Ukupan iznos računa 1.248,82 €');
    expect(pdf.pages[0]).toContain('Mjesečne naknade 41,32 10,00 51,32 Popusti -4,00 -1,00 -5,00');
    expect(pdf.pages[0]).toContain(
      'PDV 25 % 998,00 249,50 1.247,50 Ne podliježe PDV-u 1,32 0,00 1,32 Ukupno 999,32 249,50 1.248,82',
    );
  });

  test('BILL-6: the recap follows, with a chart that ranks the lines, and then the items', () => {
    expect(pdf.text).toMatch(/Sažetak.*Pregled PDV-a.*Rekapitulacija po priključcima.*Stavke računa/);
    expect(pdf.text).toContain('Ana Ćurić 1.200,66 Zajednički troškovi 45,00 098 000 0002 · Đuro Žužić 3,16');
    expect(pdf.text).toContain('098 000 0001 Ana Ćurić Uprava 960,66 240,00 1.200,66');
    expect(pdf.text).toContain('Popust na naknadu 25 -4,00 -1,00 -5,00 Plan za tim, čl. 20');
  });

  test('BILL-7: late usage shows its own period', () => {
    expect(pdf.text).toContain('Pozivi u roamingu 25 2,00 0,50 2,50 Razdoblje 02/2026');
  });

  test('carries the HUB-3 payment order as a PDF417 barcode', () => {
    expect(pdf.barcodes.map((order) => order.split('\n'))).toEqual([
      [
        'HRVHUB30',
        'EUR',
        '000000000124882',
        'Čađavi Žižak Šećer d.o.o.',
        'Nepostojeća 7',
        '31400 Đakovo',
        'Primjer Telekom d.d.',
        'Izmišljena ulica 1',
        '10000 Zagreb',
        'HR7600000000000000000',
        'HR00',
        '42-2026',
        'PHON',
        'Račun 2026-000042',
        '',
      ],
    ]);
  });
});

test('BILL-9: the barcode asks only for what is still due, and no name can shift its fields', async () => {
  const buyer = { ...COMPANY, name: `Müller\n${'Ž'.repeat(190)}`, address: null };
  const pdf = await read(invoicePdf(twoLineInvoice({ buyer, amountDue: money('48.82') }), IN_CROATIA));
  expect(pdf.text).toContain('Plaćeno ili odobreno 1.200,00 € Za platiti 48,82 €');
  expect(pdf.barcodes[0]?.split('\n').slice(2, 7)).toEqual([
    '000000000004882',
    `Muller ${'Ž'.repeat(23)}`,
    '',
    '',
    'Primjer Telekom d.d.',
  ]);
});

test('BILL-9: a paid invoice says so and has no barcode', async () => {
  const pdf = await read(invoicePdf(twoLineInvoice({ amountDue: money(0) }), IN_CROATIA));
  expect(pdf.text).toContain('Po ovom računu nema dugovanja.');
  expect(pdf.barcodes).toEqual([]);
});

test('BILL-10: an invoice in kuna has no barcode', async () => {
  const pdf = await read(invoicePdf(twoLineInvoice({ currency: 'HRK' }), IN_CROATIA));
  expect(pdf.text).toContain('Za platiti 1.248,82 kn');
  expect(pdf.barcodes).toEqual([]);
});

test('an invoice in KM to a private buyer, in English', async () => {
  const whole = invoiceInMarks({ buyer: PRIVATE_BUYER, consolidated: false });
  const pdf = await read(invoicePdf(whole, { ...IN_BOSNIA, language: 'en' }));
  expect(pdf.text).toContain('JIB: 4000000000001');
  expect(pdf.text).toContain('Buyer Ivo Izmišljeni Date of issue 2026-04-01');
  expect(pdf.text).toContain('VAT 17 % 67.33 11.45 78.78');
  expect(pdf.text).toContain('Amount due 78.78 KM');
  expect(pdf.barcodes).toEqual([]);
});

test('a letter that the font lacks is a question mark, and Arabic is set from the right with its spaces', async () => {
  const buyer = { ...COMPANY, name: '上海 Trade 𠮷', address: { ...COMPANY.address, street: 'Ured شركة النور 12' } };
  const { text } = await read(invoicePdf(twoLineInvoice({ buyer }), IN_CROATIA));
  expect(text).toContain('Kupac ?? Trade ? ');
  expect(text).toMatch(/شركة النور|النور شركة/);
});

test('200 lines run over numbered pages, each under its headings, and none is lost', async () => {
  const { pages, text } = await read(invoicePdf(manyLineInvoice(200), IN_CROATIA));
  expect(pages.length).toBeGreaterThan(10);
  pages.forEach((page, index) => {
    expect(page).toContain(`Stranica ${index + 1} `);
    expect(page).toContain('Bez PDV-a PDV S PDV-om');
  });
  const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);
  const found = (pattern: RegExp): number[] => [...text.matchAll(pattern)].map((match) => Number(match[1]));
  expect(found(/Djelatnik (\d+) Odjel/g)).toEqual(upTo(200));
  expect(found(/(\d+) (?:Mjesečna naknada|Naknada za radijsku|Pozivi)/g)).toEqual(upTo(600));
});

test('the first pages are sent before the last items are laid out', async () => {
  const whole = manyLineInvoice(2000);
  const cited = jest.fn(() => 'Plan za tim');
  const pdf = invoicePdf(whole, { ...IN_CROATIA, titleOf: cited });
  await once(pdf, 'readable');
  expect(String(pdf.read(5))).toBe('%PDF-');
  expect(cited.mock.calls.length).toBeLessThan(2000);
  pdf.destroy();
});

test('BILL-6: the same invoice gives the same bytes', async () => {
  const write = (): Promise<Buffer> => buffer(invoicePdf(twoLineInvoice(), IN_CROATIA));
  expect((await write()).equals(await write())).toBe(true);
});

test('BILL-6: a credit note names the invoice that it corrects, its VAT and its reason', async () => {
  const pdf = await read(creditNotePdf(creditNoteFor(twoLineInvoice()), IN_CROATIA));
  expect(pdf.text).toContain('Odobrenje 2026-000043');
  expect(pdf.text).toContain('Ispravak računa 2026-000042 Datum računa 1. 4. 2026.');
  expect(pdf.text).toContain('PDV 25 % 998,00 249,50 1.247,50');
  expect(pdf.text).toContain('Razlog Uvažen prigovor na račun.');
  expect(pdf.barcodes).toEqual([]);
});
