import type { Draft } from '../../book/draft';
import type { When } from '../../book/entry';
import type { Placement } from '../../book/line-rows';
import { contractOfLine } from '../../book/lines';
import { lineEvent } from './finding';

/** With no contract the line is reserved. */
export function placeLine(
  draft: Draft,
  lineId: string,
  { contractId = null, teamId = null }: Partial<Pick<Placement, 'contractId' | 'teamId'>>,
  when: When,
): void {
  draft.book.placements.put({ ...draft.newEntry(when), lineId, contractId, teamId, closed: false });
}

/** PZT-10d: a prepaid member goes back to its own tariff. */
export function releasePrepaidMember(draft: Draft, lineId: string, when: When): void {
  placeLine(draft, lineId, { contractId: contractOfLine(draft, lineId) }, when);
}

/** A closing that is scheduled is announced when its day comes. */
export function closeLine(draft: Draft, lineId: string, when: When): void {
  draft.book.placements.put({ ...draft.newEntry(when), lineId, contractId: null, teamId: null, closed: true });
  if (when.at === draft.now) draft.emit('line.closed', lineEvent(draft, lineId));
}
