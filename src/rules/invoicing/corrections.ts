import { chargeOf } from '../../book/charges';
import type { Draft } from '../../book/draft';
import { checkAmount, checkName } from '../../book/input-checks';
import type { CreditNote, Invoice } from '../../book/ledger-rows';
import { contractOfLine } from '../../book/lines';
import { type Amount, notFound } from '../../values/input';
import { findLine } from '../lines/finding';
import { atLeastZero, lesser, type Money, sum, ZERO } from '../../values/money';
import { reason } from '../../values/refusal';
import { en, hr, text } from '../../values/text';
import { priceOf, totalOf, type VatLine } from '../../values/vat';
import { parties } from './issuing';
import { type Payable, receive } from './payments';

export interface CreditNoteRequest {
  /** With VAT. All that has not been credited yet, unless given. */
  readonly amount?: Amount | null;
  readonly reason: string;
}

export interface PostChargeRequest {
  readonly contractId?: string | null;
  readonly lineId?: string | null;
  readonly kind: 'LATE_INTEREST' | 'SERVICE_FEE' | 'THIRD_PARTY';
  readonly description: string;
  /** With VAT, where it bears any. */
  readonly amount: Amount;
}

/** BILL-6: an issued invoice never changes; a credit note corrects it. Returns the note's id. */
export function decideCreditNote(
  draft: Draft,
  request: CreditNoteRequest,
  invoice: Invoice & Payable,
  earlier: readonly CreditNote[],
): string | null {
  const why = checkName(draft, request.reason, 'reason');
  const left = atLeastZero(invoice.gross.minus(sum(earlier.map((note) => note.gross))));
  const amount = request.amount ? checkAmount(draft, request.amount, 'amount') : left;
  if (!amount) return null;
  if (amount.greaterThan(left) || left.isZero()) {
    const shown = draft.show(left);
    draft.refuse(
      reason(
        'INVALID_INPUT',
        en`The invoice has ${shown} left to credit.`,
        hr`Na računu je za odobrenje preostalo ${shown}.`,
      ),
      'amount',
    );
    return null;
  }
  const vatLines = creditedLines(amount, invoice, earlier);
  const id = draft.newId('credit');
  draft.journal.creditNotes.push({
    id,
    ...parties(draft),
    ...totalOf(vatLines),
    vatLines,
    invoiceId: invoice.id,
    issuedOn: draft.today,
    reason: why,
  });
  receive(draft, invoice, { kind: 'CREDIT_NOTE', amount, reference: why, creditNoteId: id });
  return id;
}

/** A one-off charge by the operator, for this period's invoice. Interest bears no VAT. */
export function decidePostedCharge(draft: Draft, request: PostChargeRequest): void {
  const { kind, lineId = null } = request;
  const amount = checkAmount(draft, request.amount, 'amount');
  const description = checkName(draft, request.description, 'description');
  if (lineId && !findLine(draft, lineId, 'lineId')) return;
  const contractId = request.contractId ?? (lineId && contractOfLine(draft, lineId));
  if (contractId && !(draft.book.contracts.get(contractId) && draft.owns(contractId)))
    return draft.refuse(notFound('contract'), 'contractId');
  if (lineId && contractId && !draft.book.placements.of(contractId).some((placement) => placement.lineId === lineId)) {
    return draft.refuse(
      reason('NOT_A_MEMBER', 'The line has never been on this contract.', 'Priključak nikad nije bio na ovom ugovoru.'),
      'lineId',
    );
  }
  if (!amount) return;
  const fee = { amount, vatRate: kind === 'LATE_INTEREST' ? ZERO : draft.prices.vatRate, includesVat: true };
  draft.charge(chargeOf(draft, fee, { kind, description: text(description, description), contractId, lineId }));
  draft.emit('charge.posted', { contractId, lineId, kind, amount: draft.eventAmount(amount) });
}

/**
 * The highest rate is credited first. VAT is rounded on all that has been credited so far, so that many small notes
 * do not drift, and the last of a rate takes exactly the VAT that is left of it.
 */
function creditedLines(amount: Money, invoice: Invoice, earlier: readonly CreditNote[]): VatLine[] {
  let rest = amount;
  return invoice.vatLines.flatMap(({ vatRate, gross, vat }) => {
    const credited = totalOf(earlier.flatMap((note) => note.vatLines.filter((line) => line.vatRate.equals(vatRate))));
    const left = gross.minus(credited.gross);
    const taken = lesser(rest, left);
    if (taken.lessThanOrEqualTo(0)) return [];
    rest = rest.minus(taken);
    const soFar = priceOf({ amount: credited.gross.plus(taken), vatRate, includesVat: true });
    const itsVat = (taken.equals(left) ? vat : lesser(soFar.vat, vat)).minus(credited.vat);
    return { vatRate, net: taken.minus(itsVat), vat: itsVat, gross: taken };
  });
}
