import { allowVoiding, chargeOf } from '../../book/charges';
import { tariffOn } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { checkAmount, checkName } from '../../book/input-checks';
import { contractOfLine } from '../../book/lines';
import { type Amount, notFound } from '../../values/input';
import { ZERO } from '../../values/money';
import { reason } from '../../values/refusal';
import { text } from '../../values/text';
import { grossOf, restate } from '../../values/vat';
import { findLine } from '../lines/finding';

export interface PostChargeRequest {
  readonly contractId?: string | null;
  readonly lineId?: string | null;
  readonly kind: 'LATE_INTEREST' | 'SERVICE_FEE' | 'THIRD_PARTY';
  readonly description: string;
  /** With VAT, where it bears any. */
  readonly amount: Amount;
}

export interface VoidChargeRequest {
  readonly chargeId: string;
  readonly reason: string;
}

const NOT_WAITING = reason(
  'NOT_FOUND',
  'The current bill has no such charge that can be voided. One that has been invoiced is corrected by a credit note.',
  'Na tekućem računu nema takve stavke koja se može stornirati. Već fakturirana stavka ispravlja se odobrenjem.',
);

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
  const details = { kind, description: text(description, description), contractId, lineId };
  allowVoiding(draft, draft.charge(chargeOf(draft, fee, details)));
  draft.emit('charge.posted', { contractId, lineId, kind, amount: draft.eventAmount(amount) });
}

/** BILL-24: a posted charge or a device bought by itself can be voided until it is invoiced. */
export function decideVoidingCharge(draft: Draft, request: VoidChargeRequest): void {
  const why = checkName(draft, request.reason, 'reason');
  const charge = draft.book.charges.get(request.chargeId);
  if (!charge?.voidable || charge.accountId !== draft.accountId) return draft.refuse(NOT_WAITING, 'chargeId');
  const { id: chargeId, contractId, lineId, kind, amount, description, budgetEntryId } = charge;
  draft.book.charges.remove(chargeId);
  const explanation = text('Voided before it was invoiced.', 'Stornirano prije izdavanja računa.');
  draft.quote(chargeOf(draft, { ...restate(charge, amount.negated()), explanation }, charge));
  if (budgetEntryId) {
    const entry = draft.book.budgetEntries.require(budgetEntryId);
    const { tariffCode, firstDay } = draft.book.commitments.require(entry.commitmentId);
    tariffOn(draft, tariffCode, firstDay).terms.deviceVoided?.(draft, entry);
  }
  draft.emit('charge.voided', {
    chargeId,
    contractId,
    lineId,
    kind,
    description: description.en,
    amount: draft.eventAmount(grossOf(charge)),
    reason: why,
  });
}
