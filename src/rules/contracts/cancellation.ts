import type { AccountState } from '../../book/account-state';
import { isLiveAt, pendingChanges, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { numberAt, placementAt } from '../../book/lines';
import { holderAt, linesAt } from '../../book/roster';
import { articleOn } from '../../book/contract-terms';
import { notFound } from '../../values/input';
import { objection } from '../../values/refusal';
import { dropRemovalsBelowMinimum } from './dropping';
import { eraseChange } from './scheduling';
import { judgeSeats } from './seats';
import * as say from './wording';

/** PZT-17: a cancellation is checked against the team as it will be once all that stays scheduled has happened. Returns the contract's id. */
export function decideCancellation(draft: Draft, { changeId }: { changeId: string }): string | null {
  const change = draft.book.changes.get(changeId);
  if (!change || change.at <= draft.now || !draft.owns(change.contractId)) {
    draft.refuse(notFound('change'), 'changeId');
    return null;
  }
  const clause = articleOn('timing', tariffAt(draft, change.contractId));
  if (change.binding) draft.refuse(objection(say.signedOn, clause), 'changeId');

  const lineIds = draft.book.placements.of(changeId).map(({ lineId }) => lineId);
  eraseChange(draft, change);
  if (change.kind === 'DISSOLUTION') dropRemovalsBelowMinimum(draft, change.contractId);
  const contractIds = new Set([change.contractId]);
  for (const lineId of lineIds) {
    if (!hasSoundPlace(draft, lineId))
      draft.refuse(objection(say.laterChangeDepends(numberAt(draft, lineId)), clause), 'changeId');
    contractIds.add(placementAt(draft, lineId, change.at)?.teamId ?? change.contractId);
  }
  for (const contractId of [...contractIds].filter((id) => isLiveAt(draft, id, change.at))) {
    draft.refuseAll(judgeSeats(draft, contractId, change.at), 'changeId');
    const holder = holderAt(draft, contractId, change.at);
    if (holder && !linesAt(draft, contractId, change.at).includes(holder))
      draft.refuse(objection(say.laterChangeDepends(numberAt(draft, holder)), clause), 'changeId');
  }
  return change.contractId;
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
