import type { ByteSource } from '../../src/files/table/bytes';
import { optional, required } from '../../src/files/table/format';
import { amountCell } from '../../src/files/table/number-cells';
import { readTable, type TableRow } from '../../src/files/table/read-table';
import { textCell } from '../../src/files/table/word-cells';

const WINDOWS_1250: Record<string, number> = {
  č: 0xe8,
  ć: 0xe6,
  đ: 0xf0,
  š: 0x9a,
  ž: 0x9e,
  Č: 0xc8,
  Ć: 0xc6,
  Đ: 0xd0,
  Š: 0x8a,
  Ž: 0x8e,
};

export const ENCODINGS = {
  'UTF-8': (written: string) => Buffer.from(written),
  'UTF-8 with a mark': (written: string) => Buffer.from(`\uFEFF${written}`),
  'UTF-16LE': (written: string) => Buffer.from(`\uFEFF${written}`, 'utf16le'),
  'UTF-16BE': (written: string) => Buffer.from(`\uFEFF${written}`, 'utf16le').swap16(),
  'UTF-16LE without a mark': (written: string) => Buffer.from(written, 'utf16le'),
  'Windows-1250': (written: string) =>
    Buffer.from([...written].map((letter) => WINDOWS_1250[letter] ?? letter.charCodeAt(0))),
};

export async function all<Item>(rows: AsyncIterable<Item>): Promise<Item[]> {
  const taken: Item[] = [];
  for await (const row of rows) taken.push(row);
  return taken;
}

/** A small table of its own: a name, and perhaps a credit limit and a city. Each record is one string. */
export function readCustomers(source: ByteSource, mostBytes?: number): AsyncGenerator<TableRow<string>, void> {
  const columns = {
    name: required('name', textCell, 'naziv'),
    limit: optional('credit_limit', amountCell),
    city: optional('city', textCell),
  };
  return readTable(
    source,
    { columns, assemble: ({ name, limit, city }) => [name, limit?.amount.toFixed(2), city].join('/') },
    mostBytes,
  );
}
