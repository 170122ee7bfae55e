import { type Options, stringify } from 'csv-stringify/sync';
import type { Readable } from 'node:stream';
import { printable } from '../../values/spelling';
import type { Language } from '../../values/text';
import { streamOf } from '../stream';
import type { CellKind, SheetTable } from './table';

const CROATIAN_EXCEL: Options = { delimiter: ';', record_delimiter: 'windows' };
const FORMULA = /^[=+\-@＝＋－＠]/;
/** `007`, `1-2`, `1E5` and long runs of digits, which Excel would turn into another number or into a date. */
const MISTAKEN_FOR_NUMBER = /^(?![1-9]\d{0,10}$)\d[\d.,:/Ee+-]*$/;

/** For an Excel with Croatian settings in either language: semicolons, decimal commas, UTF-8 with its mark. */
export function csvOf<Row>(table: SheetTable<Row>, language: Language): Readable {
  return streamOf(parts(table, language));
}

/** With an apostrophe before what a spreadsheet would not keep as text. */
export function guarded(cell: string): string {
  return FORMULA.test(cell) || MISTAKEN_FOR_NUMBER.test(cell) ? `'${cell}` : cell;
}

async function* parts<Row>({ columns, batches }: SheetTable<Row>, language: Language): AsyncGenerator<string> {
  yield stringify([columns.map(([heading]) => heading[language])], { ...CROATIAN_EXCEL, bom: true });
  for await (const rows of batches) {
    yield stringify(
      rows.map((row) => columns.map(([, kind, cell]) => written(kind, cell(row) ?? ''))),
      CROATIAN_EXCEL,
    );
  }
}

function written(kind: CellKind, cell: string): string {
  return kind === 'text' ? guarded(printable(cell)) : cell.replace('.', ',');
}
