import type { AccountState } from '../../book/account-state';
import type { ChangeKind, ScheduledChange } from '../../book/contract-rows';
import { pendingChanges, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { When } from '../../book/entry';
import { type EventData, isoInstant } from '../../book/events';
import { contractOfLine } from '../../book/lines';
import { inOrder } from '../../book/rows';
import type { Text } from '../../values/text';
import * as say from './wording';

/** The tables in which a scheduled change may have rows. */
const SCHEDULED_TABLES = [
  'ownerships',
  'placements',
  'payoffs',
  'contracts',
  'tariffs',
  'holders',
  'commitments',
  'charges',
] as const;

/** Now or at the period's end, as the contract's terms have it. */
export function whenFor(draft: Draft, contractId: string, kind: ChangeKind, description: Text): When {
  return tariffAt(draft, contractId).terms.timing === 'IMMEDIATE'
    ? draft.atOnce
    : schedule(draft, contractId, kind, description);
}

export function schedule(draft: Draft, contractId: string, kind: ChangeKind, description: Text): When {
  const change = {
    ...draft.newRow('change'),
    at: draft.periodEnd,
    contractId,
    accountId: draft.accountId,
    kind,
    description,
    binding: false,
  };
  draft.book.changes.put(change);
  draft.takesEffect(change.at);
  return { at: change.at, changeId: change.id };
}

/** A contract's own, and the moves that bring it a line, each of which belongs to the team that the line leaves. */
export function changesConcerning(state: AccountState, contractId: string): ScheduledChange[] {
  const arrivals = state.book.placements
    .of(contractId)
    .filter(({ at, teamId }) => at > state.now && teamId === contractId)
    .flatMap(({ changeId }) => (changeId && state.book.changes.get(changeId)) || []);
  return [...new Set([...pendingChanges(state, contractId), ...arrivals])].sort(inOrder);
}

/** Those that move or close a line, and those of its own contract. */
export function changesOfLine(state: AccountState, lineId: string): ScheduledChange[] {
  const { placements, changes, contracts } = state.book;
  const moves = placements
    .of(lineId)
    .flatMap(({ at, changeId }) => (at > state.now && changeId && changes.get(changeId)) || []);
  const contractId = contractOfLine(state, lineId);
  const own = contractId && contracts.require(contractId).lineId ? pendingChanges(state, contractId) : [];
  return [...new Set([...moves, ...own])].sort(inOrder);
}

export function eraseChange(draft: Draft, change: ScheduledChange): void {
  for (const table of SCHEDULED_TABLES) {
    for (const { id } of draft.book[table].of(change.id)) draft.book[table].remove(id);
  }
  draft.book.changes.remove(change.id);
  draft.emit('change.cancelled', changeEvent(change));
}

/** For a change that another request has made pointless. */
export function dropChange(draft: Draft, change: ScheduledChange): void {
  eraseChange(draft, change);
  draft.note('CHANGE_DROPPED', say.dropped(change.description), null);
}

export function changeEvent({ id, contractId, kind, at }: ScheduledChange): EventData<'change.applied'> {
  return { changeId: id, contractId, kind, effectiveAt: isoInstant(at) };
}
