import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { OptionSpan } from '../../book/line-rows';
import { contractOfLine, teamOfLine } from '../../book/lines';
import { holderAt } from '../../book/roster';
import { addPeriods, lastDayOf, type Period } from '../../values/calendar';
import { articleOn } from '../../book/contract-terms';
import { isoInstant } from '../../book/events';
import { objection } from '../../values/refusal';
import { activeLine, findLine, lineEvent, openLine } from './finding';
import { optionCharge, pooledOptionsIn } from './pooled-options';
import * as say from './wording';

export interface OptionRequest {
  readonly lineId: string;
  readonly optionCode: string;
}

/** PZT-13: an option that adds to a pool, month after month. */
export function decideOptionOn(draft: Draft, { lineId, optionCode }: OptionRequest): void {
  const line = findLine(draft, lineId, 'lineId');
  const option = draft.prices.options.get(optionCode);
  if (!option) draft.refuse(say.unknownOption, 'optionCode');
  if (!line || !option) return;

  const contractId = activeLine(draft, lineId, 'lineId') && contractOfLine(draft, lineId);
  if (!contractId) return;
  const tariff = tariffAt(draft, contractId);
  const clause = articleOn('options', tariff);
  if (!tariff.options.includes(optionCode))
    draft.refuse(objection(say.optionNotOnTariff(option, tariff), clause), 'optionCode');
  if (line.optionsBlocked) draft.refuse(objection(say.optionsBlocked, clause), 'lineId');

  const running = pooledOptionsIn(draft, lineId, draft.period).find(({ span }) => span.optionCode === optionCode)?.span;
  if (running?.lastPeriod === null) draft.refuse(say.optionIsOn(option), 'optionCode');
  // One that was switched off in this period is paid for already, and simply goes on.
  const span = {
    ...(running ?? { ...draft.newRow('opt'), lineId, contractId, optionCode, firstPeriod: draft.period }),
    lastPeriod: null,
  };
  draft.book.options.put(span);
  const asInvoiced = draft.pricesOn(lastDayOf(draft.period)).options.get(optionCode) ?? option;
  if (!running) draft.quote(optionCharge(draft, { span, option: asInvoiced }, draft.period, clause));
  draft.emit('line.option_activated', { ...lineEvent(draft, lineId), code: optionCode, endsAt: null });
}

/** The option is paid for the whole period, so it runs to the period's end. */
export function decideOptionOff(draft: Draft, { lineId, optionCode }: OptionRequest): void {
  const line = findLine(draft, lineId, 'lineId');
  const option = draft.prices.options.get(optionCode);
  if (!option) draft.refuse(say.unknownOption, 'optionCode');
  if (!line || !option) return;
  const span = openSpans(draft, lineId).find((open) => open.optionCode === optionCode);
  if (!span) return draft.refuse(option.bucket ? say.optionRunsOut(option) : say.optionIsOff(option), 'optionCode');
  endOption(draft, span, draft.period);
  draft.takesEffect(draft.periodEnd);
}

/** PZT-13: a block ends the line's options at the period's end. */
export function decideOptionsBlock(draft: Draft, { lineId, blocked }: { lineId: string; blocked: boolean }): void {
  const line = openLine(draft, lineId, 'lineId');
  if (!line) return;
  const teamId = teamOfLine(draft, lineId);
  if (!teamId || !holderAt(draft, teamId)) return draft.refuse(say.noHolderToBlock, 'lineId');
  if (line.optionsBlocked === blocked) return;
  draft.book.lines.update(lineId, { optionsBlocked: blocked });
  draft.emit(blocked ? 'line.options_blocked' : 'line.options_unblocked', lineEvent(draft, lineId));
  if (blocked) for (const span of openSpans(draft, lineId)) endOption(draft, span, draft.period);
}

/** Options end, and the holder's block with them, once the line has left the contract or the tariff that had them. */
export function endStrayOptions(draft: Draft, lineId: string): void {
  const contractId = contractOfLine(draft, lineId);
  for (const span of openSpans(draft, lineId)) {
    if (span.contractId === contractId && tariffAt(draft, contractId).options.includes(span.optionCode)) continue;
    const withPeriod = draft.now === draft.calendar.startOfPeriod(draft.period) && span.firstPeriod < draft.period;
    endOption(draft, span, addPeriods(draft.period, withPeriod ? -1 : 0));
  }
  if (draft.book.lines.require(lineId).optionsBlocked && !teamOfLine(draft, lineId))
    draft.book.lines.update(lineId, { optionsBlocked: false });
}

function openSpans(draft: Draft, lineId: string): OptionSpan[] {
  return draft.book.options.of(lineId).filter(({ lastPeriod }) => lastPeriod === null);
}

function endOption(draft: Draft, { id, lineId, optionCode }: OptionSpan, lastPeriod: Period): void {
  draft.book.options.update(id, { lastPeriod });
  draft.emit('line.option_deactivated', {
    ...lineEvent(draft, lineId),
    code: optionCode,
    endsAt: isoInstant(draft.calendar.endOfPeriod(lastPeriod)),
  });
}
