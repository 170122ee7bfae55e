import { type CreditNoteRequest, decideCreditNote, decidePostedCharge } from '../../rules/invoicing/corrections';
import { decidePayment, type PaymentRequest } from '../../rules/invoicing/payments';
import { creditNotesOf, payableInvoice } from '../../store/invoices';
import { type Action, by, plainAction } from '../changes/action';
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
    return decideCreditNote(draft, input, invoice, await creditNotesOf(db, [invoice.id]));
  },
};

export const postCharge = plainAction('postCharge', 'MANAGE_BILLING', onAccount, decidePostedCharge);
