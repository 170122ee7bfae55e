import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { entriesDuring, type When } from '../../book/entry';
import { holderAt, linesAt } from '../../book/roster';
import { activeTeam } from '../contracts/finding';
import { findLine } from '../lines/finding';
import { objection } from '../../values/refusal';
import { memberEvent, teamTermsOf } from './members';
import * as say from './wording';

/** PZT-10a: reassigning the holder alone changes no tariff, so it is immediate. */
export function decideHolder(draft: Draft, { teamId, lineId }: { teamId: string; lineId: string }): void {
  const team = activeTeam(draft, teamId, 'teamId', { mayBeSuspended: true });
  if (!findLine(draft, lineId, 'lineId') || !team) return;
  const scheduled = draft.book.holders.of(teamId).filter(({ at }) => at > draft.now);
  if (!nameHolder(draft, teamId, lineId, draft.atOnce, 'lineId')) return;
  // The latest word holds, also over a successor that was named for a leaving holder.
  for (const { id } of scheduled) draft.book.holders.update(id, { lineId });
}

export function nameFirstHolder(draft: Draft, teamId: string, lineId: string | null): void {
  if (lineId || teamTermsOf(tariffAt(draft, teamId)).holder)
    nameHolder(draft, teamId, lineId, draft.atOnce, 'holderId');
}

/** PZT-8, 10a: the holder is a postpaid line that is neither joining nor leaving. */
export function nameHolder(
  draft: Draft,
  teamId: string,
  lineId: string | null | undefined,
  when: When,
  field: string,
): boolean {
  const tariff = tariffAt(draft, teamId);
  const { holder } = teamTermsOf(tariff);
  const stays = lineId && [draft.now, draft.periodEnd].every((at) => linesAt(draft, teamId, at).includes(lineId));
  if (!holder || !stays) {
    draft.refuse(
      holder ? objection(lineId ? say.holderNotEligible : say.holderRequired, holder.clause) : say.hasNoHolder(tariff),
      field,
    );
    return false;
  }
  if (holderAt(draft, teamId, when.at) === lineId) return true;
  draft.book.holders.put({ ...draft.newEntry(when), contractId: teamId, lineId });
  draft.emit('team.holder_changed', memberEvent(draft, teamId, lineId, when.at));
  return true;
}

/** PZT-10a: whoever has the role at any time in this period, or is named to have it as the period ends. */
export function isHolderThisPeriod(state: AccountState, teamId: string, lineId: string): boolean {
  const entries = state.book.holders.of(teamId);
  const start = state.calendar.startOfPeriod(state.period);
  // One that a request replaced in the period's very first instant has still had the role in it.
  const opening = entries.findLast(({ at, changeId }) => at < start || (at === start && changeId !== null));
  return [opening, ...entriesDuring(entries, start, state.periodEnd + 1)].some((entry) => entry?.lineId === lineId);
}
