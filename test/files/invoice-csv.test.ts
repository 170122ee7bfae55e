import { buffer } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import { invoiceCsv } from '../../src/files/invoice/csv';
import type { WholeInvoice } from '../../src/files/invoice/document';
import { charge, IN_CROATIA, invoiceOf, manyLineInvoice, twoLineInvoice } from './sample-documents';

async function rowsOf(whole: WholeInvoice, presentation = IN_CROATIA): Promise<Record<string, string>[]> {
  return parse(await buffer(invoiceCsv(whole, presentation)), { bom: true, columns: true, delimiter: ';' });
}

async function rowLabelled(label: string): Promise<Record<string, string> | undefined> {
  const line = { phoneNumber: '+385980000001', label, costCentre: label };
  return (await rowsOf(invoiceOf([charge('USAGE', [label, label], '1.00', line)], [line])))[0];
}

test('the file has a byte-order mark, semicolons and Windows line endings', async () => {
  const written = (await buffer(invoiceCsv(twoLineInvoice(), IN_CROATIA))).toString();
  expect(written).toMatch(/^\uFEFFRbr\.;Priključak;Naziv;[^\n]*\r\n1;/);
});

test('BILL-3: amounts have decimal commas, and a discount is a negative number', async () => {
  const rows = await rowsOf(twoLineInvoice());
  expect(rows.map((row) => row['S PDV-om'])).toEqual(['50,00', '-5,00', '0,66', '1200,00', '0,66', '2,50']);
  expect(rows[1]).toMatchObject({ 'Bez PDV-a': '-4,00', PDV: '-1,00', Valuta: 'EUR', Uvjeti: 'Plan za tim, čl. 20' });
});

test('a phone number is written in groups, which Excel leaves alone', async () => {
  expect((await rowsOf(twoLineInvoice()))[2]).toMatchObject({ Priključak: '098 000 0001', Naziv: 'Ana Ćurić' });
});

test('English changes the words and not the dialect', async () => {
  const rows = await rowsOf(twoLineInvoice(), { ...IN_CROATIA, language: 'en' });
  expect(rows[0]).toMatchObject({ Description: 'Monthly fee', 'With VAT': '50,00' });
});

test.each(['=1+1', '+385', '-2+3', '@SUM(A1)', '\t=1+1', ' =1', '007', '1-2', '1E5', '123456789012'])(
  '%j stays text',
  async (label) => {
    const kept = `'${label.trim()}`;
    expect(await rowLabelled(label)).toMatchObject({ Naziv: kept, 'Mjesto troška': kept, Opis: kept });
  },
);

test.each(['Prodaja; "Jug"', '4100', '2. kat'])('%j is left as it is', async (label) => {
  expect(await rowLabelled(label)).toMatchObject({ Naziv: label, 'S PDV-om': '1,00' });
});

test('a long invoice has each item once, in order', async () => {
  const rows = await rowsOf(manyLineInvoice(150));
  expect(rows.map((row) => Number(row['Rbr.']))).toEqual(Array.from({ length: 450 }, (_, index) => index + 1));
});
