import { verifyDatabase } from '../../../src/services/verification/verify-database';
import { sql } from '../../../src/store/sql';
import { catalogWith } from '../../support/edited-catalog';
import { euro, MONTHLY, twoDebtors } from './scene';

const FIELDS = 'status unmatchedReason paymentId payerName creatorName account { id } invoice { id }';
const money = (details) => ({
  operatorCode: 'HT',
  externalId: 'A-1',
  amount: euro(MONTHLY),
  receivedOn: '2026-04-10',
  ...details,
});
const receive = (client, details, options) => client.do('receivePayment', money(details), options, FIELDS);

test('BILL-28, BILL-9b: a reference pays its invoice, once, and what is left is credit', async () => {
  const { timski, ana, ivo } = await twoDebtors();
  const details = { reference: ana.reference.toLowerCase(), amount: euro('20'), payerName: ' Ana ' };

  const quote = await timski.quote('receivePayment', money(details));
  expect([quote.codes, quote.outcome.notes, await ana.owes()]).toEqual([[], [], MONTHLY]);
  const [first, ...again] = await Promise.all([1, 2, 3].map(() => receive(timski, details)));

  expect(first.receipt).toMatchObject({
    status: 'MATCHED',
    payerName: 'Ana',
    account: { id: ana.id },
    invoice: { id: ana.first.id },
  });
  expect(again.map(({ id }) => id)).toEqual([first.id, first.id]);
  expect([await ana.owes(), await ivo.owes()]).toEqual(['-4.74', MONTHLY]);
  expect((await ana.events()).slice(-3)).toEqual(['invoice.payment_recorded', 'invoice.paid', 'receipt.matched']);
  expect(await timski.refusals('receivePayment', money({ ...details, amount: euro('21') }))).toEqual([
    'ALREADY_EXISTS',
  ]);
});

test('dry runs of payments, receipts and corrections say what they do, with the amount', async () => {
  const { timski, ana } = await twoDebtors();
  const told = async (name, input) => {
    const query = `mutation ($input: ${name[0].toUpperCase() + name.slice(1)}Input!) {
      ${name}(input: $input, options: { dryRun: true }) { outcome { changes } } }`;
    return (await timski.query(query, { input }))[name].outcome.changes;
  };
  const [invoiceId, accountId, reason] = [ana.first.id, ana.id, 'Greška'];

  expect(await told('recordPayment', { invoiceId, amount: euro('10') })).toEqual([
    'A payment of 10.00 € goes to the invoice for March 2026, which leaves 5.26 € to pay.',
  ]);
  expect(await told('issueCreditNote', { invoiceId, amount: euro('5'), reason })).toEqual([
    'A credit note takes 5.00 € off the invoice for March 2026, which leaves 10.26 € to pay.',
  ]);
  expect(await told('receivePayment', money({ reference: ana.reference }))).toEqual([
    'A payment of 15.26 € goes to the invoice for March 2026.',
    'The invoice of 15.26 € for March 2026 is settled in full.',
  ]);
  expect(await told('receivePayment', money({ amount: euro('1200') }))).toEqual([
    'A bank transfer of 1,200.00 € received on 10 April 2026 is recorded as unmatched.',
  ]);

  const { id: receiptId } = await receive(timski, { amount: euro('20') });
  expect((await told('assignReceipt', { receiptId, accountId }))[0]).toBe(
    'A bank transfer of 20.00 € received on 10 April 2026 is credited to the account.',
  );
  const { paymentId } = (await timski.do('assignReceipt', { receiptId, accountId }, undefined, FIELDS)).receipt;
  expect(await told('reversePayment', { paymentId, reason })).toEqual([
    'A payment of 20.00 € is reversed, with the reason “Greška”.',
    '15.26 € falls due again on the invoice for March 2026.',
  ]);
  expect(await told('refundCredit', { accountId, amount: euro('4') })).toEqual([
    "4.00 € of the account's credit is refunded.",
  ]);
});

