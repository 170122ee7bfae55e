import type { ScheduledChange } from '../../book/contract-rows';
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
  for (const change of changesConcerning(draft, contractId)) {
    if (change.contractId !== contractId) dropChangeOfAnother(draft, change, field);
    else if (!change.binding && !isDeparture(draft, change)) dropChange(draft, change);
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

/** For a line that is to close: it enters no team. */
export function dropArrivalsOf(draft: Draft, lineId: string, field: string): void {
  for (const change of pendingMovesOf(draft, lineId)) {
    if (!draft.book.placements.of(change.id).some((placement) => placement.lineId === lineId && placement.teamId))
      continue;
    if (change.kind === 'JOIN') dropChange(draft, change);
    else dropChangeOfAnother(draft, change, field);
  }
}

/** A move or a replacement is dropped whole, so a line stays in a team that may no longer have a place for it. */
function dropChangeOfAnother(draft: Draft, change: ScheduledChange, field: string): void {
  const [why] = change.binding ? [] : takeBack(draft, change, dropChange);
  if (why) draft.refuse(objection(say.cannotDrop(change.description, why.message), why.clause), field);
}
