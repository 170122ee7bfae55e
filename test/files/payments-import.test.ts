import { gzipSync } from 'node:zlib';
import { verifyDatabase } from '../../src/services/verification/verify-database';
import { sql } from '../../src/store/sql';
import { MONTHLY, twoDebtors } from '../rules/receipts/scene';
import { catalogWith } from '../support/edited-catalog';
import { IBAN, statementOf } from './statements';

const OTHER_IBAN = 'HR5600000001000000002';
const NOTHING = { accepted: 0, unmatched: 0, reversed: 0, duplicates: 0, skipped: 0, rejected: [], rejectedCount: 0 };

async function send(client, body, query = 'operator=HT') {
  const response = await client.fetch(`/imports/payments?${query}`, { method: 'POST', body });
  const answer = JSON.parse(await response.text());
  return response.ok ? answer : { status: response.status, ...answer };
}

test('BILL-28: a statement pays its invoices, splits a batch, counts what it leaves out, and can be sent twice', async () => {
  const { timski, ana, ivo, receipts } = await twoDebtors();
  const transfers = [
    { amount: '5.26', reference: 'HR99', description: `Račun ${ana.first.number}.` },
    { amount: '20.00', reference: ivo.reference },
    { amount: '4.74', payer: 'Netko' },
  ];
  const entries = [
    { id: 'A', amount: '10.00', reference: ana.reference.replace(' ', '') },
    { id: 'B', amount: '30.00', transfers },
    { id: 'C', amount: '7.00', reference: ana.reference, status: 'PDNG' },
    { id: 'D', amount: '8.00', reference: ana.reference, direction: 'DBIT' },
  ];
  const taken = { ...NOTHING, accepted: 4, unmatched: 1, skipped: 2 };

  expect(await send(timski, statementOf(entries), 'operator=HT&dryRun=true')).toEqual(taken);
  expect(await receipts()).toEqual([]);
  expect(await send(timski, statementOf(entries))).toEqual(taken);
  expect(await send(timski, gzipSync(statementOf(entries, { version: 2 })))).toEqual({
    ...NOTHING,
    duplicates: 4,
    skipped: 2,
  });

  expect([await ana.owes(), await ivo.owes()]).toEqual(['0.00', '-4.74']);
  expect(await receipts(timski, 'UNMATCHED')).toMatchObject([{ externalId: `${IBAN}/B#3`, amount: '4.74' }]);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-28: a statement of several batches that is sent three times at once pays each entry once', async () => {
  const { timski, ana, ivo } = await twoDebtors();
  const references = [ana.reference, ivo.reference, undefined];
  const entries = Array.from({ length: 600 }, (_, at) => ({
    id: at + 1,
    amount: '0.05',
    reference: references[at % 3],
  }));
  const body = statementOf([...entries, { ...entries[0], id: 'R', reversal: true }]);

  const reports = await Promise.all([1, 2, 3].map(() => send(timski, body)));

  const total = (count) => reports.reduce((sum, report) => sum + report[count], 0);
  expect(['accepted', 'reversed', 'duplicates', 'rejectedCount'].map(total)).toEqual([601, 1, 1202, 0]);
  expect([await ana.owes(), await ivo.owes()]).toEqual(['5.31', '5.26']);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-27: a reversal takes back one receipt, once, even where it is listed before it', async () => {
  const { timski, ana, receipts } = await twoDebtors();
  const paid = { amount: MONTHLY, reference: ana.reference };
  const body = statementOf([
    { id: 'R1', ...paid, reversal: true },
    { id: 'A', ...paid, bookedOn: '2026-04-09' },
    { id: 'B', ...paid },
    { id: 'C', transferId: 'T', amount: '3.00' },
    { id: 'R2', transferId: 'T', amount: '3.00', reversal: true },
    { id: 'R3', amount: '1.00', reference: ana.reference, reversal: true },
  ]);
  const unknown = { rejected: [{ row: 6, code: 'NOT_FOUND' }], rejectedCount: 1 };

  expect(await send(timski, body)).toMatchObject({ accepted: 5, reversed: 2, ...unknown });
  expect(await send(timski, body)).toMatchObject({ accepted: 0, duplicates: 5, ...unknown });

  expect((await receipts()).map(({ status }) => status)).toEqual(['MATCHED', 'REVERSED', 'REVERSED']);
  expect([await ana.owes(), await ana.events(['payment.reversed'])]).toEqual(['0.00', ['payment.reversed']]);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test("BILL-27: a payment that was reversed by hand is not taken back again by the bank's reversal", async () => {
  const { timski, ana } = await twoDebtors();
  const paid = { amount: MONTHLY, reference: ana.reference };
  await send(timski, statementOf(['A', 'B'].map((id) => ({ id, ...paid }))));
  const { payments } = await ana.read('payments { nodes { id } }');
  await timski.do('reversePayment', { paymentId: payments[1].id, reason: 'Javila banka' });

  expect(await send(timski, statementOf([{ id: 'R', ...paid, reversal: true }]))).toEqual({
    ...NOTHING,
    duplicates: 1,
  });
  expect(await ana.owes()).toBe('0.00');
});

test('a statement of another IBAN is refused with both named, unless the catalog lists it', async () => {
  const { timski, ana } = await twoDebtors(
    catalogWith('ht.yaml', 'taxIdKind:', `otherIbans: [${OTHER_IBAN}]\ntaxIdKind:`),
  );
  const from = (iban) => statementOf([{ id: 'A', amount: '5.00', reference: ana.reference }], { iban });

  expect(await send(timski, from('HR2900000001000000003'))).toMatchObject({
    status: 400,
    accepted: 0,
    errors: [
      { message: expect.stringMatching(`HR2900000001000000003.*${IBAN}`), extensions: { code: 'UNREADABLE_FILE' } },
    ],
  });
  for (const iban of [IBAN, OTHER_IBAN]) expect(await send(timski, from(iban))).toEqual({ ...NOTHING, accepted: 1 });
  expect(await ana.owes()).toBe('5.26');
});

test('a statement that is cut short keeps its whole entries, and the whole file then adds the rest', async () => {
  const { timski, ana } = await twoDebtors();
  const body = statementOf(['A', 'B'].map((id) => ({ id, amount: '5.00', reference: ana.reference })));

  expect(await send(timski, body.slice(0, body.lastIndexOf('</Ntry>')))).toMatchObject({ status: 400, accepted: 1 });
  expect(await send(timski, body)).toEqual({ ...NOTHING, accepted: 1, duplicates: 1 });
});

test("a bad entry is named in the caller's language, and the others are taken", async () => {
  const { timski } = await twoDebtors();
  const entries = [
    { amount: '1.00' },
    { amount: '2.00' },
    { id: 'B', amount: '1.005' },
    { id: 'C', amount: '1.00', bookedOn: '2026-04-16' },
  ];

  const { accepted, rejected } = await send(
    timski.speaking('hr'),
    statementOf(entries.map((each) => ({ id: 'A', ...each }))),
  );

  expect(accepted).toBe(1);
  expect(rejected.map(({ code, message }) => `${code} ${message.split(':')[0]}`)).toEqual([
    'ALREADY_EXISTS Stavka 2, AcctSvcrRef',
    'INVALID_INPUT Stavka 3, Amt',
    'INVALID_INPUT Stavka 4, BookgDt',
  ]);
});

test('the money of a parked account is rejected for later, and the rest is taken', async () => {
  const { timski, ana, ivo } = await twoDebtors();
  // April cannot be closed where its invoice seems to exist.
  await timski.core.database.run(sql`UPDATE invoice SET period = '2026-04' WHERE id = ${ana.first.id}`);
  await timski.attempt('advanceClock', { to: '2026-05-02T08:00:00Z' });

  const report = await send(
    timski,
    statementOf([ana, ivo].map(({ reference }, id) => ({ id, amount: '1', reference }))),
  );

  expect(report).toMatchObject({ accepted: 1, rejected: [{ row: 1, code: 'ACCOUNT_PARKED' }] });
  expect(await ivo.owes()).toBe('29.52');
});

test('BILL-28: a CSV of receipts is read as a spreadsheet saves it', async () => {
  const { timski, ana, ivo } = await twoDebtors();
  const body = [
    'External ID;Amount;Currency;Received on;Reference;Payer name',
    `A;15,26;EUR;10.4.2026.;${ana.reference};Ana Ćurić`,
    `B;"1.000,00 €";;2026-04-10;${ivo.first.number};`,
    'C;3;EUR;2026-04-10;;',
    'D;3;;2026-04-10;;',
    'E;-3;EUR;2026-04-10;;',
    'F;3;EUR;2026-04-16;;',
  ].join('\r\n');

  const { rejected, ...counts } = await send(timski, body);

  expect(counts).toMatchObject({ accepted: 3, unmatched: 1 });
  expect(rejected.map(({ row, column }) => `${row} ${column}`)).toEqual(['5 currency', '6 amount', '7 received_on']);
  expect([await ana.owes(), await ivo.owes()]).toEqual(['0.00', '-984.74']);
  expect(await send(timski, 'external_id,amount,received_on\nG,3 EUR,2026-04-10')).toMatchObject({
    status: 400,
    errors: [
      {
        message: 'Row 1: The header lacks reference. The file also needs currency, unless each amount states its own.',
      },
    ],
  });
  expect((await send(timski, 'a,b\n1,2')).errors[0].message).toMatch(
    /must name .* The file also needs currency, unless/,
  );
  expect((await send(timski, 'external_id,amount,currency,received_on\n')).errors).toMatchObject([
    { message: 'Row 1: The header lacks reference.' },
  ]);
});

test('a file takes MANAGE_BILLING and the whole operator', async () => {
  const { timski, ana } = await twoDebtors();
  const statusOf = async (client) => (await send(await client, statementOf([]))).status;

  expect(await statusOf(timski.withKey(null))).toBe(401);
  expect(await statusOf(timski.as('SALES_REP', { operatorCode: 'HT' }))).toBe(403);
  expect(await statusOf(timski.as('PARTNER', { accountIds: [ana.id], scopes: ['MANAGE_BILLING'] }))).toBe(403);
  expect(await statusOf(timski.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' }))).toBe(400);
  const bank = await timski.as('PARTNER', { operatorCode: 'HT', scopes: ['MANAGE_BILLING'] });
  expect(await send(bank, statementOf([]))).toEqual(NOTHING);
});
