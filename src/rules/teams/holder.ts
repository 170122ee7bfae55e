import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { entriesDuring, type When } from '../../book/entry';
import { numberAt, placementAt } from '../../book/lines';
import type { Tariff } from '../../book/price-list';
import { holderAt, linesAt } from '../../book/roster';
import { objection } from '../../values/refusal';
import { activeTeam } from '../contracts/finding';
import { findLine } from '../lines/finding';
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

/** PZT-10a: a holder that has left needs a successor. One named for a holder whose role has passed on already changes nothing. */
export function nameSuccessor(
  draft: Draft,
  { teamId, lineId, newHolderId }: { teamId: string; lineId: string; newHolderId?: string | null },
  when: When,
): void {
  const holder = holderAt(draft, teamId, when.at);
  if (holder === lineId) nameHolder(draft, teamId, newHolderId, when, 'newHolderId');
  else if (newHolderId && newHolderId !== holder) draft.refuse(say.keepsItsHolder, 'newHolderId');
}

/** PZT-10c: the terms say which tariffs a holder may leave for. `to` is null where the line would close. */
export function checkLeavingHolder(
  draft: Draft,
  teamId: string,
  lineId: string,
  to: Tariff | null,
  field: string,
): void {
  if (isHolderThisPeriod(draft, teamId, lineId))
    draft.refuseAll([teamTermsOf(tariffAt(draft, teamId)).holder?.judgeLeaving(draft, teamId, to)], field);
}

export function nameHolder(
  draft: Draft,
  teamId: string,
  lineId: string | null | undefined,
  when: When,
  field: string,
): boolean {
  const tariff = tariffAt(draft, teamId);
  const { holder } = teamTermsOf(tariff);
  const stays = lineId && mayHold(draft, teamId, lineId, when);
  if (!holder || !stays) {
    draft.refuse(
      holder ? objection(lineId ? say.holderNotEligible : say.holderRequired, holder.clause) : say.hasNoHolder(tariff),
      field,
    );
    return false;
  }
  const former = holderAt(draft, teamId, when.at);
  if (former === lineId) return true;
  draft.book.holders.put({ ...draft.newEntry(when), contractId: teamId, lineId });
  const event = memberEvent(draft, teamId, lineId, when.at);
  draft.emitEdit(
    'team.holder_changed',
    event,
    { holder: former && numberAt(draft, former) },
    { holder: event.phoneNumber },
  );
  return true;
}

/**
 * PZT-8, 10a: the holder is a postpaid line that is neither joining nor leaving. The line that replaces the holder may
 * succeed it (BILL-17), as the two cannot be cancelled apart.
 */
function mayHold(state: AccountState, teamId: string, lineId: string, { at, changeId }: When): boolean {
  const replaces = changeId !== null && placementAt(state, lineId, at)?.changeId === changeId;
  return [replaces ? at : state.now, state.periodEnd].every((each) => linesAt(state, teamId, each).includes(lineId));
}

/** PZT-10a: whoever has the role at any time in this period, or is named to have it as the period ends. */
function isHolderThisPeriod(state: AccountState, teamId: string, lineId: string): boolean {
  const entries = state.book.holders.of(teamId);
  const start = state.calendar.startOfPeriod(state.period);
  // One that a request replaced in the period's very first instant has still had the role in it.
  const opening = entries.findLast(({ at, changeId }) => at < start || (at === start && changeId !== null));
  return [opening, ...entriesDuring(entries, start, state.periodEnd + 1)].some((entry) => entry?.lineId === lineId);
}
