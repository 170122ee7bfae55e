import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { randomBytes } from 'node:crypto';
import { csvOf } from '../../src/files/sheets/csv';
import { xlsxOf } from '../../src/files/sheets/xlsx';
import { text } from '../../src/values/text';
import { sheetsOf } from './workbooks';

const tableOf = (batches) => ({ columns: [[text('Name', 'Naziv'), 'text', (row) => row]], batches });

test('text stays text in a workbook, whatever it looks like', async () => {
  const names = ['=1+1', '007', '<b>&amp;</b>', 'a_x0041_', 'a\u0000b'];

  const { T } = await sheetsOf(await buffer(xlsxOf(tableOf([names]), 'hr', 'T')));

  expect(T.flat()).toEqual(['Naziv', '=1+1', '007', '<b>&amp;</b>', 'a_x005F_x0041_', 'a b']);
});

test.each([
  [[], { T: ['Name'] }],
  [[['a'], [], ['b']], { T: ['Name', 'a', 'b'] }],
  [[['a'], ['b', 'c', 'd', 'e']], { T: ['Name', 'a', 'b'], 'T 2': ['Name', 'c', 'd'], 'T 3': ['Name', 'e'] }],
])('in sheets of three rows, %j goes on in as many as it needs', async (batches, expected) => {
  const sheets = await sheetsOf(await buffer(xlsxOf(tableOf(batches), 'en', 'T', 3)));

  expect(Object.fromEntries(Object.entries(sheets).map(([name, rows]) => [name, rows.flat()]))).toEqual(expected);
});

describe.each([
  ['CSV', csvOf],
  ['a workbook', xlsxOf],
])('%s', (_name, write) => {
  test('fails where its rows do, and does not end as if it were whole', async () => {
    function* failing() {
      yield ['a'];
      throw new Error('The database is away');
    }
    await expect(buffer(write(tableOf(failing()), 'en', 'T'))).rejects.toThrow('The database is away');
  });

  test('asks for no more rows than its reader takes', async () => {
    let asked = 0;
    function* endless() {
      for (; ; asked++) yield [randomBytes(32 * 1024).toString('hex')];
    }
    const file = write(tableOf(endless()), 'en', 'T');

    await file[Symbol.asyncIterator]().next();
    await sleep(300);
    file.destroy();

    expect(asked).toBeLessThan(20);
  });
});
