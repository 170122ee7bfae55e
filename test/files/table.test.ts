import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import type { ByteSource } from '../../src/files/table/bytes';
import { all, ENCODINGS, readCustomers } from './saved-tables';

const HEADER = 'name,credit_limit,city\n';
const CLEAN = `${HEADER}Čelik,12.50,Đakovo\nŽižić,,Šibenik\n`;
const RECORDS = ['Čelik/12.50/Đakovo', 'Žižić//Šibenik'];

/** Each row as its record or its message. A fatal one starts with STOP. */
async function read(file: string | Buffer | ByteSource, mostBytes?: number): Promise<string[]> {
  const source = typeof file === 'string' || Buffer.isBuffer(file) ? [Buffer.from(file)] : (file as ByteSource);
  const rows = await all(readCustomers(source, mostBytes));
  return rows.map(({ record, error }) => record ?? `${error.fatal ? 'STOP ' : ''}${error.message.en}`);
}

function* endless(start: string, repeated: string): Generator<Buffer> {
  yield Buffer.from(start);
  for (let sent = 0; sent < 1000; sent++) yield Buffer.from(repeated.repeat(4096));
  throw new Error('The reader should have stopped long ago.');
}

describe('a file as people save it reads like a clean one', () => {
  test.each(Object.entries(ENCODINGS))('in %s, plain or gzip', async (_name, encode) => {
    expect(await read(encode(CLEAN))).toEqual(RECORDS);
    expect(await read(gzipSync(encode(CLEAN)))).toEqual(RECORDS);
  });

  test.each([
    ['semicolons and decimal commas', 'name;credit_limit;city\r\nČelik;12,50;Đakovo\r\nŽižić;;Šibenik'],
    ['tabs', 'name\tcredit_limit\tcity\rČelik\t12,50\tĐakovo\rŽižić\t\tŠibenik\r'],
    ['headers in another case and order', 'CITY,Credit Limit,Naziv\nĐakovo,"12,50",Čelik\nŠibenik,,Žižić\n'],
    ['a title', `sep=,\nPopis; ožujak, 2026; "nacrt"\n\n${CLEAN}`],
    ['empty rows', `${HEADER}\n,,\nČelik,12.50,Đakovo\n  \nŽižić,,Šibenik\n\n\n\x1a`],
    ['a column of notes', 'name,notes,credit_limit,city\nČelik,"a,\n""b""",12.50,Đakovo\nŽižić,5" zaslon,,Šibenik\n'],
    ['spaces around cells', ' name , credit_limit, city\n Čelik\u00a0, 12.50, "Đakovo"\nŽižić,,Šibenik,\n'],
    ['a repeated header', `${HEADER}Čelik,12.50,Đakovo\n\uFEFF${HEADER}Žižić,,Šibenik\n`],
  ])('with %s', async (_name, file) => {
    expect(await read(file)).toEqual(RECORDS);
  });

  test.each(['UTF-8', 'Windows-1250'] as const)('in %s whose first Croatian letter is anywhere', async (encoding) => {
    for (let at = 32_764; at < 32_770; at++) {
      const file = `${HEADER.padEnd(at, '\n')}Čelik\n`;
      expect(await read(ENCODINGS[encoding](file))).toEqual(['Čelik//']);
    }
  });

  test('in Windows-1250 that happens to be valid UTF-8', async () => {
    expect(await read(ENCODINGS['Windows-1250'](`${HEADER}ČŠ\n`))).toEqual(['ČŠ//']);
  });
});

