import type { AccountState } from '../../book/account-state';
import { type BilledDay, billedDay } from '../../book/billed-days';
import type { Day, Instant, Period } from '../../values/calendar';
import { expiryOf } from '../commitments/term';

/**
 * A contract's billed days, with those that are alike taken as one, so that a fee is asked for once and not 31 times.
 * A day on which anything changes stands alone, and each stretch between such days is its last day with their `count`.
 */
export function billedStretches(state: AccountState, contractId: string, period: Period): BilledDay[] {
  const days = state.calendar.daysOf(period);
  const changes = daysOfChange(state, contractId, period);
  const stretches: BilledDay[] = [];
  let count = 0;
  for (const [index, day] of days.entries()) {
    const next = days[index + 1];
    count += 1;
    if (next && !changes.has(day.day) && !changes.has(next.day)) continue;
    const billed = billedDay(state, contractId, day, count);
    if (billed) stretches.push(billed);
    count = 0;
  }
  return stretches;
}

/** All that a monthly amount may depend on within a period. A fee that looks at anything else must add it here. */
function daysOfChange(state: AccountState, contractId: string, period: Period): Set<Day> {
  const { book, calendar, operator, account } = state;
  const [from, until] = [calendar.startOfPeriod(period), calendar.endOfPeriod(period)];
  const days = new Set<Day>();
  const add = (at: Instant | null): void => {
    if (at !== null && from <= at && at < until) days.add(calendar.dayOf(at));
  };
  for (const list of operator.priceLists.get(account.currency) ?? []) days.add(list.from);
  for (const { at } of book.tariffs.of(contractId)) add(at);
  for (const { at } of book.ownerships.of(contractId)) add(at);
  for (const suspension of book.suspensions.of(contractId)) [suspension.at, suspension.until].forEach(add);
  for (const commitment of book.commitments.of(contractId))
    [commitment.at, commitment.discountEndedAt, expiryOf(state, commitment)].forEach(add);
  for (const { lineId } of book.placements.of(contractId)) for (const { at } of book.placements.of(lineId)) add(at);
  return days;
}
