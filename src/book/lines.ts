import type { Instant, Period } from '../values/calendar';
import type { Work } from '../values/work';
import type { LineKind } from './price-list';
import type { AccountState } from './account-state';
import { isSuspendedAt, tariffAt } from './contracts';
import { entryAt } from './entry';
import type { Line, Placement } from './line-rows';
import { ownedAmong, ownedUntil } from './owned';

export type LineStatus = 'RESERVED' | 'ACTIVE' | 'SUSPENDED' | 'CLOSED';

/** In the order that the account got them, closed ones included. */
export function ownLines(state: AccountState): Work<Line[]> {
  return ownedAmong(state, state.book.lines.all(), state.now);
}

export function placementAt(state: AccountState, lineId: string, at: Instant = state.now): Placement | undefined {
  return entryAt(state.book.placements.of(lineId), at);
}

export function contractOfLine(state: AccountState, lineId: string, at: Instant = state.now): string | null {
  return placementAt(state, lineId, at)?.contractId ?? null;
}

export function teamOfLine(state: AccountState, lineId: string, at: Instant = state.now): string | null {
  return placementAt(state, lineId, at)?.teamId ?? null;
}

export function numberAt(state: AccountState, lineId: string, at: Instant = state.now): string {
  const entries = state.book.numbers.of(lineId);
  const entry = entryAt(entries, at) ?? entries[0];
  if (!entry) throw new Error(`Line ${lineId} has no number.`);
  return entry.phoneNumber;
}

/** The number that a period's invoice gives for a line, and never one that its next owner gave it. */
export function numberIn(state: AccountState, lineId: string, period: Period): string {
  return numberAt(state, lineId, Math.min(state.calendar.endOfPeriod(period) - 1, ownedUntil(state, lineId)));
}

/** What the account calls a line. What another owner calls it is no business of this one. */
export function notesOn(state: AccountState, lineId: string): Pick<Line, 'label' | 'costCentre'> | null {
  if (state.owns(lineId)) return state.book.lines.get(lineId) ?? null;
  const handover = state.book.ownerships
    .of(lineId)
    .findLast(({ formerAccountId, formerNotes }) => formerAccountId === state.accountId && formerNotes);
  return handover?.formerNotes ?? null;
}

/** The account's line on which a number was open. */
export function lineWithNumber(state: AccountState, phoneNumber: string, at: Instant = state.now): string | undefined {
  return state.book.numbers
    .of(phoneNumber)
    .findLast(
      ({ lineId }) =>
        numberAt(state, lineId, at) === phoneNumber &&
        placementAt(state, lineId, at)?.closed === false &&
        state.owns(lineId, at),
    )?.lineId;
}

export function lineStatusAt(state: AccountState, lineId: string, at: Instant = state.now): LineStatus {
  const placement = placementAt(state, lineId, at);
  if (!placement || placement.closed) return 'CLOSED';
  if (!placement.contractId) return 'RESERVED';
  return isSuspendedAt(state, placement.contractId, at) ? 'SUSPENDED' : 'ACTIVE';
}

/** A reserved line is postpaid, and a closed one stays what it was. */
export function lineKindAt(state: AccountState, lineId: string, at: Instant = state.now): LineKind {
  const contractId = state.book.placements
    .of(lineId)
    .findLast((placement) => placement.at <= at && placement.contractId)?.contractId;
  const known = contractId && state.book.contracts.get(contractId);
  return known ? tariffAt(state, contractId, at).lineKind : 'POSTPAID';
}
