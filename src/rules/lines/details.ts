import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { checkOptionalName } from '../../book/input-checks';
import type { Line } from '../../book/line-rows';
import { contractOfLine, lineKindAt, lineStatusAt, numberAt } from '../../book/lines';
import { findLine, lineEvent, openLine } from './finding';
import * as say from './wording';

/** What is left out stays as it is, and null clears it. */
export interface UpdateLineRequest {
  readonly lineId: string;
  readonly label?: string | null;
  readonly costCentre?: string | null;
  readonly externalId?: string | null;
}

export function decideLineUpdate(draft: Draft, request: UpdateLineRequest): void {
  const line = findLine(draft, request.lineId, 'lineId');
  if (!line) return;
  const updated = (field: 'label' | 'costCentre' | 'externalId'): string | null =>
    request[field] === undefined ? line[field] : checkOptionalName(draft, request[field], field);
  const details = { label: updated('label'), costCentre: updated('costCentre'), externalId: updated('externalId') };
  draft.book.lines.update(line.id, details);
  draft.emitEdit('line.updated', lineEvent(draft, line.id), line, details);
}

/** PZT-7: the user of a prepaid line has been identified. A reserved line may be about to become one. */
export function decideRegistration(draft: Draft, { lineId }: { lineId: string }): void {
  const line = openLine(draft, lineId, 'lineId');
  if (!line) return;
  if (lineKindAt(draft, lineId) !== 'PREPAID' && lineStatusAt(draft, lineId) !== 'RESERVED')
    return draft.refuse(say.onlyPrepaidRegisters, 'lineId');
  if (line.registered) return;
  draft.book.lines.update(lineId, { registered: true });
  draft.emit('line.registered', lineEvent(draft, lineId));
}

export function decideBar(draft: Draft, { lineId }: { lineId: string }): void {
  const line = openLine(draft, lineId, 'lineId');
  if (!line || line.barred) return;
  draft.book.lines.update(lineId, { barred: true });
  draft.emit('line.barred', lineEvent(draft, lineId));
}

/** Lifts the operator's own bar and, for the rest of the period, the spending limit's (OPT-9). */
export function decideLiftingBar(draft: Draft, { lineId }: { lineId: string }): void {
  const line = openLine(draft, lineId, 'lineId');
  if (!line) return;
  const overLimit = isBarredByTerms(draft, line);
  if (!line.barred && !overLimit) return draft.refuse(say.notBarred(numberAt(draft, lineId)), 'lineId');
  draft.book.lines.update(lineId, { barred: false, limitLiftedIn: overLimit ? draft.period : line.limitLiftedIn });
  draft.emit('line.bar_lifted', lineEvent(draft, lineId));
}

export function isBarredByTerms(state: AccountState, line: Line): boolean {
  const contractId = contractOfLine(state, line.id);
  return contractId !== null && (tariffAt(state, contractId).terms.barsOutgoing?.(state, line) ?? false);
}
