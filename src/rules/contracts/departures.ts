import type { AccountState } from '../../book/account-state';
import type { ScheduledChange } from '../../book/contract-rows';
import { pendingChanges } from '../../book/contracts';
import { linesAt } from '../../book/roster';

/** The scheduled changes that take a line out of a team and bring no postpaid one in. */
export function isDeparture(state: AccountState, change: ScheduledChange): boolean {
  return (
    change.kind === 'REMOVAL' || change.kind === 'MOVE' || (change.kind === 'REPLACEMENT' && freesSeat(state, change))
  );
}

/** Those that can still be dropped. The latest first, as one may count on the successor that an earlier one named. */
export function latestDepartures(state: AccountState, teamId: string): ScheduledChange[] {
  return pendingChanges(state, teamId)
    .filter((change) => !change.binding && isDeparture(state, change))
    .reverse();
}

/** It leaves its team with a postpaid line fewer. */
export function freesSeat(state: AccountState, { id, contractId }: ScheduledChange): boolean {
  const placements = state.book.placements.of(id);
  return (
    placements.some(({ lineId }) => linesAt(state, contractId).includes(lineId)) &&
    placements.every((placement) => placement.contractId !== contractId)
  );
}
