import { type Money, sum, ZERO } from '../values/money';
import type { AccountState } from './account-state';
import type { BudgetEntryKind, Commitment } from './contract-rows';

export interface Budget {
  readonly granted: Money;
  readonly used: Money;
  readonly available: Money;
}

export function budgetOf(state: AccountState, commitment: Commitment): Budget {
  const entries = state.book.budgetEntries.of(commitment.id);
  const total = (...kinds: BudgetEntryKind[]): Money =>
    sum(entries.filter(({ kind }) => kinds.includes(kind)).map(({ amount }) => amount));
  return {
    granted: total('GRANT', 'ADJUSTMENT'),
    used: ZERO.minus(total('DEVICE', 'SETTLEMENT')),
    available: sum(entries.map(({ amount }) => amount)),
  };
}
