import type { Draft } from '../book/draft';
import type { Invoice, PaymentKind } from '../book/ledger-rows';
import { periodOfDay } from '../calendar';
import type { EventData } from '../events';
import { type Amount, checkAmount, checkOptionalName } from '../input';
import { lesser, type Money, ZERO } from '../money';

type InvoiceState = Pick<Invoice, 'id' | 'period' | 'gross' | 'amountDue'>;

/** An invoice with the contracts whose period it bills. */
export interface Payable extends InvoiceState {
  readonly contractIds: readonly string[];
}

/** The invoice that a request names, and the account's later ones on which something is due, oldest first. */
export interface Payables {
  readonly invoice: Payable;
  readonly later: readonly Payable[];
}

export interface PaymentRequest {
  readonly amount: Amount;
  readonly reference?: string | null;
}

export function decidePayment(draft: Draft, request: PaymentRequest, payables: Payables): void {
  const amount = checkAmount(draft, request.amount, 'amount');
  const reference = checkOptionalName(draft, request.reference, 'reference');
  if (amount) receive(draft, payables, { kind: 'PAYMENT', amount, reference, creditNoteId: null });
}

/** BILL-9: what the invoice does not need is credit, which settles later invoices, issued or still to come. */
export function receive(
  draft: Draft,
  { invoice, later }: Payables,
  money: { kind: PaymentKind; amount: Money; reference: string | null; creditNoteId: string | null },
): void {
  const { kind, amount, reference, creditNoteId } = money;
  const amountDue = invoice.amountDue.minus(lesser(amount, invoice.amountDue));
  draft.emit(creditNoteId ? 'invoice.credited' : 'invoice.payment_recorded', {
    ...invoiceEvent(draft, { ...invoice, amountDue }, amount),
    creditNoteId,
  });
  settle(draft, invoice, kind, lesser(amount, invoice.amountDue), amount, reference);
  for (const next of later) {
    const settled = lesser(draft.account.credit, next.amountDue);
    if (!settled.isZero()) settle(draft, next, 'CREDIT_APPLIED', settled, ZERO, null);
  }
}

/** Counts a paid invoice for its contracts and their commitments (PZT-10c, 18; OPT-9). */
export function markPaid(draft: Draft, invoice: Payable): void {
  const { contracts, commitments } = draft.book;
  for (const contractId of invoice.contractIds) {
    contracts.update(contractId, { paidInvoices: contracts.require(contractId).paidInvoices + 1 });
    const signed = commitments.of(contractId).findLast(({ firstDay }) => periodOfDay(firstDay) <= invoice.period);
    const continued = commitments.of(`former ${contractId}`).filter(({ firstDay }) => firstDay === signed?.firstDay);
    for (const { id, paidInvoices } of signed ? [signed, ...continued] : [])
      commitments.update(id, { paidInvoices: paidInvoices + 1 });
  }
  draft.emit('invoice.paid', invoiceEvent(draft, { ...invoice, amountDue: ZERO }, invoice.gross));
}

export function invoiceEvent(
  draft: Draft,
  { id, period, amountDue }: InvoiceState,
  amount: Money,
): EventData<'invoice.issued'> {
  return {
    invoiceId: id,
    creditNoteId: null,
    period,
    amount: draft.eventAmount(amount),
    amountDue: draft.eventAmount(amountDue),
  };
}

function settle(
  draft: Draft,
  invoice: Payable,
  kind: PaymentKind,
  settled: Money,
  received: Money,
  reference: string | null,
): void {
  const { id: accountId, credit, debt } = draft.account;
  const credited = received.minus(settled);
  draft.updateAccount({ credit: credit.plus(credited), debt: debt.minus(settled) });
  draft.journal.payments.push({ accountId, invoiceId: invoice.id, at: draft.now, kind, settled, credited, reference });
  if (settled.isZero()) return;
  draft.journal.settledInvoices.push({ id: invoice.id, amountDue: invoice.amountDue.minus(settled) });
  if (settled.equals(invoice.amountDue)) markPaid(draft, invoice);
}
