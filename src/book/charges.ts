import type { Period } from '../values/calendar';
import type { Charge, ChargeKind, Fee } from './outcome';
import type { Text } from '../values/text';
import type { Stated } from '../values/vat';
import type { AccountState } from './account-state';
import { numberIn } from './lines';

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
