import type { AccountState } from '../../book/account-state';
import type { ScheduledChange } from '../../book/contract-rows';
import { articleOn } from '../../book/contract-terms';
import { isEnding, isLiveAt, pendingChanges, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { Placement } from '../../book/line-rows';
import { numberAt, placementAt, teamOfLine } from '../../book/lines';
import { holderAt, linesAt } from '../../book/roster';
import { type Objection, objection } from '../../values/refusal';
import { freesSeat, latestDepartures } from './departures';
import { dropChange, eraseChange } from './scheduling';
import { capacityAt, judgeSeats } from './seats';
import * as say from './wording';

/**
 * PZT-17: removes a scheduled change, and returns what is wrong without it in each team that it concerned. With
 * `endingId` it is not cancelled but dropped, as that contract ends.
 */
export function takeBack(draft: Draft, change: ScheduledChange, endingId?: string): Objection[] {
  const { contractId, at } = change;
  const placements = [...draft.book.placements.of(change.id)];
  const wasEnding = isEnding(draft, contractId);
  if (endingId) dropChange(draft, change);
  else eraseChange(draft, change);
  if (wasEnding && !isEnding(draft, contractId)) placements.push(...dropDeparturesBelowMinimum(draft, contractId));

  const clause = articleOn('timing', tariffAt(draft, contractId));
  const dependsOn = (lineId: string): Objection => objection(say.laterChangeDepends(numberAt(draft, lineId)), clause);
  const teamIds = placements.flatMap(({ lineId, teamId }) =>
    [teamId ?? [], teamOfLine(draft, lineId, at) ?? []].flat(),
  );
  return [
    ...placements.filter(({ lineId }) => !hasSoundPlace(draft, lineId)).map(({ lineId }) => dependsOn(lineId)),
    ...[...new Set([contractId, ...teamIds])]
      .filter((id) => id !== endingId && isLiveAt(draft, id, at))
      .flatMap((id) => {
        const holder = holderAt(draft, id, at);
        const hasLeft = holder && !linesAt(draft, id, at).includes(holder);
        return [...judgeSeats(draft, id, at), ...(hasLeft ? [dependsOn(holder)] : [])];
      }),
  ];
}

/** A team that was to end has lost its joins, so the departures that counted on one go too. Returns their placements. */
function dropDeparturesBelowMinimum(draft: Draft, teamId: string): Placement[] {
  return latestDepartures(draft, teamId).flatMap((departure) => {
    const { taken, min } = capacityAt(draft, teamId, departure.at).postpaid;
    if (taken >= min || !freesSeat(draft, departure)) return [];
    const placements = draft.book.placements.of(departure.id);
    dropChange(draft, departure);
    return placements;
  });
}

/** Where the line is left has to exist at the period's end, and a prepaid member has to stay prepaid and its account's. */
function hasSoundPlace(state: AccountState, lineId: string): boolean {
  const { contractId, teamId } = placementAt(state, lineId, state.periodEnd) ?? {};
  if ([contractId, teamId].some((id) => id && !isLiveAt(state, id, state.periodEnd))) return false;
  if (!contractId || !teamId || contractId === teamId) return true;
  return (
    tariffAt(state, contractId, state.periodEnd).lineKind === 'PREPAID' &&
    pendingChanges(state, contractId, 'TRANSFER').length === 0
  );
}
