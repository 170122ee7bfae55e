import type { Period } from '../values/calendar';
import type { Text } from '../values/text';
import type { Stated } from '../values/vat';
import type { AccountState } from './account-state';
import type { Draft } from './draft';
import { numberIn } from './lines';
import type { Charge, ChargeKind, Fee } from './outcome';

export interface ChargeDetails {
  readonly kind: ChargeKind;
  readonly description: Text;
  readonly contractId: string | null;
  /** An individual contract's own line unless given. */
  readonly lineId?: string | null;
  /** The present one unless given. */
  readonly period?: Period;
}

export function chargeOf(state: AccountState, fee: Stated & Partial<Fee>, details: ChargeDetails): Charge {
  const { kind, description, contractId, period = state.period } = details;
  const lineId = details.lineId ?? (contractId ? state.book.contracts.require(contractId).lineId : null);
  return {
    kind,
    description,
    amount: fee.amount,
    vatRate: fee.vatRate,
    includesVat: fee.includesVat,
    clause: fee.clause ?? null,
    explanation: fee.explanation ?? null,
    contractId,
    lineId,
    phoneNumber: lineId ? numberIn(state, lineId, period) : null,
    period,
  };
}

/** BILL-24: lets a charge that was just made be voided until it is invoiced. */
export function allowVoiding(draft: Draft, chargeId: string | null, budgetEntryId: string | null = null): void {
  if (chargeId) draft.book.charges.update(chargeId, { voidable: true, budgetEntryId });
}
