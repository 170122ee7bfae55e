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
  twoTeamInvoice,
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

  test('BILL-28b: the amount due, its date and how to pay come before any table', () => {
    expect(pdf.pages[0]).toMatch(
      /Za platiti 1\.248,82 € Datum dospijeća 16\. 4\. 2026\. Podaci za plaćanje.*Model i poziv na broj HR01 42-20269.*Sažetak/,
    );
  });

  test('BILL-3: the summary and the VAT are on the first page, and add up', () => {
    expect(pdf.pages[0]).toContain('Mjesečne naknade 41,32 10,00 51,32 Popusti -4,00 -1,00 -5,00');
    expect(pdf.pages[0]).toContain(
      'PDV 25 % 998,00 249,50 1.247,50 Ne podliježe PDV-u 1,32 0,00 1,32 Ukupno 999,32 249,50 1.248,82',
    );
  });

  test('BILL-6: the recap follows, with a chart that ranks the lines, and then the items', () => {
    expect(pdf.text).toMatch(/Sažetak.*Pregled PDV-a.*Rekapitulacija po priključcima.*Stavke računa/);
    expect(pdf.text).toContain('Ana Ćurić 1.200,66 098 000 0002 · Đuro Žužić 3,16');
    expect(pdf.text).toContain('098 000 0001 Ana Ćurić Uprava 960,66 240,00 1.200,66');
    expect(pdf.text).toContain('Popust na naknadu 20 25 -4,00 -1,00 -5,00');
  });

  test("the terms' title is given once, however many items cite them", () => {
    expect(pdf.text.match(/Plan za tim/g)).toHaveLength(1);
  });

  test('BILL-7: late usage shows its own period', () => {
    expect(pdf.text).toMatch(/Pozivi u roamingu 25 2,00 0,50 2,50 ?Razdoblje 02\/2026/);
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
        'HR01',
        '42-20269',
        'PHON',
        'Račun 2026-000042',
        '',
      ],
    ]);
  });
});

test('BILL-28b: an invoice that was issued with no model keeps HR00, in print and in the barcode', async () => {
  const pdf = await read(invoicePdf(twoLineInvoice({ paymentModel: null }), IN_CROATIA));
  expect(pdf.text).toContain('Model i poziv na broj HR00 42-2026 ');
  expect(pdf.barcodes[0]?.split('\n').slice(10, 12)).toEqual(['HR00', '42-2026']);
});

describe('an invoice of two teams and a line outside them', () => {
  let text: string;
  beforeAll(async () => {
    const titleOf = ({ terms }: { terms: string }): string => (terms === 'SUPER' ? 'Super' : 'Plan za tim');
    ({ text } = await read(invoicePdf(twoTeamInvoice(), { ...IN_CROATIA, titleOf })));
  });

  test('BILL-6: each team has its subtotal, and a line that moved is under both with what it cost there', () => {
    expect(text).toMatch(
      /Tim: Prodaja 50,00 12,50 62,50 .*Žužić Prodaja 2,00 0,50 2,50 Tim: Servis 24,00 6,00 30,00 .*Žužić Prodaja 4,00 1,00 5,00 Izvan timova 6,00 1,50 7,50 .*Ukupno 80,00 20,00 100,00/,
    );
  });

  test('BILL-6: the cost centres add up to the total, with what has none and what is shared', () => {
    expect(text).toContain(
      'Prodaja 6,00 1,50 7,50 Uprava 8,00 2,00 10,00 Bez mjesta troška 6,00 1,50 7,50 Zajednički troškovi 60,00 15,00 75,00 Ukupno 80,00 20,00 100,00',
    );
  });

  test('several sets of terms are told apart by a letter', () => {
    expect(text).toContain('A = Plan za tim; B = Super.');
    expect(text).toContain('Mjesečna naknada B 4 25 6,00 1,50 7,50');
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
  expect(pdf.text).toContain('Reference 42-2026 Amount due 78.78 KM');
  expect(pdf.barcodes).toEqual([]);
});

test('a letter that the font lacks is a question mark, and Arabic is set from the right with its spaces', async () => {
  const buyer = { ...COMPANY, name: '上海 Trade 𠮷', address: { ...COMPANY.address, street: 'Ured شركة النور 12' } };
  const { text } = await read(invoicePdf(twoLineInvoice({ buyer }), IN_CROATIA));
  expect(text).toContain('Kupac ?? Trade ? ');
  expect(text).toMatch(/شركة النور|النور شركة/);
});

test('200 lines take under 15 numbered pages, each under its headings, and none is lost', async () => {
  const { pages, text } = await read(invoicePdf(manyLineInvoice(200), IN_CROATIA));
  expect(pages.length).toBeLessThan(15);
  pages.forEach((page, index) => {
    expect(page).toContain(`Stranica ${index + 1} od ${pages.length} `);
    expect(page).toContain('Bez PDV-a PDV S PDV-om');
  });
  const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);
  const found = (pattern: RegExp): number[] => [...text.matchAll(pattern)].map((match) => Number(match[1]));
  expect(found(/Djelatnik (\d+) Odjel/g)).toEqual(upTo(200));
  expect(found(/(\d+) (?:098 000 \d{4} )?(?:Mjesečna naknada|Naknada za radijsku|Pozivi)/g)).toEqual(upTo(600));
});

test('the first pages are sent before the last items are laid out', async () => {
  const whole = manyLineInvoice(400);
  const laidOut = jest.fn(() => null);
  const items = whole.items.with(-1, Object.defineProperty({ ...whole.items[0] }, 'explanation', { get: laidOut }));
  for await (const part of invoicePdf({ ...whole, items }, IN_CROATIA)) if (String(part).includes('/Type /Page')) break;
  // Once, to count the pages.
  expect(laidOut).toHaveBeenCalledTimes(1);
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
