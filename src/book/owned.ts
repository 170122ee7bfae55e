import type { Instant } from '../values/calendar';
import { flatMapEach, type Work } from '../values/work';
import type { Ownership } from './account-rows';
import type { AccountState } from './account-state';
import type { Draft } from './draft';
import { entryAt, type When } from './entry';

/**
 * The lines or contracts that are the account's at an instant, in the order that it got them. Each carries the `seq`
 * of its ownership, as its own was counted by the account that opened it and may tie with another's.
 */
export function* ownedAmong<Subject extends { readonly id: string; readonly seq: number }>(
  state: AccountState,
  subjects: readonly Subject[],
  at: Instant,
): Work<Subject[]> {
  const owned = yield* flatMapEach(subjects, (subject) => {
    const ownership = entryAt(state.book.ownerships.of(subject.id), at);
    return ownership?.accountId === state.accountId ? [{ ...subject, seq: ownership.seq }] : [];
  });
  return owned.sort((one, other) => one.seq - other.seq);
}

/** Makes a line or a contract an account's. Any but the draft's own gets it from the draft's. */
export function assignOwner(draft: Draft, subjectId: string, accountId: string, when: When): Ownership {
  const formerAccountId = accountId === draft.accountId ? null : draft.accountId;
  const ownership = { ...draft.newEntry(when), subjectId, accountId, formerAccountId, formerNotes: null };
  draft.book.ownerships.put(ownership);
  return ownership;
}

/** The last instant at which a line was the account's, or now. What its next owner does with it stays unseen. */
export function ownedUntil(state: AccountState, lineId: string): Instant {
  const handedOver = state.owns(lineId)
    ? undefined
    : state.book.ownerships.of(lineId).findLast(({ formerAccountId }) => formerAccountId === state.accountId);
  return handedOver ? handedOver.at - 1 : state.now;
}
