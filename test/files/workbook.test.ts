import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { required } from '../../src/files/table/format';
import { readTable } from '../../src/files/table/read-table';
import { dayCell } from '../../src/files/table/time-cells';
import { identifierCell } from '../../src/files/table/word-cells';
import { readUsageCsv } from '../../src/files/usage/usage-csv';
import { Calendar } from '../../src/values/calendar';
import { all, readCustomers } from './saved-tables';
import { inline, partsOf, row, workbookOf, type WorkbookParts, zipOf } from './workbooks';

const HEADER = row(inline('name'), inline('credit_limit'), inline('city'));

async function read(file: Buffer, mostBytes?: number): Promise<string[]> {
  return (await all(readCustomers([file], mostBytes))).map(({ row, record, error }) =>
    error ? `${error.fatal ? 'STOP ' : ''}${error.message.en}` : `${row} ${record}`,
  );
}

/** What a column's reader is given for one cell. */
async function cellOf(cell: string, parts?: WorkbookParts): Promise<string | undefined> {
  const file = await zipOf(partsOf(row(inline('id')) + row(cell), parts));
  const [only] = await all(
    readTable([file], { columns: { id: required('id', identifierCell) }, assemble: ({ id }) => id }),
  );
  return only?.record ?? only?.error?.message.en;
}

describe('a cell of a workbook', () => {
  test.each([
    ['a shared text', '<c t="s"><v>1</v></c>', 'Čakovec & Đakovo'],
    ['formatted runs, without their phonetic reading', '<c t="s"><v>2</v></c>', 'Ana Anić'],
    ['an escaped underscore', inline('a_x005F_x0041_'), 'a_x0041_'],
    ['inline runs', '<c t="inlineStr"><is><r><t>Ana</t></r><r><t> Anić</t></r></is></c>', 'Ana Anić'],
    ['a phone number that became a number', '<c><v>3.85981234567E+11</v></c>', '385981234567'],
    ['a binary fraction', '<c><v>12.299999999999999</v></c>', '12.3'],
    ['a truth value', '<c t="b"><v>1</v></c>', 'TRUE'],
    ["a formula's saved number", '<c><f>60*2</f><v>120</v></c>', '120'],
    ["a formula's saved text", '<c t="str"><f>"a"&amp;1</f><v>a1</v></c>', 'a1'],
    ['a date in ISO 8601', '<c t="d"><v>2026-03-31T14:05:00.000Z</v></c>', '2026-03-31T14:05:00'],
    ['a prefix on its tags', '<x:c><x:v>7</x:v></x:c>', '7'],
  ])('%s', async (_name, cell, expected) => {
    const strings = ['<t/>', '<t>Čakovec &amp; Đakovo</t>', '<r><t>Ana</t></r><r><t> Anić</t></r><rPh><t>x</t></rPh>'];
    expect(await cellOf(cell, { strings })).toBe(expected);
  });

  // 1 January 2026 is day 46023, and 14:05 is 845/1440 of a day.
  test.each([
    [14, '46023', '2026-01-01'],
    [22, '46023', '2026-01-01 00:00:00'],
    [14, '46023.586805555555', '2026-01-01 14:05:00'],
    ['d\\.m\\.yyyy\\.\\ h:mm;@', '46023.5868055556', '2026-01-01 14:05:00'],
    ['[$-41A]mmmm', '46023', '2026-01-01'],
    ['[mm]:ss', '0.000868055555555556', '00:01:15'],
    ['General', '46023', '46023'],
    ['[Red]0 "days"', '46023', '46023'],
    ['00000000000', '1234567890', '01234567890'],
    ['#,##0.00\\ [$€-41A]', '12.5', '12.5 €'],
    ['#,##0.00\\ "kn"', '12.5', '12.5 kn'],
  ])('in the format %s, %s is %s', async (format, value, expected) => {
    expect(await cellOf(`<c s="1"><v>${value}</v></c>`, { formats: [format] })).toBe(expected);
  });

  test.each(['1', 'true'])('with date1904="%s", days count from 1904, which is 1,462 days later', async (flag) => {
    const parts = { formats: [14], settings: `date1904="${flag}"` };
    expect(await cellOf(`<c s="1"><v>${46023 - 1462}</v></c>`, parts)).toBe('2026-01-01');
  });

  test.each([
    ['a formula that failed', '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', /"#DIV\/0!" is a formula that failed/],
    ['a formula without its value', '<c><f>A1</f><v/></c>', /"=A1" is a formula that failed or was never worked out/],
    ['a number of 16 digits', '<c><v>1234567890123450</v></c>', /its last digits are lost/],
  ])('%s is an error of its row', async (_name, cell, message) => {
    expect(await cellOf(cell)).toMatch(message);
  });
});

test('rows and cells keep their places across gaps, and a title, notes and errors beside the table do no harm', async () => {
  const rows = `<row r="2">${inline('Popis')}</row><row r="4">${HEADER.slice(5)}
    <row r="7"><c r="A7"><v>1</v></c><c r="C7"><v>3</v></c><c r="F7" t="e"><v>#N/A</v></c><c r="XFD7" s="0"/></row>
    <row r="1048576">${inline('B')}<c><v>12.5</v></c></row>`;
  const expected = ['7 1//3', '1048576 B/12.50/'];

  expect(await read(await zipOf(partsOf(rows)))).toEqual(expected);
  expect(await read(await zipOf(partsOf(rows), false))).toEqual(expected);
  expect(await read(gzipSync(await zipOf(partsOf(rows))))).toEqual(expected);
});

