import { daysIn, type LocalDay, type Period } from '../calendar';
import { type Money, prorate } from '../money';
import type { Tariff } from '../price-list';
import { restate, type Stated } from '../vat';
import type { AccountState } from './account-state';
import { tariffCodeAt, tariffOn } from './contracts';

export interface BilledDay extends LocalDay {
  readonly tariff: Tariff;
}

/**
 * BILL-2: a day belongs to whatever is in force as it ends. So the first day counts, the day of a change counts
 * for the new tariff, and the day a contract ends does not. Nor does a day suspended from start to end.
 */
export function billedDays(state: AccountState, contractId: string, period: Period): BilledDay[] {
  return state.calendar
    .daysOf(period)
    .map((day) => billedDay(state, contractId, day))
    .filter((day) => day !== null);
}

export function billedDay(
  state: AccountState,
  contractId: string,
  { day, firstInstant, lastInstant }: LocalDay,
): BilledDay | null {
  const code = tariffCodeAt(state, contractId, lastInstant);
  const suspended = state.book.suspensions
    .of(contractId)
    .some(({ at, until }) => at <= firstInstant && lastInstant < until);
  return code && !suspended ? { day, firstInstant, lastInstant, tariff: tariffOn(state, code, day) } : null;
}

/** The days of a period that ran at one monthly amount, and what they come to. */
export interface Part extends Stated {
  readonly tariff: Tariff;
  readonly monthly: Money;
  readonly days: number;
  readonly daysInPeriod: number;
}

/** Prorates a monthly amount that may differ from day to day, or be absent on some. */
export function prorateDays(
  days: readonly BilledDay[],
  period: Period,
  monthlyOn: (day: BilledDay) => Stated | undefined,
): Part[] {
  const runs: { tariff: Tariff; monthly: Stated; days: number }[] = [];
  for (const day of days) {
    const monthly = monthlyOn(day);
    if (!monthly) continue;
    const run = runs.find((other) => other.tariff.code === day.tariff.code && isSame(other.monthly, monthly));
    if (run) run.days += 1;
    else runs.push({ tariff: day.tariff, monthly, days: 1 });
  }
  const daysInPeriod = daysIn(period);
  return runs.map((run) => ({
    ...restate(run.monthly, prorate(run.monthly.amount, run.days, daysInPeriod)),
    tariff: run.tariff,
    monthly: run.monthly.amount,
    days: run.days,
    daysInPeriod,
  }));
}

function isSame(one: Stated, other: Stated): boolean {
  return (
    one === other ||
    (one.amount.equals(other.amount) && one.vatRate.equals(other.vatRate) && one.includesVat === other.includesVat)
  );
}
