import { chargeOf } from '../../book/charges';
import type { Draft } from '../../book/draft';
import { checkName } from '../../book/input-checks';
import type { Payment } from '../../book/ledger-rows';
import type { Charge } from '../../book/outcome';
import { lesser, type Money, sum, ZERO } from '../../values/money';
import { type Reason, reason } from '../../values/refusal';
import { dayText, en, hr, text } from '../../values/text';
import { settledBy } from './credit';
import { recountPaid } from './paid-invoices';
import { invoiceEvent, type Payable } from './payments';

/** What a reversal needs to know, and a book does not hold. */
export interface PaymentRecord {
  readonly payment: Payment;
  /** Each entry that moved the account's credit, and each reversal, oldest first. */
  readonly history: readonly Payment[];
  /** Those that it settled. */
  readonly invoices: readonly Payable[];
  /** Their items that are penalties. */
  readonly penalties: readonly Charge[];
}

const NOT_A_PAYMENT = reason(
  'INVALID_INPUT',
  'Only money that the customer paid can be reversed: an entry of the kind PAYMENT.',
  'Stornirati se može samo novac koji je korisnik uplatio: stavka vrste PAYMENT.',
);

/**
 * BILL-27: what a payment settled, directly or as credit, is due again. The rest leaves the credit, and what the credit
 * lacks because it was refunded goes on the next invoice.
 */
export function decideReversal(draft: Draft, request: { readonly reason: string }, record: PaymentRecord): void {
  const { payment, history, invoices } = record;
  const why = checkName(draft, request.reason, 'reason');
  const objection = judgeReversal(draft, record);
  if (objection) return draft.refuse(objection, 'paymentId');

  const amount = payment.settled.plus(payment.credited);
  const settled = settledBy(payment, history);
  const dueAgain = sum([...settled.values()]);
  const fromCredit = lesser(amount.minus(dueAgain), draft.account.credit);
  draft.updateAccount({ credit: draft.account.credit.minus(fromCredit), debt: draft.account.debt.plus(dueAgain) });
  draft.emit('payment.reversed', { paymentId: payment.id, amount: draft.eventAmount(amount), reason: why });

  for (const invoiceId of new Set([payment.invoiceId, ...settled.keys()])) {
    const part = settled.get(invoiceId ?? '') ?? ZERO;
    draft.enterPayment({
      kind: 'REVERSAL',
      invoiceId,
      settled: ZERO.minus(part),
      credited: invoiceId === payment.invoiceId ? ZERO.minus(fromCredit) : ZERO,
      reference: why,
      reversedPaymentId: payment.id,
    });
    const invoice = invoices.find(({ id }) => id === invoiceId);
    if (invoice && !part.isZero()) reopen(draft, invoice, part);
  }
  for (const penalty of record.penalties) restorePenalty(draft, penalty);
  reclaimRefund(draft, payment, amount.minus(dueAgain).minus(fromCredit));
}

function judgeReversal(draft: Draft, { payment, history }: PaymentRecord): Reason | null {
  if (payment.kind !== 'PAYMENT') return NOT_A_PAYMENT;
  const earlier = history.find(({ reversedPaymentId }) => reversedPaymentId === payment.id);
  if (!earlier) return null;
  const day = dayText(draft.calendar.dayOf(earlier.at));
  return reason('ALREADY_EXISTS', en`The payment was reversed on ${day}.`, hr`Uplata je već stornirana ${day}`);
}

function reopen(draft: Draft, invoice: Payable, amount: Money): void {
  const reopened = { ...invoice, amountDue: invoice.amountDue.plus(amount) };
  draft.journal.settledInvoices.push({ id: invoice.id, amountDue: reopened.amountDue });
  recountPaid(draft, invoice, reopened);
  draft.emit('invoice.payment_reversed', invoiceEvent(draft, reopened, amount));
}

/** OPT-2c: a penalty that is due again stands in the way of a new offer again. */
function restorePenalty(draft: Draft, { period, clause: imposedBy }: Charge): void {
  if (draft.account.unpaidPenalty) return;
  const clause = [...draft.prices.tariffs.values()]
    .map(({ terms }) => terms.penaltyBlocksOffers)
    .find((blocking) => blocking && blocking.terms === imposedBy?.terms);
  if (clause) draft.updateAccount({ unpaidPenalty: { period, clause } });
}

function reclaimRefund(draft: Draft, payment: Payment, amount: Money): void {
  const [paid, refunded] = [draft.show(payment.settled.plus(payment.credited)), draft.show(amount)];
  const day = dayText(draft.calendar.dayOf(payment.at));
  const explanation = text(
    en`The payment of ${paid} on ${day} was reversed, after ${refunded} of it had been refunded.`,
    hr`Uplata od ${paid} od ${day} stornirana je nakon što je od nje vraćeno ${refunded}.`,
  );
  const description = text('Refund claimed back', 'Povrat koji se potražuje natrag');
  const fee = { amount, vatRate: ZERO, includesVat: true, explanation };
  draft.charge(chargeOf(draft, fee, { kind: 'RECLAIMED_REFUND', description, contractId: null }));
}
