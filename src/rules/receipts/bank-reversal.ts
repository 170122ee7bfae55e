import { type Reason, reason } from '../../values/refusal';
import type { Receipt, ReceiptRequest } from './receipt';

/** An entry by which a bank takes a receipt back. `receivedOn` is the day on which it does. */
export interface BankReversal extends ReceiptRequest {
  /** The bank's ids that it carries, of which one may be that of the receipt. */
  readonly cites: readonly string[];
}

const NO_ORIGINAL = reason(
  'NOT_FOUND',
  "The bank takes back money, but no receipt has this amount with this bank's id or reference. Find the payment, and use reversePayment.",
  'Banka stornira uplatu, ali nijedan priljev nema taj iznos uz tu oznaku banke ili taj poziv na broj. Pronađite uplatu i upotrijebite reversePayment.',
);
const SEVERAL_ORIGINALS = reason(
  'INVALID_INPUT',
  'The bank takes back money, and receipts that went different ways fit it. Find the payment, and use reversePayment.',
  'Banka stornira uplatu, a odgovara joj više različito raspoređenih priljeva. Pronađite uplatu i upotrijebite reversePayment.',
);

/**
 * The receipt that a reversal takes back: of the same amount, and with the bank's id that it cites or else with its
 * reference. A reference that named no invoice may be anyone's words, so then the payer must agree too.
 */
export function originalOf(reversal: BankReversal, found: readonly Receipt[]): Receipt | Reason {
  const { amount, receivedOn, cites, reference, payerName } = reversal;
  const alike = found.filter(
    (each) => each.currency === amount.currency && each.amount.equals(amount.amount) && each.receivedOn <= receivedOn,
  );
  const cited = alike.filter(({ externalId, transferId }) =>
    cites.some((id) => id === externalId || id === transferId),
  );
  const isSamePayer = (each: Receipt): boolean =>
    each.reference === reference && (each.invoiceId !== null || (!!payerName && each.payerName === payerName));
  // Some banks give every transfer of a batch the same id.
  const closest = [cited.filter(isSamePayer), cited, alike.filter(isSamePayer)].find((some) => some.length > 0) ?? [];
  const fitting = closest.filter((each) => each.reversalId === null);
  const [latest] = fitting.toSorted((one, other) => other.receivedOn.localeCompare(one.receivedOn));
  if (!latest) return NO_ORIGINAL;
  if (fitting.some(({ accountId, invoiceId }) => accountId !== latest.accountId || invoiceId !== latest.invoiceId))
    return SEVERAL_ORIGINALS;
  // Someone heard of it before the statement came, and it must not be taken back twice.
  return fitting.find(({ status }) => status === 'REVERSED') ?? latest;
}
