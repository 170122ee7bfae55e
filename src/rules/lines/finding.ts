import type { AccountState } from '../../book/account-state';
import type { ScheduledChange } from '../../book/contract-rows';
import type { Draft } from '../../book/draft';
import type { Line } from '../../book/line-rows';
import { lineStatusAt, numberAt } from '../../book/lines';
import type { EventData } from '../../book/events';
import { notFound } from '../../values/input';
import * as say from './wording';

/** Each of these refuses, and returns null, where the line is not as its name says. */
export function findLine(draft: Draft, lineId: string, field: string): Line | null {
  const line = draft.book.lines.get(lineId);
  if (line && draft.owns(lineId)) return line;
  draft.refuse(notFound('line'), field);
  return null;
}

export function openLine(draft: Draft, lineId: string, field: string): Line | null {
  const line = findLine(draft, lineId, field);
  if (!line || lineStatusAt(draft, lineId) !== 'CLOSED') return line;
  draft.refuse(say.closed(numberAt(draft, lineId)), field);
  return null;
}

export function activeLine(draft: Draft, lineId: string, field: string): Line | null {
  const line = findLine(draft, lineId, field);
  if (!line || lineStatusAt(draft, lineId) === 'ACTIVE') return line;
  draft.refuse(say.notActive(numberAt(draft, lineId)), field);
  return null;
}

/** The scheduled changes that move a line. */
export function pendingMovesOf(state: AccountState, lineId: string): ScheduledChange[] {
  return state.book.placements
    .of(lineId)
    .flatMap(({ at, changeId }) => (at > state.now && changeId && state.book.changes.get(changeId)) || []);
}

export function lineEvent(state: AccountState, lineId: string): EventData<'line.opened'> {
  return { lineId, phoneNumber: numberAt(state, lineId) };
}