test('BILL-28: money that names no invoice waits, and settles the oldest invoice once it is assigned', async () => {
  const { timski, ana, ivo } = await twoDebtors();
  await timski.advanceTo('2026-05-02');
  const { name } = await ana.read('name');

  const { id, receipt, outcome } = await receive(timski, { amount: euro('20'), reference: name, payerName: name });
  expect(receipt).toMatchObject({ status: 'UNMATCHED', unmatchedReason: 'NO_INVOICE', account: null });
  expect(outcome.notes).toMatchObject([{ code: 'RECEIPT_UNMATCHED' }]);
  expect((await timski.quote('assignReceipt', { receiptId: id, accountId: ivo.id })).codes).toEqual([]);
  const assigned = await timski.do('assignReceipt', { receiptId: id, accountId: ana.id }, undefined, FIELDS);

  expect(assigned.receipt).toMatchObject({ status: 'MATCHED', unmatchedReason: null, account: { id: ana.id } });
  // April's invoice, and then March's: 20 − 15.26 leaves 4.74 for April.
  expect((await ana.invoices()).map(({ amountDue }) => amountDue)).toEqual(['10.52', '0.00']);
  expect(await ana.events(['receipt.assigned'])).toHaveLength(1);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test("BILL-28: money that is no customer's is dismissed, comes only once, and can still be assigned", async () => {
  const { timski, ana, ivo, receipts } = await twoDebtors();
  const { id: receiptId } = await receive(timski);
  const limited = await timski.as('PARTNER', { scopes: ['READ', 'MANAGE_BILLING'], accountIds: [ivo.id] });
  expect(await limited.refusals('dismissReceipt', { receiptId })).toEqual(['NOT_FOUND']);
  expect((await timski.quote('dismissReceipt', { receiptId })).codes).toEqual([]);

  const answers = await Promise.all([1, 2].map(() => timski.refusals('dismissReceipt', { receiptId })));

  expect(answers.flat()).toEqual(['ALREADY_EXISTS']);
  expect((await receive(timski)).receipt).toMatchObject({ status: 'DISMISSED', unmatchedReason: null });
  expect(await receipts(timski, 'UNMATCHED')).toEqual([]);
  await timski.do('assignReceipt', { receiptId, accountId: ana.id });
  expect(await timski.refusals('dismissReceipt', { receiptId })).toEqual(['ALREADY_EXISTS']);
  expect([await ana.owes(), await verifyDatabase(timski.core)]).toEqual(['0.00', []]);
});

test('BILL-28: of two who assign one receipt at once, one succeeds', async () => {
  const { timski, ana, ivo } = await twoDebtors();
  const { id: receiptId } = await receive(timski);

  const answers = await Promise.all(
    [ana, ivo].map(({ id }) => timski.refusals('assignReceipt', { receiptId, accountId: id })),
  );

  expect(answers.flat()).toEqual(['ALREADY_EXISTS']);
  expect([await ana.owes(), await ivo.owes()].sort()).toEqual(['0.00', MONTHLY]);
});

test('BILL-28: another currency waits, and goes only to an account of that currency and operator', async () => {
  const { timski, ana } = await twoDebtors();
  const [inKuna, inBosnia] = [await timski.company('HT'), await timski.company('ERONET')];

  const { id, receipt } = await receive(timski, { reference: ana.reference, amount: inKuna.money('115') });
  const assign = (company) => timski.refusals('assignReceipt', { receiptId: id, accountId: company.id });

  expect(receipt).toMatchObject({ status: 'UNMATCHED', unmatchedReason: 'OTHER_CURRENCY' });
  expect(await assign(ana)).toEqual(['INVALID_INPUT']);
  expect(await assign(inBosnia)).toContain('NOT_FOUND');
  expect(await assign(inKuna)).toEqual([]);
  expect(await inKuna.read('credit { amount }')).toEqual({ credit: '115.00' });
});

test("BILL-28: ids and references are each operator's own", async () => {
  const { timski, ana } = await twoDebtors();

  const elsewhere = await receive(timski, { operatorCode: 'ERONET', reference: ana.reference });
  const here = await receive(timski, { reference: ana.reference });

  expect([elsewhere.receipt.status, here.receipt.status]).toEqual(['UNMATCHED', 'MATCHED']);
});

test('BILL-28: a number that has come again waits, unless the money came before its second invoice', async () => {
  const numbers = "  numbers: [{ from: 2026-01-01, invoice: '{serial}/Posl1/1', creditNote: '{serial}/Posl1/2' }]\n";
  const { timski, ana } = await twoDebtors(catalogWith('ht.yaml', '  clerk:', `${numbers}  clerk:`));
  await timski.advanceTo('2027-01-05');
  const paidOn = async (receivedOn) =>
    (await receive(timski, { externalId: receivedOn, receivedOn, reference: ana.first.number.toUpperCase() })).receipt;

  expect(await paidOn('2026-12-31')).toMatchObject({ status: 'MATCHED', invoice: { id: ana.first.id } });
  expect(await paidOn('2027-01-01')).toMatchObject({ status: 'UNMATCHED', unmatchedReason: 'SEVERAL_INVOICES' });
});

test('BILL-28b: an invoice issued before the price list named HR01 keeps HR00, and still matches', async () => {
  const later = '$1\n  - { from: 2026-04-02, paymentModel: HR01 }\n';
  const { timski, ana } = await twoDebtors(catalogWith('ht.yaml', / {4}paymentModel: HR01\n([^]*)/, later));
  await timski.advanceTo('2026-05-02');

  const { invoices } = await ana.read('invoices { nodes { paymentReference } }');
  expect(invoices.map(({ paymentReference }) => paymentReference)).toEqual([
    expect.stringMatching(/^HR01 [34]-2026\d$/),
    expect.stringMatching(/^HR00 [12]-2026$/),
  ]);
  expect((await receive(timski, { reference: ana.reference })).receipt.invoice).toEqual({ id: ana.first.id });
});

test('BILL-27: a receipt whose payment is reversed is REVERSED, and stays so', async () => {
  const { timski, ana, receipts } = await twoDebtors();
  const { id, receipt } = await receive(timski);
  const assignment = { receiptId: id, accountId: ana.id };
  const { paymentId } = (await timski.do('assignReceipt', assignment, undefined, FIELDS)).receipt;
  await timski.quote('reversePayment', { paymentId, reason: 'Pogrešan račun' });
  expect([receipt.paymentId, await receipts(timski, 'REVERSED')]).toEqual([null, []]);

  await timski.do('reversePayment', { paymentId, reason: 'Pogrešan račun' });

  expect((await receive(timski)).receipt.status).toBe('REVERSED');
  expect(await timski.refusals('assignReceipt', assignment)).toEqual(['INVALID_INPUT']);
  expect(await ana.owes()).toBe(MONTHLY);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-28: a caller of listed accounts pays and sees only theirs, and nothing that is unmatched', async () => {
  const { timski, ana, ivo, receipts } = await twoDebtors();
  const partner = await timski.as('PARTNER', { accountIds: [ana.id], scopes: ['READ', 'MANAGE_BILLING'] });
  const ofIvo = await receive(timski, { externalId: 'A-0', reference: ivo.reference, amount: euro('1') });

  const own = await receive(partner, { reference: ana.reference });
  const another = await receive(partner, { externalId: 'A-2', reference: ivo.reference });

  expect([own.receipt.creatorName, another.receipt, await ivo.owes()]).toEqual(['A PARTNER', null, '14.26']);
  expect((await receipts(partner)).map(({ externalId }) => externalId)).toEqual(['A-1']);
  expect(await receipts(await timski.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' }))).toEqual([]);
  const { receipts: waiting } = await timski.query('{ receipts(status: UNMATCHED) { nodes { id externalId } } }');
  expect(waiting).toMatchObject([{ externalId: 'A-2' }]);
  expect(await partner.refusals('assignReceipt', { receiptId: waiting[0].id, accountId: ana.id })).toEqual([
    'NOT_FOUND',
  ]);
  const node = async (client, id) => (await client.query('query ($id: ID!) { node(id: $id) { id } }', { id })).node;
  const salesRep = await timski.as('SALES_REP', { operatorCode: 'HT' });
  expect([await node(partner, own.id), await node(partner, ofIvo.id), await node(salesRep, waiting[0].id)]).toEqual([
    { id: own.id },
    null,
    null,
  ]);
});

test('BILL-28: every fault of a receipt is named, and nothing is kept', async () => {
  const { timski, receipts } = await twoDebtors();
  const bad = {
    externalId: ' ',
    amount: euro('0'),
    receivedOn: '2026-04-16',
    reference: 'x'.repeat(201),
    payerName: 'A\nB',
  };

  const { userErrors } = await timski.attempt('receivePayment', money(bad));

  expect(userErrors.map(({ field }) => field[1])).toEqual(Object.keys(bad));
  expect(await timski.refusals('receivePayment', money({ operatorCode: 'XX' }))).toEqual(['NOT_FOUND']);
  expect(await receipts()).toEqual([]);
  expect((await receive(timski, { receivedOn: '2026-04-15' })).receipt.status).toBe('UNMATCHED');
});

test.each([
  [sql`amount = 1`, '1 of its receipts have no payment of the same amount.'],
  [sql`status = 'REVERSED'`, 'Its receipts of 15.26 are marked as reversed, but 0.00 of them were taken back.'],
])('`timski verify` names a receipt that disagrees with its payment (%#)', async (damage, message) => {
  const { timski, ana } = await twoDebtors();
  await receive(timski, { reference: ana.reference });

  await timski.core.database.run(sql`UPDATE receipt SET ${damage}`);

  expect(await verifyDatabase(timski.core)).toMatchObject([{ invariant: 'RECEIPTS', accountId: ana.id, message }]);
});
