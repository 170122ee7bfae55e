import { DateTime } from 'luxon';

/** Milliseconds since 1970. */
export type Instant = number;
/** A local day, `2026-03-31`. Days compare as strings. */
export type Day = string;
/** A billing period, `2026-03` (BILL-1). Periods compare as strings. */
export type Period = string;

export const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const MOST_REMEMBERED = 20_000;

const lengths = new Map<Period, number>();

export function addDays(day: Day, days: number): Day {
  return utcDay(Date.parse(day) + days * DAY);
}

/** Lands on the month's last day where the date is missing. */
export function addMonths(day: Day, months: number): Day {
  const period = addPeriods(periodOfDay(day), months);
  const sameDate = period + day.slice(7);
  return sameDate < lastDayOf(period) ? sameDate : lastDayOf(period);
}

/** Both ends count. */
export function countDays(first: Day, last: Day): number {
  return Math.max(0, (Date.parse(last) - Date.parse(first)) / DAY + 1);
}

export function isWeekend(day: Day): boolean {
  return new Date(day).getUTCDay() % 6 === 0;
}

export function periodOfDay(day: Day): Period {
  return day.slice(0, 7);
}

export function addPeriods(period: Period, count: number): Period {
  const index = monthIndex(period) + count;
  return `${String(Math.floor(index / 12)).padStart(4, '0')}-${String((index % 12) + 1).padStart(2, '0')}`;
}

export function periodsBetween(from: Period, to: Period): number {
  return monthIndex(to) - monthIndex(from);
}

/** Both ends count. */
export function periodsThrough(first: Period, last: Period): Period[] {
  return Array.from({ length: Math.max(0, periodsBetween(first, last) + 1) }, (_, index) => addPeriods(first, index));
}

export function firstDayOf(period: Period): Day {
  return `${period}-01`;
}

export function lastDayOf(period: Period): Day {
  return `${period}-${String(daysIn(period))}`;
}

export function daysIn(period: Period): number {
  return remember(lengths, period, () =>
    new Date(Date.UTC(Number(period.slice(0, 4)), Number(period.slice(5)), 0)).getUTCDate(),
  );
}

export interface LocalDay {
  readonly day: Day;
  readonly firstInstant: Instant;
  readonly lastInstant: Instant;
}

interface DayInPeriod extends LocalDay {
  readonly period: Period;
}

/** Days and periods in an operator's time zone. Nothing here depends on the zone of the process. */
export class Calendar {
  // Asking the zone database takes microseconds, and rating asks for every record.
  private readonly localDays = new Map<number, DayInPeriod>();
  private readonly periods = new Map<Period, readonly LocalDay[]>();
  private readonly starts = new Map<Period, Instant>();
  private readonly ends = new Map<Period, Instant>();
  private readonly offsets = new Map<number, number>();

  constructor(readonly timeZone: string) {}

  dayOf(instant: Instant): Day {
    return this.dayAt(instant).day;
  }

  periodOf(instant: Instant): Period {
    return this.dayAt(instant).period;
  }

  startOf(day: Day): Instant {
    return this.localDay(Date.parse(day) / DAY).firstInstant;
  }

  startOfPeriod(period: Period): Instant {
    return remember(this.starts, period, () => this.startOf(firstDayOf(period)));
  }

  /** 00:00 on the 1st, after the period's last instant. */
  endOfPeriod(period: Period): Instant {
    return remember(this.ends, period, () => this.startOfPeriod(addPeriods(period, 1)));
  }

  daysOf(period: Period): readonly LocalDay[] {
    return remember(this.periods, period, () => {
      const first = Date.parse(firstDayOf(period)) / DAY;
      return Array.from({ length: daysIn(period) }, (_, index) => this.localDay(first + index));
    });
  }

  /** The same local time, so many days on. */
  daysAfter(instant: Instant, days: number): Instant {
    return this.local(instant).plus({ days }).toMillis();
  }

  /** `2026-03-31 14:05:00`, quickly. Clocks here change on the hour. */
  clockAt(instant: Instant): string {
    const hour = Math.floor(instant / HOUR);
    const minutes = remember(this.offsets, hour, () => this.local(hour * HOUR).offset);
    return new Date(instant + minutes * 60_000).toISOString().slice(0, 19).replace('T', ' ');
  }

  /** In Luxon's tokens. */
  format(instant: Instant, pattern: string): string {
    return this.local(instant).toFormat(pattern);
  }

  private local(instant: Instant): DateTime {
    return DateTime.fromMillis(instant, { zone: this.timeZone, locale: 'en' });
  }

  private dayAt(instant: Instant): DayInPeriod {
    const number = Math.floor(instant / DAY);
    const guess = this.localDay(number);
    if (instant > guess.lastInstant) return this.localDay(number + 1);
    return instant < guess.firstInstant ? this.localDay(number - 1) : guess;
  }

  private localDay(number: number): DayInPeriod {
    const midnight = (of: number): Instant => DateTime.fromISO(utcDay(of * DAY), { zone: this.timeZone }).toMillis();
    return remember(this.localDays, number, () => ({
      day: utcDay(number * DAY),
      period: periodOfDay(utcDay(number * DAY)),
      firstInstant: midnight(number),
      lastInstant: midnight(number + 1) - 1,
    }));
  }
}

function remember<Key, Value>(memory: Map<Key, Value>, key: Key, work: () => Value): Value {
  const known = memory.get(key);
  if (known !== undefined) return known;
  if (memory.size >= MOST_REMEMBERED) memory.clear();
  const value = work();
  memory.set(key, value);
  return value;
}

function utcDay(instant: Instant): Day {
  return new Date(instant).toISOString().slice(0, 10);
}

function monthIndex(period: Period): number {
  return Number(period.slice(0, 4)) * 12 + Number(period.slice(5)) - 1;
}
