import fc from 'fast-check';
import {
  addDays,
  addMonths,
  addPeriods,
  Calendar,
  countDays,
  daysIn,
  HOUR,
  periodsBetween,
} from '../../src/values/calendar';

const SEEDED = { seed: 2026, numRuns: 200 };
const zagreb = new Calendar('Europe/Zagreb');
const instants = fc.integer({ min: Date.parse('2011-01-01'), max: Date.parse('2040-01-01') });

test.each([
  ['2027-06-30T21:59:59.999Z', '2027-06'],
  ['2027-06-30T22:00:00Z', '2027-07'],
  ['2027-12-31T22:59:59.999Z', '2027-12'],
  ['2027-12-31T23:00:00Z', '2028-01'],
])('BILL-1: %s is in the period %s', (instant, period) => {
  expect(zagreb.periodOf(Date.parse(instant))).toBe(period);
});

test('BILL-1: the days on which the clocks change have 23 and 25 hours', () => {
  const hours = (day) => (zagreb.startOf(addDays(day, 1)) - zagreb.startOf(day)) / HOUR;
  expect(['2027-03-28', '2027-10-31'].map(hours)).toEqual([23, 25]);
});

test("BILL-1: an instant's day is the zone database's, and exactly one day of its period holds it", () => {
  const local = new Intl.DateTimeFormat('sv', { timeZone: 'Europe/Zagreb' });
  const property = fc.property(instants, (instant) => {
    const holding = zagreb
      .daysOf(zagreb.periodOf(instant))
      .filter(({ firstInstant, lastInstant }) => firstInstant <= instant && instant <= lastInstant);
    expect([zagreb.dayOf(instant), ...holding.map(({ day }) => day)]).toEqual([
      local.format(instant),
      local.format(instant),
    ]);
  });
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test('BILL-2: February has 29 days in a leap year only', () => {
  expect(['2027-02', '2028-02', '2100-02', '2026-04', '2026-12'].map(daysIn)).toEqual([28, 29, 28, 30, 31]);
});

test.each([
  ['2026-01-15', 12, '2027-01-15'],
  ['2028-02-29', 12, '2029-02-28'],
  ['2026-11-30', 3, '2027-02-28'],
  ['2026-01-31', 3, '2026-04-30'],
])('BILL-4: %s and %i months is %s', (day, months, expected) => {
  expect(addMonths(day, months)).toBe(expected);
});

test('BILL-4: counting days and periods undoes adding them', () => {
  const property = fc.property(instants, fc.nat(800), (instant, count) => {
    const day = new Date(instant).toISOString().slice(0, 10);
    const period = day.slice(0, 7);
    expect(countDays(day, addDays(day, count))).toBe(count + 1);
    expect(periodsBetween(addPeriods(period, -count), period)).toBe(count);
  });
  fc.assert(property, SEEDED);
});
