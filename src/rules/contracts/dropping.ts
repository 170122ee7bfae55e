import type { Contract, ScheduledChange } from '../../book/contract-rows';
import { pendingChanges } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { objection } from '../../values/refusal';
import { pendingMovesOf } from '../lines/finding';
import { freesSeat, isDeparture, latestDepartures } from './departures';
import { changesConcerning, dropChange } from './scheduling';
import { capacityAt } from './seats';
import { takeBack } from './taking-back';

import * as say from './wording';

/**
 * BILL-12: a contract that ends drops its scheduled changes, and the moves into it, but not yet its departures. One that
 * a commitment was signed on stays, overshadowed. `field` is where the request ends the contract.
 */
export function dropPendingChanges(draft: Draft, contractId: string, field: string): void {
  for (const change of pendingChanges(draft, contractId)) {
    if (!change.binding && !isDeparture(draft, change)) dropChange(draft, change);
  }
  // The latest first, as it may dissolve the team that an earlier one would leave its line in.
  for (const change of changesConcerning(draft, contractId).reverse()) {
    if (change.contractId !== contractId) dropChangeOfAnother(draft, change, contractId, field);
  }
}

/**
 * Those that make room for a signed tariff stay with it, or the termination could never be cancelled (PZT-17). So does
 * a move, which the other team counts on (BILL-18).
 */
export function dropSpareRemovals(draft: Draft, teamId: string): void {
  for (const removal of latestDepartures(draft, teamId).filter(({ kind }) => kind !== 'MOVE')) {
    const { taken, max } = capacityAt(draft, teamId, removal.at).postpaid;
    if (taken < max || !freesSeat(draft, removal)) dropChange(draft, removal);
  }
}

/** The line of a contract that ends enters no team. */
export function dropArrivals(draft: Draft, { id, lineId }: Contract, field: string): void {
  for (const change of lineId ? pendingMovesOf(draft, lineId) : []) {
    const arrives = draft.book.placements.of(change.id).some((each) => each.lineId === lineId && each.teamId);
    if (change.kind === 'JOIN') dropChange(draft, change);
    else if (arrives) dropChangeOfAnother(draft, change, id, field);
  }
}

/** A move or a replacement is dropped whole, so a line stays in a team that may no longer have a place for it. */
function dropChangeOfAnother(draft: Draft, change: ScheduledChange, endingId: string, field: string): void {
  if (change.binding || !draft.book.changes.get(change.id)) return;
  const [why] = takeBack(draft, change, endingId);
  if (why) draft.refuse(objection(say.cannotDrop(change.description, why.message), why.clause), field);
}
