import { amountCell, wholeNumberCell } from '../../src/files/table/number-cells';
import { Problem } from '../../src/files/table/problem';
import { dayCell, instantCell } from '../../src/files/table/time-cells';
import { phoneNumberCell, yesNoCell } from '../../src/files/table/word-cells';
import { Calendar } from '../../src/values/calendar';
import { money } from '../../src/values/money';

const inZagreb = instantCell(new Calendar('Europe/Zagreb'));

function causeOf(result: unknown): string {
  return result instanceof Problem ? result.cause.en : 'It was accepted.';
}

test.each([
  ['12,50', '12.5', null],
  ['12.5', '12.5', null],
  ['1.234,50', '1234.5', null],
  ['1,234.50', '1234.5', null],
  ['1 234,50', '1234.5', null],
  ['1.234.567', '1234567', null],
  ['0,500', '0.5', null],
  ['12,50 KM', '12.5', 'BAM'],
  ['€3', '3', 'EUR'],
  ['7 kn', '7', 'HRK'],
])('the amount %s is %s', (cell, amount, currency) => {
  expect(amountCell(cell)).toEqual({ amount: money(amount), currency });
});

test.each([
  ['1.005', /ambiguous/],
  ['1,234', /ambiguous/],
  ['0,125', /two decimals/],
  ['-5', /below zero/],
  ['1000000000', /limit/],
  ...['NaN', 'Infinity', '0x10', '1e3', '1_000', '1.23.4', '1,234,5', '€'].map(
    (cell) => [cell, /not a number/] as const,
  ),
] as const)('the amount %s is refused', (cell, cause) => {
  expect(causeOf(amountCell(cell))).toMatch(cause);
});

test('a whole number may be grouped or have zero decimals, but is never rounded', () => {
  expect(['61', '61,00', '1.048.576', '2 500'].map(wholeNumberCell)).toEqual([61, 61, 1_048_576, 2500]);
  expect(causeOf(wholeNumberCell('61,5'))).toMatch(/not a whole number/);
  expect(causeOf(wholeNumberCell('2.500'))).toMatch(/ambiguous/);
  expect(causeOf(wholeNumberCell('1,07374E+11'))).toMatch(/digits are lost/);
  expect(causeOf(wholeNumberCell('9007199254740993'))).toMatch(/above/);
});

test.each([
  ['31.3.2026. 14:05', '2026-03-31T12:05:00Z'],
  ['31. 03. 2026 14:05:09', '2026-03-31T12:05:09Z'],
  ['1.2.2026. 0:05', '2026-01-31T23:05:00Z'],
  ['2026-03-31 12:05 AM', '2026-03-30T22:05:00Z'],
  ['2026-03-31T14:05:00.25Z', '2026-03-31T14:05:00.250Z'],
  ['2026-03-31T14:05:00-03:30', '2026-03-31T17:35:00Z'],
  ['29.3.2026. 1:59', '2026-03-29T00:59:00Z'],
  ['29.3.2026. 3:00', '2026-03-29T01:00:00Z'],
  ['25.10.2026. 2:30 +02:00', '2026-10-25T00:30:00Z'],
  ['29.2.2028. 12:00', '2028-02-29T11:00:00Z'],
])('BILL-1: %s in Zagreb is %s', (cell, instant) => {
  expect(inZagreb(cell)).toBe(Date.parse(instant));
});

test('a date with slashes or hyphens is taken where it can be only one day', () => {
  expect(['14/01/2026', '01/14/2026', '14-1-2026', '05/5/2026', '13/12/2026', '12/13/2026'].map(dayCell)).toEqual([
    '2026-01-14',
    '2026-01-14',
    '2026-01-14',
    '2026-05-05',
    '2026-12-13',
    '2026-12-13',
  ]);
  expect(inZagreb('1/14/2026 2:05 PM')).toBe(Date.parse('2026-01-14T13:05Z'));
  for (const cell of ['01/02/2026', '12/11/2026']) expect(causeOf(dayCell(cell))).toMatch(/ambiguous/);
  for (const cell of ['13/13/2026', '30/02/2026', '1.14.2026']) expect(causeOf(dayCell(cell))).toMatch(/not a day/);
  expect(causeOf(dayCell('14/01/26'))).toMatch(/four-digit year/);
});

test.each([
  ['29.3.2026. 2:30', /never happened in Europe\/Zagreb/],
  ['25.10.2026. 2:30', /happened twice.*\+02:00 or \+01:00/],
  ['03/04/2026 14:05', /the day or the month may come first/],
  ['31.3.26. 14:05', /four-digit year/],
  ['29.2.2026. 14:05', /not a day of the calendar/],
  ['31.3.2026.', /no time of day/],
  ['31.3.2026. 24:00', /no time of day/],
])('the time %s is refused', (cell, cause) => {
  expect(causeOf(inZagreb(cell))).toMatch(cause);
});

test('a day may carry midnight, but no other time', () => {
  expect(['1.3.2026.', '2026-03-01', '1.3.2026 0:00'].map(dayCell)).toEqual(['2026-03-01', '2026-03-01', '2026-03-01']);
  expect(causeOf(dayCell('1.3.2026. 14:05'))).toMatch(/more than a date/);
});

test('a phone number stays as written, less the decimals that a spreadsheet gave it', () => {
  expect(['098/000-0001', '098.000.00.00', '385980000001,00'].map(phoneNumberCell)).toEqual([
    '098/000-0001',
    '098.000.00.00',
    '385980000001',
  ]);
});

test('yes and no are read in both languages', () => {
  expect(['TRUE', 'Da', '1', 'TOČNO', 'false', 'NE', '0', 'LAŽ'].map(yesNoCell)).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(causeOf(yesNoCell('-1'))).toMatch(/neither yes nor no/);
});
