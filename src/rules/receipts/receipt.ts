import type { Draft } from '../../book/draft';
import type { Day } from '../../values/calendar';
import { ERASED } from '../../values/erased';
import { type Amount, judgeAmount, judgeName } from '../../values/input';
import { type Currency, type Money, ZERO } from '../../values/money';
import { reason, type Refusal, refusal } from '../../values/refusal';
import { amountText, dayText, en, hr, type Text, text } from '../../values/text';
import { type Payable, receive } from '../invoicing/payments';

export type ReceiptStatus = 'MATCHED' | 'UNMATCHED' | 'DISMISSED' | 'REVERSED';
export type UnmatchedReason = 'NO_INVOICE' | 'SEVERAL_INVOICES' | 'OTHER_CURRENCY';

export interface ReceiptRequest {
  readonly externalId: string;
  readonly amount: Amount;
  readonly receivedOn: Day;
  readonly reference?: string | null;
  readonly payerName?: string | null;
  /** A statement's id of the transfer itself, which its reversal may repeat. */
  readonly transferId?: string | null;
}

/** Money that reached the operator's bank account. */
export interface Receipt {
  readonly id: string;
  readonly operatorCode: string;
  readonly externalId: string;
  readonly amount: Money;
  readonly currency: Currency;
  readonly receivedOn: Day;
  readonly reference: string | null;
  readonly payerName: string | null;
  readonly transferId: string | null;
  readonly authorId: string;
  readonly authorName: string;
  readonly status: ReceiptStatus;
  /** Null where it found its invoice as it came. */
  readonly unmatchedReason: UnmatchedReason | null;
  readonly accountId: string | null;
  readonly invoiceId: string | null;
  readonly paymentId: string | null;
  /** The external id of the statement's entry that took it back. */
  readonly reversalId: string | null;
}

export const WHY_UNMATCHED: Readonly<Record<UnmatchedReason, Text>> = {
  NO_INVOICE: text(
    'The reference names no invoice, or its check digit is wrong. The money waits to be assigned.',
    'Poziv na broj ne odgovara nijednom računu ili mu je kontrolna znamenka pogrešna. Uplata čeka raspoređivanje.',
  ),
  SEVERAL_INVOICES: text(
    'The reference fits more than one invoice. The money waits to be assigned.',
    'Poziv na broj odgovara većem broju računa. Uplata čeka raspoređivanje.',
  ),
  OTHER_CURRENCY: text(
    'The invoice that it names is in another currency. The money waits to be assigned.',
    'Navedeni račun glasi na drugu valutu. Uplata čeka raspoređivanje.',
  ),
};

/** Blank text is no text. */
export function tidyReceipt(request: ReceiptRequest): ReceiptRequest {
  const [reference, payerName] = [request.reference, request.payerName].map((written) => written?.trim() || null);
  return { ...request, externalId: request.externalId.trim(), reference, payerName };
}

export function judgeReceipt(request: ReceiptRequest, today: Day): Refusal[] {
  const { externalId, amount, receivedOn, reference, payerName } = request;
  const reasons = {
    externalId: judgeName(externalId),
    amount: judgeAmount(amount, amount.currency),
    receivedOn:
      receivedOn > today &&
      reason(
        'INVALID_INPUT',
        en`The day ${dayText(receivedOn)} is yet to come: today is ${dayText(today)}.`,
        hr`Dan ${dayText(receivedOn)} još nije došao: danas je ${dayText(today)}`,
      ),
    reference: reference && judgeName(reference),
    payerName: payerName && judgeName(payerName),
  };
  return Object.entries(reasons).flatMap(([field, why]) => (why ? refusal(why, field) : []));
}

/** BILL-28: a receipt is taken once for each id. Null where the request only repeats the first. */
export function judgeRepeat(first: ReceiptRequest, again: ReceiptRequest): Refusal | null {
  const factsOf = ({ amount, receivedOn, reference }: ReceiptRequest): string =>
    JSON.stringify([amount.amount.toFixed(2), amount.currency, receivedOn, reference ?? null]);
  if (factsOf(first) === factsOf(first.reference === ERASED ? { ...again, reference: ERASED } : again)) return null;
  return refusal(
    reason(
      'ALREADY_EXISTS',
      'A receipt with another amount, day or reference already has this id.',
      'Ovu oznaku već ima priljev s drukčijim iznosom, datumom ili pozivom na broj.',
    ),
    'externalId',
  );
}

export function requestOf(receipt: Receipt): ReceiptRequest {
  return { ...receipt, amount: { amount: receipt.amount, currency: receipt.currency } };
}

/** BILL-9b: matched, it is a payment of its invoice, on which the draft may have paid before. */
export function payInvoice(draft: Draft, receipt: Receipt, stored: Payable): Receipt {
  const { amountDue } = draft.journal.settledInvoices.findLast(({ id }) => id === stored.id) ?? stored;
  const { amount, reference } = receipt;
  const paymentId = receive(
    draft,
    { ...stored, amountDue },
    { kind: 'PAYMENT', amount, reference, creditNoteId: null },
  );
  return matched(draft, 'receipt.matched', { ...receipt, invoiceId: stored.id }, paymentId);
}

/** BILL-9b: it becomes credit, which settles whatever is due, oldest first. Null where it was refused. */
export function decideAssignment(draft: Draft, receipt: Receipt): Receipt | null {
  const { amount, currency, reference, status } = receipt;
  if (status === 'MATCHED' || status === 'REVERSED') draft.refuse(NOT_WAITING[status], 'receiptId');
  if (currency !== draft.account.currency) {
    const [shown, kept] = [amountText(amount, currency), draft.account.currency];
    draft.refuse(
      reason(
        'INVALID_INPUT',
        en`The receipt is of ${shown}, and the account is kept in ${kept}.`,
        hr`Priljev iznosi ${shown}, a korisnički račun vodi se u valuti ${kept}.`,
      ),
      'accountId',
    );
  }
  if (draft.refused) return null;
  draft.updateAccount({ credit: draft.account.credit.plus(amount) });
  const paymentId = draft.enterPayment({ kind: 'PAYMENT', settled: ZERO, credited: amount, reference });
  return matched(draft, 'receipt.assigned', receipt, paymentId);
}

/** BILL-28: money that is no customer's stops waiting. It can still be assigned, so a mistake loses nothing. */
export function decideDismissal(draft: Draft, receipt: Receipt): Receipt | null {
  if (receipt.status === 'UNMATCHED') return { ...receipt, status: 'DISMISSED' };
  draft.refuse(NOT_WAITING[receipt.status], 'receiptId');
  return null;
}

export const NOT_WAITING = {
  DISMISSED: reason('ALREADY_EXISTS', 'The receipt has been dismissed.', 'Priljev je već odbačen.'),
  MATCHED: reason('ALREADY_EXISTS', 'The receipt already belongs to an account.', 'Priljev je već raspoređen.'),
  REVERSED: reason('INVALID_INPUT', 'The receipt was reversed.', 'Priljev je storniran.'),
};

function matched(
  draft: Draft,
  type: 'receipt.matched' | 'receipt.assigned',
  receipt: Receipt,
  paymentId: string,
): Receipt {
  const { id: receiptId, amount, receivedOn } = receipt;
  draft.emit(type, { receiptId, paymentId, amount: draft.eventAmount(amount), receivedOn });
  return { ...receipt, status: 'MATCHED', accountId: draft.accountId, paymentId };
}
