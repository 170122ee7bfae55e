import { gzipSync } from 'node:zlib';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { amountCell, wholeNumberCell } from '../../src/files/table/number-cells';
import { Problem } from '../../src/files/table/problem';
import { dayCell, instantCell } from '../../src/files/table/time-cells';
import { readAsteriskCsv } from '../../src/files/usage/asterisk';
import { readUsageCsv } from '../../src/files/usage/usage-csv';
import { Calendar } from '../../src/values/calendar';
import { money } from '../../src/values/money';
import { all, ENCODINGS, readCustomers } from './saved-tables';

const SEEDED = { seed: 20_260_331, numRuns: 400 };
const ZAGREB = new Calendar('Europe/Zagreb');

const wordOf = (letters: string, maxLength: number) => fc.string({ unit: fc.constantFrom(...letters), maxLength });
const cents = fc.integer({ min: 0, max: 99_999_999_999 }).map((count) => money(count).dividedBy(100));

function inChunks(file: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.ceil(file.length / size) }, (_, at) => file.subarray(at * size, (at + 1) * size));
}

test('any table reads back the same, however it is saved and however it arrives', async () => {
  const row = fc.record({
    name: wordOf('abčćđšžČĆĐŠŽ ,;"|', 12).map((inner) => `A${inner}z`),
    limit: cents,
    notes: wordOf('ab ,;"\n\t', 3000),
  });
  const saving = fc.record({
    encode: fc.constantFrom(...Object.values(ENCODINGS)),
    delimiter: fc.constantFrom(',', ';', '\t'),
    ending: fc.constantFrom('\n', '\r\n', '\r'),
    point: fc.constantFrom('.', ','),
    order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
    title: fc.boolean(),
    packed: fc.boolean(),
    chunk: fc.integer({ min: 1, max: 70_000 }),
    copies: fc.constantFrom(1, 1, 1, 300),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 8 }), saving, async (some, how) => {
      const rows = Array.from({ length: how.copies }, () => some).flat();
      const table = [
        ['Name', 'CREDIT LIMIT', 'notes'],
        ...rows.map(({ name, limit, notes }) => [name, limit.toFixed(2).replace('.', how.point), notes]),
      ];
      const written = stringify(
        [...(how.title ? [['Popis kupaca'], []] : []), ...table.map((cells) => how.order.map((at) => cells[at]))],
        {
          delimiter: how.delimiter,
          record_delimiter: how.ending,
          quoted_match: '\n',
        },
      );
      const file = how.packed ? gzipSync(how.encode(written)) : how.encode(written);
      const firstRow = how.title ? 4 : 2;
      expect(await all(readCustomers(inChunks(file, how.chunk)))).toEqual(
        rows.map(({ name, limit }, at) => ({ row: firstRow + at, record: `${name}/${limit.toFixed(2)}/` })),
      );
    }),
    { ...SEEDED, numRuns: 150 },
  );
});

test.each([
  [
    'usage',
    readUsageCsv,
    'external_id,phone_number,kind,started_at,quantity,price\n',
    'č1,0980000001,SMS,31.3.2026. 14:05,1,"12,50"\n',
  ],
  ['Asterisk', readAsteriskCsv, '', ',098,0990000002,,,c,,,,2026-03-31 14:05:00,,,1,1,"ANSWERED",x\n'],
])('a damaged %s file gives sound records and errors, and never throws', async (_name, read, header, row) => {
  const byte = fc.oneof(fc.integer({ min: 0, max: 255 }), fc.constantFrom(...Buffer.from('",;\n\r.:09')));
  await fc.assert(
    fc.asyncProperty(fc.boolean(), fc.array(fc.tuple(fc.nat(), byte)), async (packed, damage) => {
      const file = packed ? gzipSync(header + row.repeat(5)) : Buffer.from(header + row.repeat(5));
      for (const [at, value] of damage) file[at % file.length] = value;
      const rows = await all(read([file], ZAGREB));
      expect(rows.slice(0, -1).filter(({ error }) => error?.fatal)).toEqual([]);
      for (const { row: number, record, error } of rows) {
        if (error) expect(error.message.hr).toMatch(new RegExp(`^Redak ${number}[,:]`));
        else if (record !== null) expect([record.startedAt, record.quantity].every(Number.isSafeInteger)).toBe(true);
      }
    }),
    SEEDED,
  );
});

test('any amount reads back in Croatian, English and French notation', () => {
  const formats = ['hr', 'en', 'fr'].map((locale) => new Intl.NumberFormat(locale, { minimumFractionDigits: 2 }));
  fc.assert(
    fc.property(cents, fc.constantFrom(...formats), (amount, format) => {
      expect(amountCell(format.format(amount.toNumber()))).toEqual({ amount, currency: null });
    }),
    SEEDED,
  );
});

test('BILL-1: any local time reads back, unless it falls in the hour that repeats', () => {
  const read = instantCell(ZAGREB);
  const around = (instant: string, hours: number) =>
    fc.integer({ min: -hours * 3600, max: hours * 3600 }).map((seconds) => Date.parse(instant) + seconds * 1000);
  const clocksGoBack = Date.parse('2026-10-25T01:00Z');
  fc.assert(
    fc.property(
      fc.oneof(around('2026-07-01T00:00Z', 4000), around('2026-03-29T01:00Z', 3), around('2026-10-25T01:00Z', 3)),
      (instant) => {
        const repeats = instant >= clocksGoBack - 3_600_000 && instant < clocksGoBack + 3_600_000;
        expect(read(ZAGREB.format(instant, 'd.M.yyyy. H:mm:ss'))).toEqual(repeats ? expect.any(Problem) : instant);
      },
    ),
    SEEDED,
  );
});

test('no run of digits and marks is read as something that is not a number or a day', () => {
  fc.assert(
    fc.property(fc.oneof(wordOf('0123456789.,-eE ', 12), fc.stringMatching(/^\d{1,2}\.\d{1,2}\.20\d\d$/)), (cell) => {
      const [whole, amount, day] = [wholeNumberCell(cell), amountCell(cell), dayCell(cell)];
      if (!(whole instanceof Problem)) expect(Number.isSafeInteger(whole) && whole >= 0).toBe(true);
      if (!(amount instanceof Problem)) expect(amount.amount.toString()).toMatch(/^\d{1,9}(\.\d{1,2})?$/);
      if (!(day instanceof Problem)) expect(new Date(day).toISOString().slice(0, 10)).toBe(day);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});
