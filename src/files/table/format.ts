import type { Text } from '../../values/text';
import type { Cells } from './cell-rows';
import type { Problem } from './problem';

/** Reads a cell that is trimmed and not empty. */
export type CellReader<Value> = (cell: string) => Value | Problem;

export interface Column<Value> {
  /** As messages and the docs spell it. A header may differ in case, accents, spaces and punctuation. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly required: boolean;
  /** The header must name it, though a row need not fill it. */
  readonly mayBeEmpty?: boolean;
  /** The cell is handed on as it stands, also when it is empty, for `readCell` to read later. */
  readonly verbatim?: boolean;
  /** For one that most files need: what to add when a header is refused, and lacks this too. */
  readonly whenLacking?: Text;
  readonly read: CellReader<Value>;
}

export type Columns = Readonly<Record<string, Column<unknown>>>;

export type Values<Of extends Columns> = {
  readonly [Key in keyof Of]: Of[Key] extends Column<infer Value> ? Value : never;
};

/** How a file's header differs from its format. */
export interface HeaderFit {
  readonly absent: readonly Column<unknown>[];
  /** The headings that name no column. */
  readonly ignored: readonly string[];
}

export interface TableFormat<Of extends Columns, Item> {
  readonly columns: Of;
  /** For a file without a header: the name of the column in each place. Further cells are ignored. */
  readonly order?: readonly string[];
  /** With `order`: whether a row plainly has its cells in other places. */
  readonly isOutOfOrder?: (cells: Cells) => boolean;
  /** For rows that belong together: the column that says to what, which is told also of a row with an error. */
  readonly groupedBy?: Column<string>;
  /** Hears of the header, before the first row. */
  readonly onHeader?: (fit: HeaderFit) => void;
  /** Makes the record, and checks what takes more than one cell. */
  readonly assemble: (values: Values<Of>) => Item | Problem;
}

/** The header must name it, and every row must fill it. */
export function required<Value>(name: string, read: CellReader<Value>, ...aliases: string[]): Column<Value> {
  return { name, aliases, required: true, read };
}

/** The header must name it. Null where the cell is empty. */
export function mayBeEmpty<Value>(name: string, read: CellReader<Value>, ...aliases: string[]): Column<Value | null> {
  return { name, aliases, required: true, mayBeEmpty: true, read };
}

/** Null where the column is missing or the cell is empty. */
export function optional<Value>(name: string, read: CellReader<Value>, ...aliases: string[]): Column<Value | null> {
  return { name, aliases, required: false, read };
}

/** Null only where the column is missing. */
export function verbatim(name: string, ...aliases: string[]): Column<string | null> {
  return { name, aliases, required: false, verbatim: true, read: (cell) => cell };
}
