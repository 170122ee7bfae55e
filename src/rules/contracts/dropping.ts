import type { AccountState } from '../../book/account-state';
import type { ChangeKind, ScheduledChange } from '../../book/contract-rows';
import { pendingChanges } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { linesAt } from '../../book/roster';
import { dropChange } from './scheduling';
import { capacityAt } from './seats';

/** BILL-12: a contract that ends drops its scheduled changes. One that a commitment was signed on stays, overshadowed. */
export function dropPendingChanges(draft: Draft, contractId: string, keep: readonly ChangeKind[] = []): void {
  for (const change of pendingChanges(draft, contractId)) {
    if (!change.binding && !keep.includes(change.kind)) dropChange(draft, change);
  }
}

/** Those that make room for a signed tariff stay with it, or the termination could never be cancelled (PZT-17). */
export function dropSpareRemovals(draft: Draft, teamId: string): void {
  for (const removal of latestRemovals(draft, teamId)) {
    const { taken, max } = capacityAt(draft, teamId, removal.at).postpaid;
    if (taken < max || !freesSeat(draft, removal)) dropChange(draft, removal);
  }
}

/** A dissolution drops the joins and keeps the removals. Once it is cancelled, those that counted on a join go too. */
export function dropRemovalsBelowMinimum(draft: Draft, teamId: string): void {
  for (const removal of latestRemovals(draft, teamId)) {
    const { taken, min } = capacityAt(draft, teamId, removal.at).postpaid;
    if (taken < min && freesSeat(draft, removal)) dropChange(draft, removal);
  }
}

/** The latest first, as a removal may count on the successor that an earlier one named. */
function latestRemovals(state: AccountState, teamId: string): ScheduledChange[] {
  return pendingChanges(state, teamId, 'REMOVAL')
    .filter(({ binding }) => !binding)
    .reverse();
}

function freesSeat(state: AccountState, { id, contractId }: ScheduledChange): boolean {
  return state.book.placements.of(id).some(({ lineId }) => linesAt(state, contractId).includes(lineId));
}
