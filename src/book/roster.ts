import type { Instant, Period } from '../values/calendar';
import type { LineKind } from './price-list';
import type { AccountState } from './account-state';
import { isLiveAt, tariffAt } from './contracts';
import { entriesDuring, entryAt } from './entry';
import { placementAt } from './lines';

export interface Member {
  readonly lineId: string;
  readonly kind: LineKind;
}

/** The lines on a contract, a team's prepaid members among them, in order of joining. */
export function membersAt(state: AccountState, contractId: string, at: Instant = state.now): Member[] {
  return state.book.placements
    .of(contractId)
    .filter((placement) => placementAt(state, placement.lineId, at) === placement)
    .map(({ lineId, contractId: own }) => ({ lineId, kind: own === contractId ? 'POSTPAID' : 'PREPAID' }));
}

/** The lines whose contract this is: a team's postpaid members, or an individual contract's one line. */
export function linesAt(state: AccountState, contractId: string, at: Instant = state.now): string[] {
  return idsOf(membersAt(state, contractId, at), 'POSTPAID');
}

export function prepaidMembersAt(state: AccountState, teamId: string, at: Instant = state.now): string[] {
  return idsOf(membersAt(state, teamId, at), 'PREPAID');
}

/** PZT-9: counted in order of joining, so later lines move up when one leaves. Rating asks for every record, so it is one pass. */
export function extraMembersAt(state: AccountState, teamId: string, at: Instant = state.now): string[] {
  const { extraMembers } = tariffAt(state, teamId, at);
  if (!extraMembers) return [];
  const extras: string[] = [];
  let seated = 0;
  for (const placement of state.book.placements.of(teamId)) {
    const isSeated = placement.contractId === teamId && placementAt(state, placement.lineId, at) === placement;
    if (isSeated && ++seated > extraMembers.after) extras.push(placement.lineId);
  }
  return extras;
}

export function holderAt(state: AccountState, teamId: string, at: Instant = state.now): string | null {
  return isLiveAt(state, teamId, at) ? (entryAt(state.book.holders.of(teamId), at)?.lineId ?? null) : null;
}

/** Every line that was on the contract at some time in the period, in order of joining. */
export function linesDuring(state: AccountState, contractId: string, period: Period): string[] {
  const [from, until] = [state.calendar.startOfPeriod(period), state.calendar.endOfPeriod(period)];
  const placements = state.book.placements
    .of(contractId)
    .filter((placement) => entriesDuring(state.book.placements.of(placement.lineId), from, until).includes(placement));
  return [...new Set(placements.map((placement) => placement.lineId))];
}

function idsOf(members: readonly Member[], kind: LineKind): string[] {
  return members.filter((member) => member.kind === kind).map((member) => member.lineId);
}