// LibreOffice 7.4 made it of a CSV, under Croatian settings: the numbers lost their zero and their plus, the times
// became serial numbers, and `=60+15`, `="a"&3` and `=1/0` became formulas.
test('usage in a workbook that LibreOffice saved', async () => {
  const file = readFileSync(join(__dirname, 'saved-by-libreoffice.xlsx'));

  const [call, data, content, broken] = await all(readUsageCsv([file], new Calendar('Europe/Zagreb')));

  expect(call).toMatchObject({
    row: 3,
    record: {
      externalId: '1001',
      phoneNumber: '980000101',
      startedAt: Date.parse('2026-09-14T14:05:30+02:00'),
      quantity: 75,
      destination: '385911234567',
    },
  });
  expect(data.record).toMatchObject({ externalId: 'č-2', startedAt: Date.parse('2026-09-14T00:00:00+02:00') });
  expect([content.record.externalId, content.record.price.amount.toFixed(2)]).toEqual(['a3', '12.30']);
  expect(broken.error.message.en).toMatch(/^Row 6, column quantity: "#DIV\/0!"/);
});

test('a date that has lost its format is not guessed at', () => {
  expect(dayCell('46023').cause.en).toMatch(/Format the column as a date/);
});

describe('a workbook that cannot be read stops with the cause, before any row', () => {
  const sound = (): Promise<Buffer> => zipOf(partsOf(HEADER + row(inline('A'), '<c><v>100</v></c>')), false);
  const withRows = (rows: string): Promise<Buffer> => zipOf(partsOf(HEADER + rows));

  test.each<[string, () => Promise<Buffer> | Buffer, RegExp]>([
    ['.xls', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls workbook, or one with a password/],
    ['.ods', () => zipOf({ mimetype: '', 'content.xml': '<a/>' }), /OpenDocument file, such as \.ods/],
    ['a zipped CSV', () => zipOf({ 'a.csv': 'name\nA' }), /ZIP archive/],
    ['no header', () => workbookOf([['Notes']]), /no header in the first 50 rows of the first sheet/],
    ['cut short', async () => (await sound()).subarray(0, 900), /damaged or cut short/],
    [
      'a changed digit',
      async () => Buffer.from((await sound()).toString('latin1').replace('>100<', '>900<'), 'latin1'),
      /damaged/,
    ],
    ['a text that is not there', () => withRows(row('<c t="s"><v>5</v></c>')), /damaged/],
    ['rows out of order', () => withRows('<row r="1"/>'), /damaged/],
    ['a row past the last', () => withRows('<row r="999999999"/>'), /damaged/],
    ['a value far to the right', () => withRows(row('<c r="XFD2"><v>1</v></c>')), /beyond its first 1000 columns/],
    ['a DTD', () => zipOf({ ...partsOf(HEADER), 'xl/styles.xml': '<!DOCTYPE a [<!ENTITY b "c">]><a/>' }), /has a DTD/],
  ])('%s', async (_name, file, message) => {
    expect(await read(await file())).toEqual([expect.stringMatching(new RegExp(`^STOP Row 1: .*${message.source}`))]);
  });

  test('one that unpacks to more than four times the limit of its CSV', async () => {
    const padded = (bytes: number): Promise<Buffer> => withRows(row(inline('A')) + ' '.repeat(bytes));

    expect(await read(await padded(4_100_000), 1024 ** 2)).toEqual(['2 A//']);
    expect(await read(await padded(4_200_000), 1024 ** 2)).toEqual([
      expect.stringMatching(/^STOP Row 1: .*larger than 4 MB unpacked/),
    ]);
  });

  test('one whose parts are larger than they say', async () => {
    const file = await withRows(row(inline('A')) + ' '.repeat(100_000));
    // In the list at the end, a part's size stands 22 bytes before its name.
    file.writeUInt32LE(50_000, file.lastIndexOf('xl/worksheets/sheet2.xml') - 22);

    expect(await read(file)).toEqual([expect.stringMatching(/^STOP Row 1: The workbook is damaged/)]);
  });

  test('one without end', async () => {
    function* endless(): Generator<Buffer> {
      for (const block = Buffer.alloc(1024 ** 2, 'PK\x03\x04'); ;) yield block;
    }
    expect((await all(readCustomers(endless())))[0]?.error?.message.en).toMatch(/larger than 64 MB/);
  });
});

test('a shared text counts toward the limit each time that a cell names it', async () => {
  const rows = row(inline('A'), '<c/><c/>', '<c t="s"><v>0</v></c>').repeat(2000);
  const file = await zipOf(partsOf(HEADER + rows, { strings: [`<t>${'x'.repeat(1000)}</t>`] }));

  expect((await read(file, 1024 ** 2)).at(-1)).toMatch(/^STOP .*larger than 1 MB/);
});

test('whichever byte is damaged, a workbook gives its own rows or stops, and nothing is thrown', async () => {
  const sound = await workbookOf([
    ['name', 'credit_limit'],
    ['A', 100],
  ]);
  await fc.assert(
    fc.asyncProperty(fc.nat(sound.length - 1), fc.nat(255), async (place, byte) => {
      const answer = await read(Buffer.from(sound).fill(byte, place, place + 1));
      expect(answer).toEqual([expect.stringMatching(/^STOP |^2 A\/100\.00\/$/)]);
    }),
    { seed: 16, numRuns: 200 },
  );
});
