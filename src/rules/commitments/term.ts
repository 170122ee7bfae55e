import type { AccountState } from '../../book/account-state';
import type { Commitment } from '../../book/contract-rows';
import { billedDay } from '../../book/billed-days';
import { isLiveAt, wholeDaysOf } from '../../book/contracts';
import {
  addDays,
  addMonths,
  addPeriods,
  countDays,
  type Day,
  type Instant,
  type Period,
  periodsThrough,
} from '../../values/calendar';

/** BILL-4: the days suspended while the commitment ran, with a suspension that runs past `asOf` taken as resumed then. */
export function suspendedDays(state: AccountState, commitment: Commitment, asOf: Instant): number {
  let days = commitment.priorSuspendedDays;
  for (const suspension of state.book.suspensions.of(commitment.contractId)) {
    const { first, last } = wholeDaysOf(state, suspension, asOf);
    const counts = suspension.at >= commitment.at && first <= addDays(agreedLastDay(commitment), days);
    if (counts) days += countDays(first, last);
  }
  return days;
}

export function lastDayOfCommitment(state: AccountState, commitment: Commitment, asOf: Instant = state.now): Day {
  return addDays(agreedLastDay(commitment), suspendedDays(state, commitment, asOf));
}

/** When it runs out, unless the contract is resumed early or the commitment is paid off. */
export function expiryOf(state: AccountState, commitment: Commitment): Instant {
  return state.calendar.startOf(addDays(lastDayOfCommitment(state, commitment, Infinity), 1));
}

export function runningCommitment(
  state: AccountState,
  contractId: string,
  at: Instant = state.now,
): Commitment | undefined {
  if (!isLiveAt(state, contractId, at)) return undefined;
  return state.book.commitments
    .of(contractId)
    .findLast((commitment) => commitment.at <= at && at < (commitment.endedAt ?? expiryOf(state, commitment)));
}

/** PZT-22: the periods before `period` with a billed day under the commitment. A partial first month counts. */
export function billedFees(state: AccountState, commitment: Commitment, period: Period = state.period): number {
  const periods = periodsThrough(state.calendar.periodOf(commitment.at), addPeriods(period, -1));
  return commitment.priorFees + periods.filter((each) => bearsFee(state, commitment, each)).length;
}

export function bearsFee(state: AccountState, commitment: Commitment, period: Period): boolean {
  return state.calendar
    .daysOf(period)
    .some((day) => day.lastInstant >= commitment.at && billedDay(state, commitment.contractId, day) !== null);
}

function agreedLastDay({ firstDay, months }: Commitment): Day {
  return addDays(addMonths(firstDay, months), -1);
}
