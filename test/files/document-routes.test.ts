import { parse } from 'csv-parse/sync';
import { XMLParser } from 'fast-xml-parser';
import { itemsOf } from '../../src/services/documents/documents';
import { sql } from '../../src/store/sql';
import { invoiceItemTable } from '../../src/store/tables/ledger';
import { sandboxAt, startTimski } from '../support/timski';
import { readPdf } from './pdf-text';

const MINUTE = 60_000;
const cleanups = [];
const wall = { now: Date.parse('2026-06-01T10:00:00Z') };
let api, euro, kuna, team, invoice, kunaInvoice, noteId;

beforeAll(async () => {
  api = await sandboxAt('2026-03-01', { wallTime: () => wall.now, onDone: (cleanup) => cleanups.push(cleanup) });
  const address = { street: 'Nepostojeća 7', postalCode: '31400', city: 'Đakovo' };
  kuna = await api.company('HT');
  await kuna.team('PLAN_ZA_TIM_L');
  euro = await api.company('HT', { name: 'Čađavi Žižak d.o.o.', currency: 'EUR', address });
  team = await euro.team('PLAN_ZA_TIM_L');
  await api.do('updateLine', { lineId: team.lines[0].id, label: '=Šef' });
  await api.advanceTo('2026-04-01');
  [invoice, kunaInvoice] = [await euro.invoice('2026-03'), await kuna.invoice('2026-03')];
  await api.do('issueCreditNote', { invoiceId: invoice.id, amount: euro.money('5.00'), reason: 'Smetnje' });
  noteId = (await api.read(invoice.id, 'creditNotes { nodes { id } }')).creditNotes[0].id;
});

afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
});

const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());
const xmlOf = async (response) => new XMLParser({ parseTagValue: false }).parse(await response.text());

async function answerTo(request) {
  const response = await request;
  const body = await response.text();
  return response.ok ? response.status : `${response.status} ${JSON.parse(body).errors[0].extensions.code}`;
}

// BILL-10: 300 kn is 39.82, and each line's 10 and 5 kn are 1.33 and 0.66: 43.80, of which 5.00 is credited.
test('the PDF reads back with its text, and with a barcode for what is still due', async () => {
  const response = await api.speaking('hr').fetch(`/invoices/${invoice.id}.pdf`);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'application/pdf',
    'content-disposition': `inline; filename="${invoice.number}.pdf"`,
    'cache-control': 'no-store',
  });
  const { text, barcodes } = readPdf(await bytesOf(response));
  for (const part of ['Zbirni račun', invoice.number, 'Čađavi Žižak d.o.o.', '=Šef', '43,80'])
    expect(text).toContain(part);
  expect(barcodes[0].split('\n').slice(0, 4)).toEqual(['HRVHUB30', 'EUR', '000000000003880', 'Čađavi Žižak d.o.o.']);
});

test('BILL-28b: the API, the barcode and the e-invoice give one reference', async () => {
  const { paymentReference } = await api.read(invoice.id, 'paymentReference');
  const { barcodes } = readPdf(await bytesOf(await api.fetch(`/invoices/${invoice.id}.pdf`)));
  const { Invoice } = await xmlOf(await api.fetch(`/invoices/${invoice.id}.xml`));

  // The two accounts close at one instant, in either order.
  expect(paymentReference).toBe({ 'HT-2026-000001': 'HR01 1-20260', 'HT-2026-000002': 'HR01 2-20264' }[invoice.number]);
  expect(barcodes[0].split('\n').slice(10, 12).join(' ')).toBe(paymentReference);
  expect(Invoice['cac:PaymentMeans']['cbc:PaymentID']).toBe(paymentReference);
});

test('BILL-6: the PDF names a team as it was called when it was invoiced', async () => {
  const { name } = await api.read(team.id, 'name');
  await api.do('renameTeam', { teamId: team.id, name: 'Novo ime' });

  const { text } = readPdf(await bytesOf(await api.fetch(`/invoices/${invoice.id}.pdf`)));

  expect(text).toContain(`Team: ${name} `);
  expect(text).not.toContain('Novo ime');
});

test('the CSV has the items, and a label that looks like a formula stays text', async () => {
  const response = await api.fetch(`/invoices/${invoice.id}.csv`);
  expect(response.headers.get('content-type')).toBe('text/csv; charset=utf-8');
  const rows = parse(await bytesOf(response), { delimiter: ';', bom: true }).slice(1);
  expect(rows.map((row) => row[11])).toEqual(['39,82', '0,66', '1,33', '0,66', '1,33']);
  expect(rows[1][2]).toBe("'=Šef");
});

test('the language is that of the parameter, or else of Accept-Language', async () => {
  const csv = async (client, query = '') => (await client.fetch(`/invoices/${invoice.id}.csv${query}`)).text();
  expect(await csv(api)).toContain('Description');
  expect(await csv(api.speaking('hr'))).toContain('Opis');
  expect(await csv(api.speaking('hr'), '?language=en')).toContain('Description');
  expect(await answerTo(api.fetch(`/invoices/${invoice.id}.csv?language=de`))).toBe('400 BAD_USER_INPUT');
});

