import { isGarbled } from '../../catalog/text-encoding';
import { withoutInvisibles } from '../../values/pasted-text';
import { type Cells, NO_VALUE } from './cell-rows';
import type { Column, Columns, TableFormat, Values } from './format';
import type { Layout } from './layout';
import { cellProblem, EMPTY_CELL, Problem } from './problem';

/** Spaces of any kind, invisible marks that come with pasted text, and the end-of-file mark of DOS. */
const PADDING = /[\s\u200B-\u200F\u202A-\u202E\u2060\cZ]/;
/** Quotes that a space hid from the parser, and the ways to make a spreadsheet keep digits as text: `="098…"`, `'098…`. */
const WRAPPED = /^=?"([^"]*)"$|^'([+\d].*)$/;

const LONGEST_CELL = 1000;

export function isEmptyRow(cells: Cells): boolean {
  return cells.every((cell) => unpadded(cell) === '');
}

/** Makes the function that reads each row of a file. It answers with the row's first problem. */
export function rowReader<Of extends Columns, Item>(
  format: TableFormat<Of, Item>,
  layout: Layout,
): (cells: Cells) => Item | Problem {
  const fields = Object.entries(format.columns).map(([key, column]) => ({
    key,
    column,
    place: layout.places.get(column),
  }));
  return (cells) => {
    const misfit = wrongWidth(cells, layout);
    if (misfit) return misfit;
    const values: Record<string, unknown> = {};
    for (const { key, column, place } of fields) {
      const written = place === undefined ? null : copyOf(cells[place] ?? '');
      const value = column.verbatim ? written : readCell(column, written ?? '');
      if (value instanceof Problem) return value.in(column.name);
      values[key] = value;
    }
    return format.assemble(values as Values<Of>);
  };
}

/** Says nothing where the cells may have shifted, or where a quotation mark left open may have swallowed other rows. */
export function groupReader(column: Column<string> | undefined, layout: Layout): (cells: Cells) => { group?: string } {
  const read = column && rowReader({ columns: { column }, assemble: (values) => values.column }, layout);
  return (cells) => {
    const group = read?.(cells);
    return typeof group === 'string' && !cells.some((cell) => cell.includes('\n')) ? { group } : {};
  };
}

export function readCell<Value>(column: Column<Value>, written: string): Value | Problem | null {
  const cell = written === '' ? '' : unwrapped(unpadded(written));
  if (cell === '') return column.required && !column.mayBeEmpty ? EMPTY_CELL : null;
  if (cell.length > LONGEST_CELL)
    return cellProblem(cell, `is longer than ${LONGEST_CELL} characters.`, `ima više od ${LONGEST_CELL} znakova.`);
  if (cell.startsWith(NO_VALUE)) {
    return cellProblem(
      cell.slice(1),
      'is a formula that failed or was never worked out. Correct it in a spreadsheet, and save the workbook again.',
      'je formula koja nije uspjela ili nije izračunata. Ispravite je u tabličnom programu i ponovno spremite radnu knjigu.',
    );
  }
  if (isGarbled(cell)) {
    return cellProblem(
      cell,
      'has garbled letters: the file mixes encodings. Save all of it as UTF-8.',
      'ima iskrivljena slova: datoteka miješa kodiranja. Spremite je cijelu kao UTF-8.',
    );
  }
  if (/\p{Cc}/u.test(cell)) {
    return cellProblem(
      cell,
      'holds a line break, a tab or another control character. Remove it, or look for a quotation mark left open.',
      'sadrži prijelom retka, tabulator ili drugi kontrolni znak. Uklonite ga ili potražite nezatvoren navodnik.',
    );
  }
  const value = column.read(cell);
  if (!(value instanceof Problem)) return value;
  // Only a cell that fails loses them: a name may need its joiners, and a record's id must stay the one that was stored.
  const visible = withoutInvisibles(cell);
  return visible === cell ? value : readCell(column, visible);
}

/** V8 keeps a part of a text as a view of the whole, so a short cell would hold all the rows around it in memory. */
function copyOf(cell: string): string {
  return ` ${cell}`.slice(1);
}

function unpadded(cell: string): string {
  let from = 0;
  let to = cell.length;
  while (from < to && PADDING.test(cell.charAt(from))) from++;
  while (from < to && PADDING.test(cell.charAt(to - 1))) to--;
  return cell.slice(from, to);
}

function unwrapped(cell: string): string {
  return WRAPPED.test(cell) ? cell.replace(WRAPPED, '$1$2').trim() : cell;
}

/** Under a header, empty cells at the end may be left off or added: spreadsheets do both. */
function wrongWidth(cells: Cells, { header, headerRow, grid: { delimiter } }: Layout): Problem | null {
  if (delimiter === null) return null;
  if (headerRow === 0) {
    if (cells.length >= header.length) return null;
    return new Problem(
      `This format has at least ${header.length} cells in a row, and this row has ${cells.length}.`,
      `Najmanji broj ćelija u retku ovog formata je ${header.length}, a ovdje ih je ${cells.length}.`,
    );
  }
  if (cells.length <= header.length) return null;
  if (isEmptyRow(cells.slice(header.length)) && !(delimiter === ',' && maySplitAnAmount(cells))) return null;
  return new Problem(
    `The row has ${cells.length} cells and the header ${header.length}. Put quotation marks around a value that holds the delimiter, such as "12,50".`,
    `Broj ćelija u retku je ${cells.length}, a u zaglavlju ${header.length}. Vrijednost koja sadrži razdjelnik stavite u navodnike, npr. "12,50".`,
  );
}

function maySplitAnAmount(cells: Cells): boolean {
  return cells.some((cell, place) => /^\d{1,2}$/.test(cell) && /^\d{1,9}$/.test(cells[place - 1] ?? ''));
}
