import { distance } from 'fastest-levenshtein';
import { joinText } from '../../values/text';
import type { Cells } from './cell-rows';
import type { Column, HeaderFit } from './format';
import { type Grid, type OpenTable, ROWS_SEARCHED } from './grid';
import { cellProblem, Problem } from './problem';

/** Where things are in one file. */
export interface Layout {
  readonly grid: Grid;
  /** From 1; 0 in a file without a header. */
  readonly headerRow: number;
  readonly header: Cells;
  readonly places: ReadonlyMap<Column<unknown>, number>;
}

export interface NoLayout {
  readonly row: number;
  readonly problem: Problem;
}

/** The header is the first row that names the most required columns, under any delimiter. What is above it is a title. */
export function findHeader({ grids }: OpenTable, columns: readonly Column<unknown>[]): Layout | NoLayout {
  const needed = columns.filter((column) => column.required);
  const missingFrom = (layout: Layout): number => needed.filter((column) => !layout.places.has(column)).length;
  const [best] = grids
    .flatMap((grid) => grid.firstRows.map((header, index) => layOut(columns, grid, header, index + 1)))
    .filter((layout) => layout.places.size > 0)
    .sort((one, other) => missingFrom(one) - missingFrom(other) || one.headerRow - other.headerRow);
  if (!best) return { row: 1, problem: withHints(noHeader(needed, grids[0]), columns) };
  const fit = fitOf(best, columns);
  const problem = misspelt(fit) ?? lacking(fit) ?? doubled(best, columns);
  return problem ? { row: best.headerRow, problem } : best;
}

/** Without a header, the delimiter is the one that makes the most rows wide enough. */
export function fixedLayout(
  { grids }: OpenTable,
  columns: readonly Column<unknown>[],
  order: readonly string[],
  isOutOfOrder: (cells: Cells) => boolean = () => false,
): Layout | NoLayout {
  const fits = grids.map(({ firstRows }) => firstRows.filter((cells) => cells.length >= order.length).length);
  const grid = grids[fits.indexOf(Math.max(...fits))] ?? grids[0];
  const rows = grid.firstRows;
  const filled = rows.filter((cells) => cells.filter(Boolean).length > 1);
  const strays = filled.filter(isOutOfOrder);
  // A few such rows are errors of their own. Most of them are a file of another layout.
  if (strays.length * 2 <= filled.length) return layOut(columns, grid, order, 0);
  return { row: rows.findIndex(isOutOfOrder) + 1, problem: otherOrder(order) };
}

export function fitOf({ header, places }: Layout, columns: readonly Column<unknown>[]): HeaderFit {
  return {
    absent: columns.filter((column) => !places.has(column)),
    ignored: header.filter((heading) => heading.trim() && !columns.some((column) => names(heading, column))),
  };
}

/** Files that were joined together repeat their header. */
export function repeatsHeader(cells: Cells, layout: Layout): boolean {
  return [...layout.places].every(([column, place]) => names(cells[place] ?? '', column));
}

/** What is left of a word without its case, accents, spaces and punctuation. */
export function bare(word: string): string {
  return word
    .toLowerCase()
    .normalize('NFKD')
    .replaceAll('đ', 'd')
    .replace(/[^a-z0-9]/g, '');
}

function layOut(columns: readonly Column<unknown>[], grid: Grid, header: Cells, headerRow: number): Layout {
  const headings = header.map(bare);
  const placeOf = (column: Column<unknown>): number => {
    const spellings = spellingsOf(column);
    return headings.findIndex((heading) => spellings.includes(heading));
  };
  const places = columns.map((column) => [column, placeOf(column)] as const).filter(([, place]) => place >= 0);
  return { grid, headerRow, header, places: new Map(places) };
}

function spellingsOf(column: Column<unknown>): string[] {
  return [column.name, ...column.aliases].map(bare);
}

function names(heading: string, column: Column<unknown>): boolean {
  return spellingsOf(column).includes(bare(heading));
}

/** Unknown columns are ignored, which for a misspelt one would drop its values without a word. */
function misspelt({ absent, ignored }: HeaderFit): Problem | null {
  for (const { name } of absent) {
    const slips = name.length > 8 ? 2 : 1;
    const near = ignored.find((heading) => distance(bare(heading), bare(name)) <= slips);
    if (near === undefined) continue;
    return cellProblem(
      near,
      `looks like a misspelling of ${name}. Correct it, or give the column a name that is plainly different.`,
      `nalikuje na pogrešno napisan naziv ${name}. Ispravite ga ili stupcu dajte posve drukčiji naziv.`,
    );
  }
  return null;
}

function lacking({ absent }: HeaderFit): Problem | null {
  const missing = absent.flatMap(({ name, required }) => (required ? name : [])).join(', ');
  if (!missing) return null;
  return withHints(new Problem(`The header lacks ${missing}.`, `U zaglavlju nedostaje: ${missing}.`), absent);
}

function withHints({ cause }: Problem, absent: readonly Column<unknown>[]): Problem {
  const { en, hr } = joinText([cause, ...absent.flatMap(({ whenLacking }) => whenLacking ?? [])], ' ');
  return new Problem(en, hr);
}

function doubled({ header }: Layout, columns: readonly Column<unknown>[]): Problem | null {
  const twice = columns.find((column) => header.filter((heading) => names(heading, column)).length > 1);
  if (!twice) return null;
  return new Problem('The header names it twice. Keep one.', 'Zaglavlje ga navodi dvaput. Zadržite jedan.', twice.name);
}

function otherOrder(order: readonly string[]): Problem {
  const list = order.join(', ');
  return new Problem(
    `The file has another layout: its columns are not in the order of this format, which is ${list}. Export it with these columns first.`,
    `Datoteka ima drukčiji raspored: stupci nisu u redoslijedu ovog formata, a to je ${list}. Izvezite je tako da ti stupci budu prvi.`,
  );
}

function noHeader(needed: readonly Column<unknown>[], { delimiter }: Grid): Problem {
  const list = needed.map((column) => column.name).join(', ');
  const [english, croatian] = delimiter === null ? [' of the first sheet', ' prvog lista'] : ['', ''];
  return new Problem(
    `There is no header in the first ${ROWS_SEARCHED} rows${english}. It must name ${list}.`,
    `U prvih ${ROWS_SEARCHED} redaka${croatian} nema zaglavlja. Ono mora navesti: ${list}.`,
  );
}
