import { verifyDatabase } from '../../../src/services/verification/verify-database';
import { sql } from '../../../src/store/sql';
import { stated } from '../../support/client';
import { subscriberAt, withPhone } from '../../support/eronet';
import { L, teamOn } from '../../support/plan-za-tim';

const reason = 'Upisano dvaput';

/** A team whose every invoice is 330.00, with so many months invoiced from January on. */
async function invoiced(months) {
  const { timski, company, read } = await teamOn('2026-01-01', L, { commitment: { months: 24 } });
  const until = (count) => timski.advanceTo(`2026-0${count + 1}-01`);
  await until(months);
  const invoices = async () => (await company.invoices()).reverse();
  const payments = async () =>
    (
      await company.read(
        'payments { nodes { id kind settled { amount } credited { amount } reference reversedPaymentId } }',
      )
    ).payments;
  return {
    timski,
    company,
    until,
    invoices,
    payments,
    dues: async () => (await invoices()).map(({ amountDue }) => amountDue),
    credit: async () => (await company.read('credit { amount }')).credit,
    paidInvoices: async () => (await read('commitment { paidInvoices }')).commitment.paidInvoices,
    /** Returns the payment's id. */
    async pay(index, amount) {
      await timski.do('recordPayment', { invoiceId: (await invoices())[index].id, amount: company.money(amount) });
      return (await payments()).findLast(({ kind }) => kind === 'PAYMENT').id;
    },
    reverse: (paymentId) => timski.do('reversePayment', { paymentId, reason }),
    refund: (amount) => ({ accountId: company.id, amount: company.money(amount), reference: 'Nalog 7' }),
  };
}

