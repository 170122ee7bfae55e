import { rearmAlerts } from '../../rules/insights/alerts';
import { decideRefund, settledBy } from '../../rules/invoicing/credit';
import { type CreditNoteRequest, decideCreditNote, MOST_CREDITED_ITEMS } from '../../rules/invoicing/credit-notes';
import { decidePayment, type PaymentRequest } from '../../rules/invoicing/payments';
import { decidePostedCharge, decideVoidingCharge, type VoidChargeRequest } from '../../rules/invoicing/posted-charges';
import { decideReversal, type PaymentRecord } from '../../rules/invoicing/reversal';
import {
  creditedOf,
  creditNotesOf,
  itemsNamed,
  payableInvoice,
  payableInvoices,
  penaltiesOn,
} from '../../store/invoices';
import { ownersOf } from '../../store/owners';
import { creditHistory, paymentById } from '../../store/payments';
import { reverseReceiptOf } from '../../store/receipts';
import type { Sql } from '../../store/sql';
import { inSlices } from '../../store/turns';
import { notFound } from '../../values/input';
import { refusal } from '../../values/refusal';
import { type Action, by, plainAction, refused } from '../changes/action';
import { onAccount } from './accounts';

interface OnInvoice {
  readonly invoiceId: string;
}

const onInvoice = by('invoice', 'invoiceId');

export const recordPayment: Action<OnInvoice & PaymentRequest> = {
  name: 'recordPayment',
  needs: 'MANAGE_BILLING',
  about: onInvoice,
  alone: true,
  decide: async (draft, input, { db }) => decidePayment(draft, input, await payableInvoice(db, input.invoiceId)),
};

export const issueCreditNote: Action<OnInvoice & CreditNoteRequest, string | null> = {
  name: 'issueCreditNote',
  needs: 'MANAGE_BILLING',
  about: onInvoice,
  alone: true,
  async decide(draft, input, { db }) {
    const invoice = await payableInvoice(db, input.invoiceId);
    const named = (input.items ?? []).slice(0, MOST_CREDITED_ITEMS).map(({ chargeId }) => chargeId);
    const items = await itemsNamed(db, invoice.id, named);
    const [notes, creditedItems] = [await creditNotesOf(db, [invoice.id]), await creditedOf(db, invoice.id, items)];
    return decideCreditNote(draft, input, { invoice, notes, items, creditedItems });
  },
};

export const postCharge = plainAction('postCharge', 'MANAGE_BILLING', onAccount, decidePostedCharge);

export const voidCharge = plainAction('voidCharge', 'MANAGE_BILLING', onAccount, (draft, input: VoidChargeRequest) => {
  decideVoidingCharge(draft, input);
  return inSlices(rearmAlerts(draft));
});

export const refundCredit = plainAction('refundCredit', 'MANAGE_BILLING', onAccount, decideRefund);

export const reversePayment: Action<{ readonly paymentId: string; readonly reason: string }> = {
  name: 'reversePayment',
  needs: 'MANAGE_BILLING',
  alone: true,
  async about({ paymentId }, { core, caller }) {
    const id = (await paymentById(core.database, paymentId))?.accountId ?? '';
    const isInReach = (await ownersOf(core.database, caller, [id], await core.clock.now())).has(id);
    return isInReach
      ? [{ thing: 'account', id, field: 'paymentId' }]
      : refused([refusal(notFound('payment'), 'paymentId')]);
  },
  async decide(draft, input, { db }) {
    decideReversal(draft, input, await recordOfPayment(db, input.paymentId));
    if (!draft.dryRun) await reverseReceiptOf(db, input.paymentId);
  },
};

/** As it is stored, so a draft that has already moved the account's money cannot reverse by it. */
export async function recordOfPayment(db: Sql, paymentId: string): Promise<PaymentRecord> {
  const payment = await paymentById(db, paymentId);
  if (!payment) throw new Error(`There is no payment ${paymentId}.`);
  const history = await creditHistory(db, payment.accountId);
  const invoiceIds = [...settledBy(payment, history).keys()];
  return {
    payment,
    history,
    invoices: await payableInvoices(db, invoiceIds),
    penalties: await penaltiesOn(db, invoiceIds),
  };
}