describe('a bad row is reported, and the rest are read', () => {
  test('with its row as a spreadsheet counts, its column and its cause, in both languages', async () => {
    const rows = await all(readCustomers([Buffer.from(`Popis\n${HEADER}\nA,x\nB\n`)]));
    const message = {
      en: 'Row 4, column credit_limit: "x" is not a number such as 60 or 12.50.',
      hr: 'Redak 4, stupac credit_limit: "x" nije broj poput 60 ili 12,50.',
    };
    expect(rows).toEqual([
      { row: 4, error: { column: 'credit_limit', fatal: false, message } },
      { row: 5, record: 'B//' },
    ]);
  });

  test('where a Windows line ending straddles two blocks', async () => {
    const start = `${HEADER.padEnd(32_767, '\n')}\r\n`;
    expect(await read(`${start},1`)).toEqual([`Row ${start.split('\n').length}, column name: The cell is empty.`]);
  });

  test.each([
    ['a decimal comma among commas', 'A,12,50,Split', /^Row 2: The row has 4 cells and the header 3/],
    ['the same before an empty cell', 'A,12,50,', /^Row 2: The row has 4 cells/],
    ['a quotation that takes in the next row', 'A,,"Split\nC,,"Pula"', /^Row 2: A quotation mark.*rows below/],
    ['a line break in a cell', '"A\nC"', /^Row 2, column name: .*line break/],
    ['a name of 201 characters', 'A'.repeat(201), /^Row 2, column name: "A{40}…" is longer than 200/],
  ])('%s', async (_name, row, message) => {
    expect(await read(`${HEADER}${row}\nB\n`)).toEqual([expect.stringMatching(message), 'B//']);
  });

  test('in another encoding than the rest', async () => {
    const utf8 = Buffer.concat([Buffer.from(CLEAN), ENCODINGS['Windows-1250']('Čelik\n')]);
    const windows = Buffer.concat([ENCODINGS['Windows-1250'](CLEAN), Buffer.from('Čelik\n')]);
    for (const file of [utf8, windows]) {
      expect(await read(file)).toEqual([...RECORDS, expect.stringMatching(/^Row 4, column name: .*mixes encodings/)]);
    }
  });
});

describe('a file that cannot be read stops with the cause', () => {
  test.each([
    ['an empty file', '', /^STOP Row 1: There is no header.*must name name/],
    ['a missing column', 'Popis\ncity\nSplit', /^STOP Row 2: The header lacks name/],
    [
      'a misspelt column',
      'name,credit_limt\nA,5',
      /^STOP Row 1: "credit_limt" looks like a misspelling of credit_limit/,
    ],
    ['a column twice', 'name,city,City\nA,B,C', /^STOP Row 1, column city: The header names it twice/],
    ['a PDF', '%PDF-1.7', /^STOP Row 1: This is neither .xlsx nor CSV/],
    ['a quotation that is never closed', `${HEADER}"A\nB\n`, /^STOP Row 2: A quotation mark/],
    ['gzip cut short', gzipSync(CLEAN).subarray(0, 30), /^STOP Row 1: The gzip file is damaged/],
  ])('%s', async (_name, file, message) => {
    expect(await read(file)).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    ['a cell', '', 'x'],
    ['a row of delimiters', '', ','],
    ['a quotation', '"', 'x\n'],
  ])('%s without end', async (_name, start, repeated) => {
    expect(await read(endless(`${HEADER}A\n${start}`, repeated))).toEqual([
      'A//',
      expect.stringMatching(/^STOP Row 3: .*longer than 64 KB/),
    ]);
  });

  test('empty rows without end', async () => {
    expect(await read(endless(HEADER, '\n'))).toEqual([expect.stringMatching(/^STOP .*two million empty rows/)]);
  });

  test('a file past the limit, however small it is packed', async () => {
    const file = Buffer.from(HEADER + 'A\n'.repeat(500_000));
    for (const sent of [file, gzipSync(file)]) {
      const rows = await read(sent, 100_000);
      expect(rows.at(-1)).toMatch(/^STOP .*larger than 100000 B/);
      expect(rows.length).toBeLessThan(50_000);
    }
  });
});

test('a failure of the source is thrown, and its half row is never a record', async () => {
  const seen = new Set<unknown>();
  function* broken(): Generator<Buffer> {
    yield Buffer.from(`${HEADER}${'Abc,125\n'.repeat(10_000)}Abc,12`);
    throw new Error('connection lost');
  }
  const reading = async (): Promise<void> => {
    for await (const { record } of readCustomers(broken())) seen.add(record);
  };
  await expect(reading()).rejects.toThrow('connection lost');
  expect([...seen]).toEqual(['Abc/125.00/']);
});

test('rows come as the file does, and a reader that leaves closes the source', async () => {
  const source = Readable.from(endless(HEADER, 'A\n'));
  const rows = readCustomers(source);
  expect((await rows.next()).value).toEqual({ row: 2, record: 'A//' });
  await rows.return();
  expect(source.destroyed).toBe(true);
});