test('BILL-27: a reversed payment makes due again what it settled, directly or as credit, and only adds entries', async () => {
  const { timski, company, until, pay, reverse, dues, credit, paidInvoices, payments } = await invoiced(2);
  const paymentId = await pay(0, '1000');
  await until(3);
  expect([await dues(), await credit(), await paidInvoices()]).toEqual([['0.00', '0.00', '0.00'], '10.00', 3]);
  const before = await payments();

  await timski.quote('reversePayment', { paymentId, reason });
  expect(await payments()).toEqual(before);
  await reverse(paymentId);

  expect([await dues(), await credit(), await paidInvoices()]).toEqual([['330.00', '330.00', '330.00'], '0.00', 0]);
  const entry = {
    kind: 'REVERSAL',
    settled: '-330.00',
    credited: '0.00',
    reference: reason,
    reversedPaymentId: paymentId,
  };
  expect(await payments()).toMatchObject([...before, { ...entry, credited: '-10.00' }, entry, entry]);
  const { events } = await company.read(`events(types: ["payment.reversed"]) {
    nodes { actor { role } data { ... on ReversalEventData { paymentId reason amount { amount } } } } }`);
  expect(events).toEqual([
    {
      actor: { role: 'OPERATOR_ADMIN' },
      data: { paymentId, reason, amount: '1000.00' },
    },
  ]);
  expect(await company.events(['invoice.payment_reversed'])).toHaveLength(3);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test("BILL-27: a reversal reopens the invoice that its own credit settled, and not another payment's", async () => {
  const { timski, until, pay, reverse, dues } = await invoiced(1);
  await pay(0, '330');
  const first = await pay(0, '400');
  const second = await pay(0, '260');
  await until(3);

  await reverse(first);
  expect(await dues()).toEqual(['0.00', '330.00', '70.00']);
  await reverse(second);
  expect(await dues()).toEqual(['0.00', '330.00', '330.00']);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-27, BILL-9b: where a payment was typed twice, reversing either leaves the invoice paid once', async () => {
  const { timski, pay, reverse, dues, credit, paidInvoices } = await invoiced(1);
  const [first, second] = [await pay(0, '330'), await pay(0, '330')];

  await reverse(first);
  expect([await dues(), await credit(), await paidInvoices()]).toEqual([['0.00'], '0.00', 1]);
  await reverse(second);
  expect([await dues(), await credit(), await paidInvoices()]).toEqual([['330.00'], '0.00', 0]);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-27: only a payment can be reversed, once, and with a reason', async () => {
  const { timski, company, pay, reverse, payments, invoices } = await invoiced(1);
  const paymentId = await pay(0, '30');
  await timski.do('issueCreditNote', { invoiceId: (await invoices())[0].id, reason, amount: company.money('5') });
  const refusals = (id, why = reason) => timski.refusals('reversePayment', { paymentId: id, reason: why });

  expect(await refusals(paymentId, ' ')).toEqual(['INVALID_INPUT']);
  await reverse(paymentId);
  const [, note, reversal] = await payments();

  expect(await refusals(paymentId)).toEqual(['ALREADY_EXISTS']);
  expect([await refusals(note.id), await refusals(reversal.id)]).toEqual([['INVALID_INPUT'], ['INVALID_INPUT']]);
  expect([await refusals(company.id), await refusals(`${paymentId}_1`)]).toEqual([['NOT_FOUND'], ['NOT_FOUND']]);
  const stranger = await timski.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' });
  const [hidden, missing] = await Promise.all(
    [paymentId, 'none'].map((id) => stranger.attempt('reversePayment', { paymentId: id, reason })),
  );
  expect(hidden.userErrors).toEqual(missing.userErrors);
});

test('BILL-27: two reversals of one payment at once take it back once', async () => {
  const { timski, pay, dues } = await invoiced(1);
  const paymentId = await pay(0, '330');

  const answers = await Promise.all([1, 2].map(() => timski.refusals('reversePayment', { paymentId, reason })));

  expect([answers.flat(), await dues()]).toEqual([['ALREADY_EXISTS'], ['330.00']]);
});

test('BILL-27: a payment that release 1.0 stored has an id that lasts, and can be reversed', async () => {
  const { timski, pay, reverse, dues, payments } = await invoiced(2);
  await pay(0, '400');
  await timski.core.database.transaction(async (db) => {
    await db.run(sql`UPDATE payment SET id = NULL`);
    await db.commit();
  });
  const [{ id }] = await payments();

  await reverse(id);

  expect(await dues()).toEqual(['330.00', '330.00']);
  expect((await payments())[0].id).toBe(id);
  expect(await timski.refusals('reversePayment', { paymentId: id, reason })).toEqual(['ALREADY_EXISTS']);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test("BILL-27: a refund is at most the account's credit", async () => {
  const { timski, company, pay, refund, credit, payments } = await invoiced(1);
  await pay(0, '400');

  expect(await timski.refusals('refundCredit', refund('70.01'))).toEqual(['INVALID_INPUT']);
  expect(await timski.refusals('refundCredit', refund('0'))).toEqual(['INVALID_INPUT']);
  await timski.do('refundCredit', refund('70'));

  expect(await credit()).toBe('0.00');
  expect((await payments()).at(-1)).toMatchObject({
    kind: 'REFUND',
    settled: '0.00',
    credited: '-70.00',
    reference: 'Nalog 7',
  });
  expect(await company.events(['credit.refunded'])).toHaveLength(1);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-27: what was refunded of a reversed payment comes out of other credit, and then goes on the next invoice', async () => {
  const { timski, company, until, pay, refund, dues, credit } = await invoiced(1);
  const paymentId = await pay(0, '400');
  await timski.do('refundCredit', refund('70'));
  await pay(0, '20');
  const request = { paymentId, reason };

  expect(await timski.refusals('reversePayment', request, { maxCharge: company.money('0') })).toEqual([
    'CHARGE_ABOVE_LIMIT',
  ]);
  const { outcome } = await timski.do('reversePayment', request);

  expect(stated(outcome.charges)).toEqual([['RECLAIMED_REFUND', '50.00']]);
  expect(outcome.charges[0].price.vat).toBe('0.00');
  await until(2);
  expect([await dues(), await credit()]).toEqual([['330.00', '380.00'], '0.00']);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-27, OPT-2c: a penalty whose payment is reversed stands in the way of a new offer again', async () => {
  const { timski, person, line } = await subscriberAt('2016-01-01', 'OPTIMUM_25', withPhone(24));
  await timski.do('terminateContract', { contractId: line.contractId });
  await timski.advanceTo('2016-02-01');
  await person.pay();
  const offer = { accountId: person.id, phoneNumber: '+38763000777', tariffCode: 'OPTIMUM_25', ...withPhone(24) };
  expect((await timski.quote('addLine', offer)).codes).toEqual([]);

  const { payments } = await person.read('payments { nodes { id } }');
  await timski.do('reversePayment', { paymentId: payments[0].id, reason });

  expect(await timski.refusals('addLine', offer)).toEqual(['UNPAID_PENALTY OPTIMUM 2']);
});
