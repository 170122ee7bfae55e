import { LRUCache } from 'lru-cache';
import { DateTime } from 'luxon';
import { type Calendar, type Day, daysIn, HOUR, type Instant, periodOfDay } from '../../values/calendar';
import type { CellReader } from './format';
import { cellProblem, Problem } from './problem';

const MINUTE = 60_000;
const HOURS_REMEMBERED = 20_000;
const YEAR_FIRST = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})(?!\d)/;
const DAY_FIRST = /^(\d{1,2})\.\s?(\d{1,2})\.\s?(\d{4})(?!\d)\.?/;
const EITHER_FIRST = /^(\d{1,2})[/-](\d{1,2})[/-](\d{4})(?!\d)/;
/** How a spreadsheet shows a date that has lost its format. */
const SERIAL_NUMBER = /^\d{5}(?:[.,]\d+)?$/;
const TIME =
  /^(?:T|,?\s+(?:u\s)?)(\d{1,2}):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?\s?([AP]M)?\s?(Z|UTC|GMT|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)?$/i;

interface WrittenDate {
  readonly day: Day;
  /** What follows the date in the cell. */
  readonly rest: string;
}

/** `2026-03-31` or `31.3.2026.`, perhaps with the midnight that a spreadsheet adds. */
export function dayCell(cell: string): Day | Problem {
  const date = readDate(cell);
  if (date instanceof Problem) return date;
  if (/^(?:[T\s]0?0:00(?::00)?)?$/.test(date.rest)) return date.day;
  return cellProblem(cell, 'is more than a date. Write the day alone.', 'nije samo datum. Upišite samo dan.');
}

/** A date with a time. Without an offset it is a time on the calendar's clocks. */
export function instantCell(calendar: Calendar): CellReader<Instant> {
  const local = localReader(calendar);
  return (cell) => {
    const date = readDate(cell);
    if (date instanceof Problem) return date;
    const [, hours, minutes, seconds = '0', fraction = '', half, offset] = TIME.exec(date.rest) ?? [];
    const hour = hours === undefined ? null : hourOfDay(Number(hours), half);
    if (hour === null) {
      return cellProblem(
        cell,
        'has no time of day such as 14:05 or 14:05:30.',
        'nema vrijeme poput 14:05 ili 14:05:30.',
      );
    }
    const millis = Number(seconds) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
    const onTheClock = Date.parse(date.day) + hour * HOUR + Number(minutes) * MINUTE + millis;
    return offset === undefined ? local(cell, onTheClock) : onTheClock - offsetOf(offset);
  };
}

function readDate(cell: string): WrittenDate | Problem {
  const parts = partsOf(cell);
  if (!parts) return notADate(cell);
  const [written = '', year = '', month = '', date = ''] = parts;
  const day = `${year}-${month.padStart(2, '0')}-${date.padStart(2, '0')}`;
  const exists =
    isBetween(year, 1900, 2199) &&
    isBetween(month, 1, 12) &&
    (isBetween(date, 1, 28) || isBetween(date, 1, daysIn(periodOfDay(day))));
  if (exists) return { day, rest: cell.slice(written.length) };
  return cellProblem(cell, 'is not a day of the calendar from 1900 to 2199.', 'nije dan u kalendaru od 1900. do 2199.');
}

/** The date as it is written, and then its year, month and day. */
function partsOf(cell: string): readonly string[] | null {
  const yearFirst = YEAR_FIRST.exec(cell);
  if (yearFirst) return yearFirst;
  const dayFirst = DAY_FIRST.exec(cell);
  const [written, first = '', second = '', year = ''] = dayFirst ?? EITHER_FIRST.exec(cell) ?? [];
  if (written === undefined) return null;
  if (dayFirst || Number(first) > 12 || Number(first) === Number(second)) return [written, year, second, first];
  return Number(second) > 12 ? [written, year, first, second] : null;
}

function notADate(cell: string): Problem {
  if (SERIAL_NUMBER.test(cell)) {
    return cellProblem(
      cell,
      'is a number and no date. Format the column as a date in the spreadsheet, and save it again.',
      'je broj, a ne datum. U tabličnom programu oblikujte stupac kao datum i ponovno spremite.',
    );
  }
  if (EITHER_FIRST.test(cell)) {
    return cellProblem(
      cell,
      'is ambiguous: in this form the day or the month may come first. Write 2026-03-31 or 31.3.2026.',
      'je dvosmisleno: u tom obliku prvi može biti dan ili mjesec. Upišite 31.3.2026. ili 2026-03-31.',
    );
  }
  return cellProblem(
    cell,
    'is not a date with a four-digit year, such as 2026-03-31 or 31.3.2026.',
    'nije datum s četveroznamenkastom godinom, poput 31.3.2026. ili 2026-03-31.',
  );
}

function localReader(calendar: Calendar): (cell: string, onTheClock: number) => Instant | Problem {
  // The zone database is slow, so it is asked once for each hour on the clock. Clocks here change on the hour.
  const shifts = new LRUCache<number, number>({ max: HOURS_REMEMBERED });
  return (cell, onTheClock) => {
    const hour = Math.floor(onTheClock / HOUR);
    const shift = shifts.get(hour);
    if (shift !== undefined) return onTheClock + shift;
    const instant = inZone(cell, onTheClock, calendar.timeZone);
    if (!(instant instanceof Problem)) shifts.set(hour, instant - onTheClock);
    return instant;
  };
}

function inZone(cell: string, onTheClock: number, zone: string): Instant | Problem {
  const local = DateTime.fromMillis(onTheClock, { zone: 'utc' }).setZone(zone, { keepLocalTime: true });
  if (local.toMillis() + local.offset * MINUTE !== onTheClock) {
    return cellProblem(
      cell,
      `never happened in ${zone}: the clocks went forward over it.`,
      `ne postoji u zoni ${zone}: satovi su tada pomaknuti unaprijed.`,
    );
  }
  const offsets = local.getPossibleOffsets().map((candidate) => candidate.toFormat('ZZ'));
  if (offsets.length === 1) return local.toMillis();
  return cellProblem(
    cell,
    `happened twice in ${zone}, as the clocks went back. Add the offset: ${offsets.join(' or ')}.`,
    `dogodilo se dvaput u zoni ${zone} jer su satovi vraćeni. Dodajte pomak: ${offsets.join(' ili ')}.`,
  );
}

function hourOfDay(hour: number, half: string | undefined): number | null {
  if (half === undefined) return hour < 24 ? hour : null;
  return hour >= 1 && hour <= 12 ? (hour % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : null;
}

function offsetOf(written: string): number {
  const digits = written.replace(/\D/g, '');
  const size = Number(digits.slice(0, 2)) * HOUR + Number(digits.slice(2)) * MINUTE;
  return written.startsWith('-') ? -size : size;
}

function isBetween(digits: string, least: number, most: number): boolean {
  return Number(digits) >= least && Number(digits) <= most;
}