test('an invoice and its credit note come as e-invoices, and the credit note as a PDF', async () => {
  const { Invoice } = await xmlOf(await api.fetch(`/invoices/${invoice.id}.xml`));
  expect(Invoice['cac:LegalMonetaryTotal']['cbc:TaxInclusiveAmount']).toBe('43.80');
  const { CreditNote } = await xmlOf(await api.fetch(`/credit-notes/${noteId}.xml`));
  expect(CreditNote['cac:LegalMonetaryTotal']['cbc:PayableAmount']).toBe('5.00');
  expect(CreditNote['cac:BillingReference']['cac:InvoiceDocumentReference']['cbc:ID']).toBe(invoice.number);
  expect(readPdf(await bytesOf(await api.fetch(`/credit-notes/${noteId}.pdf`))).text).toContain('Smetnje');
});

test('an e-invoice in kuna is refused, with a word on euro accounts, and has no link', async () => {
  const response = await api.fetch(`/invoices/${kunaInvoice.id}.xml`);
  expect(response.status).toBe(422);
  expect((await response.json()).errors[0].message).toMatch(/cannot be in kuna.*Open the account in euro/);
  expect(await api.read(kunaInvoice.id, 'xmlUrl')).toEqual({ xmlUrl: null });
});

test('a document is served to those who may read it in the API, and to no others', async () => {
  const callers = [
    [await api.as('ACCOUNT_VIEWER', { accountIds: [euro.id] }), 200],
    [await api.as('ACCOUNT_VIEWER', { accountIds: [kuna.id] }), '404 NOT_FOUND'],
    [await api.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' }), '404 NOT_FOUND'],
    [await api.as('LINE_USER', { lineId: team.lines[0].id }), '404 NOT_FOUND'],
    [await api.as('PARTNER', { accountIds: [euro.id], scopes: ['TOP_UP'] }), '403 FORBIDDEN'],
    [api.withKey(null), '401 UNAUTHENTICATED'],
  ];
  for (const path of [`/invoices/${invoice.id}.csv`, `/credit-notes/${noteId}.xml`])
    for (const [client, expected] of callers) expect(await answerTo(client.fetch(path))).toBe(expected);
});

test('a path that names no file of a document is not found', async () => {
  const paths = [
    `/invoices/${invoice.id}.doc`,
    `/invoices/${noteId}.pdf`,
    `/invoices/${euro.id}.pdf`,
    `/invoices/invoice_${'0'.repeat(24)}.pdf`,
    `/credit-notes/${invoice.id}.pdf`,
    `/credit-notes/${noteId}.txt`,
  ];
  for (const path of paths) expect(await answerTo(api.fetch(path))).toBe('404 NOT_FOUND');
});

test('a link opens its one file without a key, on any replica, for 15 minutes', async () => {
  const links = await api.speaking('hr').read(invoice.id, 'pdfUrl csvUrl xmlUrl');
  const { csvUrl } = links;
  for (const url of [...Object.values(links), ...Object.values(await api.read(noteId, 'pdfUrl xmlUrl'))])
    expect(await answerTo(fetch(url, { method: 'HEAD' }))).toBe(200);
  const replica = await startTimski({ env: { DATABASE_URL: api.databaseUrl }, wallTime: () => wall.now });
  expect(await (await fetch(csvUrl.replace(api.url, replica.url))).text()).toContain('Opis');

  const changed = [
    csvUrl.replace(invoice.id, kunaInvoice.id),
    csvUrl.replace('.csv', '.pdf'),
    csvUrl.replace('expires=', 'expires=9'),
    csvUrl.slice(0, -1),
  ];
  for (const url of changed) expect(await answerTo(fetch(url))).toBe('403 LINK_INVALID');
  wall.now += 15 * MINUTE - 1;
  expect(await answerTo(fetch(csvUrl))).toBe(200);
  wall.now += 1;
  expect(await answerTo(fetch(csvUrl))).toBe('403 LINK_EXPIRED');
});

test('a link does not outlast the key that asked for it', async () => {
  const expiresAt = new Date(wall.now + MINUTE).toISOString();
  const viewer = await api.as('ACCOUNT_VIEWER', { accountIds: [euro.id], expiresAt });
  const { csvUrl } = await viewer.read(invoice.id, 'csvUrl');
  expect(await answerTo(fetch(csvUrl))).toBe(200);
  wall.now += MINUTE;
  expect(await answerTo(fetch(csvUrl))).toBe('403 LINK_EXPIRED');
});

test('an invoice with more items than one statement reads is loaded whole and in order', async () => {
  const [item] = await invoiceItemTable.select(api.core.database, sql`WHERE invoice_id = ${kunaInvoice.id}`);
  const more = Array.from({ length: 1996 }, (_, index) => ({ ...item, position: index + 6 }));
  await invoiceItemTable.insert(api.core.database, more);
  const items = await itemsOf(api.core, { id: kunaInvoice.id, itemCount: 2001 });
  expect(items.map(({ position }) => position)).toEqual(Array.from({ length: 2001 }, (_, index) => index + 1));
  expect(items.at(-1)).toEqual(more.at(-1));
});
