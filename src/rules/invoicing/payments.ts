import type { Draft } from '../../book/draft';
import type { EventData } from '../../book/events';
import { checkAmount, checkOptionalName } from '../../book/input-checks';
import type { Invoice, PaymentKind } from '../../book/ledger-rows';
import type { Charge } from '../../book/outcome';
import type { Amount } from '../../values/input';
import { lesser, type Money, ZERO } from '../../values/money';
import { type Countable, recountPaid } from './paid-invoices';

type InvoiceState = Pick<Invoice, 'id' | 'period' | 'gross' | 'amountDue'>;

export type Payable = InvoiceState & Countable;

export interface PaymentRequest {
  readonly amount: Amount;
  readonly reference?: string | null;
}

export function decidePayment(draft: Draft, request: PaymentRequest, invoice: Payable): void {
  const amount = checkAmount(draft, request.amount, 'amount');
  const reference = checkOptionalName(draft, request.reference, 'reference');
  if (amount) receive(draft, invoice, { kind: 'PAYMENT', amount, reference, creditNoteId: null });
}

/** BILL-9b: money goes to the invoice that it names, and what that does not need is credit. Returns the payment's id. */
export function receive(
  draft: Draft,
  invoice: Payable,
  money: { kind: PaymentKind; amount: Money; reference: string | null; creditNoteId: string | null },
): string {
  const { kind, amount, reference, creditNoteId } = money;
  const amountDue = invoice.amountDue.minus(lesser(amount, invoice.amountDue));
  draft.emit(creditNoteId ? 'invoice.credited' : 'invoice.payment_recorded', {
    ...invoiceEvent(draft, { ...invoice, amountDue }, amount),
    creditNoteId,
  });
  const noted = creditNoteId ? { ...invoice, credited: invoice.credited.plus(amount) } : invoice;
  recountPaid(draft, invoice, noted);
  return settle(draft, noted, kind, lesser(amount, invoice.amountDue), amount, reference);
}

/** BILL-9b: credit settles whatever is due, oldest first. `stored` are the unpaid invoices as the draft found them. */
export function spendCredit(draft: Draft, stored: readonly Payable[]): void {
  const { invoices, invoiceItems, settledInvoices } = draft.journal;
  const issued = invoices
    .filter(({ accountId }) => accountId === draft.accountId)
    .map((invoice) =>
      payableOf(
        invoice,
        invoiceItems.filter(({ invoiceId }) => invoiceId === invoice.id),
      ),
    );
  for (const invoice of [...stored, ...issued]) {
    const { amountDue } = settledInvoices.findLast(({ id }) => id === invoice.id) ?? invoice;
    const settled = lesser(draft.account.credit, amountDue);
    if (!settled.isZero()) settle(draft, { ...invoice, amountDue }, 'CREDIT_APPLIED', settled, ZERO, null);
  }
}

export function payableOf(invoice: InvoiceState, items: readonly Charge[]): Payable {
  const contractIds = items.flatMap(({ period, contractId }) => (period === invoice.period && contractId) || []);
  return { ...invoice, contractIds: [...new Set(contractIds)], credited: ZERO };
}

export function markPaid(draft: Draft, invoice: Payable): void {
  const paid = { ...invoice, amountDue: ZERO };
  recountPaid(draft, null, paid);
  draft.emit('invoice.paid', invoiceEvent(draft, paid, invoice.gross));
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
): string {
  const { credit, debt } = draft.account;
  const credited = received.minus(settled);
  draft.updateAccount({ credit: credit.plus(credited), debt: debt.minus(settled) });
  const id = draft.enterPayment({ invoiceId: invoice.id, kind, settled, credited, reference });
  if (settled.isZero()) return id;
  const { invoices, settledInvoices } = draft.journal;
  const amountDue = invoice.amountDue.minus(settled);
  const unstored = invoices.find((issued) => issued.id === invoice.id);
  if (unstored) invoices[invoices.indexOf(unstored)] = { ...unstored, amountDue };
  else settledInvoices.push({ id: invoice.id, amountDue });
  if (settled.equals(invoice.amountDue)) markPaid(draft, invoice);
  return id;
}
