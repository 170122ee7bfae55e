import { daysIn, type LocalDay, type Period } from '../values/calendar';
import { type Money, prorate, sum } from '../values/money';
import type { Stated } from '../values/vat';
import type { AccountState } from './account-state';
import { tariffCodeAt, tariffOn } from './contracts';
import type { Tariff } from './price-list';

export interface BilledDay extends LocalDay {
  readonly contractId: string;
  readonly tariff: Tariff;
  /** More than 1 where it also stands for the days just before it, which are like it. */
  readonly count: number;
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
  count = 1,
): BilledDay | null {
  const code = tariffCodeAt(state, contractId, lastInstant);
  const suspended = state.book.suspensions
    .of(contractId)
    .some(({ at, until }) => at <= firstInstant && lastInstant < until);
  return code && !suspended
    ? { day, firstInstant, lastInstant, contractId, tariff: tariffOn(state, code, day), count }
    : null;
}

/** The days of a period that one contract ran at one monthly amount, and what they come to. */
export interface Part extends Stated {
  readonly contractId: string;
  readonly tariff: Tariff;
  readonly monthly: Money;
  readonly days: number;
  readonly daysInPeriod: number;
}

/**
 * Prorates a monthly amount that may differ from day to day, or be absent on some. BILL-2b: where it is the same all
 * through the period, the last part takes the odd cent.
 */
export function prorateDays(
  days: readonly BilledDay[],
  period: Period,
  monthlyOn: (day: BilledDay) => Stated | undefined,
): Part[] {
  const runs: { day: BilledDay; monthly: Stated; days: number }[] = [];
  for (const day of days) {
    const monthly = monthlyOn(day);
    if (!monthly) continue;
    const run = runs.find(
      (other) =>
        other.day.contractId === day.contractId &&
        other.day.tariff.code === day.tariff.code &&
        isSame(other.monthly, monthly),
    );
    if (run) [run.day, run.days] = [day, run.days + day.count];
    else runs.push({ day, monthly, days: day.count });
  }
  if (runs.length === 0) return [];
  const daysInPeriod = daysIn(period);
  const parts = runs
    .sort((one, other) => one.day.firstInstant - other.day.firstInstant)
    .map((run) => ({
      amount: prorate(run.monthly.amount, run.days, daysInPeriod),
      vatRate: run.monthly.vatRate,
      includesVat: run.monthly.includesVat,
      contractId: run.day.contractId,
      tariff: run.day.tariff,
      monthly: run.monthly.amount,
      days: run.days,
      daysInPeriod,
    }));
  if (parts.length === 1) return parts;
  const [last, earlier] = [parts.at(-1), parts.slice(0, -1)];
  const runsThrough =
    runs.every(({ monthly }) => isSame(monthly, runs[0]?.monthly ?? monthly)) &&
    runs.reduce((total, run) => total + run.days, 0) === daysInPeriod;
  return last && runsThrough
    ? [...earlier, { ...last, amount: last.monthly.minus(sum(earlier.map(({ amount }) => amount))) }]
    : parts;
}

function isSame(one: Stated, other: Stated): boolean {
  return (
    one === other ||
    (one.amount.equals(other.amount) && one.vatRate.equals(other.vatRate) && one.includesVat === other.includesVat)
  );
}
