import { type Text, text } from '../../values/text';

const LONGEST_QUOTATION = 40;

/** Why a cell or a row cannot be read. A class, so that it is told apart from any value that a cell may hold. */
export class Problem {
  readonly cause: Text;

  constructor(
    english: string,
    croatian: string,
    readonly column: string | null = null,
  ) {
    this.cause = text(english, croatian);
  }

  in(column: string): Problem {
    return new Problem(this.cause.en, this.cause.hr, column);
  }
}

export const EMPTY_CELL = new Problem('The cell is empty.', 'Ćelija je prazna.');

/** Ends the reading from within a stream. It never leaves `readTable`, which hands it on as a value. */
export class UnreadableFile extends Error {
  readonly problem: Problem;

  constructor(english: string, croatian: string) {
    super(english);
    this.problem = new Problem(english, croatian);
  }
}

export interface RowError {
  readonly column: string | null;
  /** Names the row, the column and the cause. */
  readonly message: Text;
  /** Nothing from this row on could be read. */
  readonly fatal: boolean;
}

export function rowError(row: number, { cause, column }: Problem, fatal: boolean): RowError {
  const place = column
    ? text(`Row ${row}, column ${column}`, `Redak ${row}, stupac ${column}`)
    : text(`Row ${row}`, `Redak ${row}`);
  return { column, fatal, message: text(`${place.en}: ${cause.en}`, `${place.hr}: ${cause.hr}`) };
}

/** A problem whose sentences start with the cell, cut short so that a huge cell makes no huge message. */
export function cellProblem(cell: string, english: string, croatian: string): Problem {
  const shown = JSON.stringify(cell.length > LONGEST_QUOTATION ? `${cell.slice(0, LONGEST_QUOTATION)}…` : cell);
  return new Problem(`${shown} ${english}`, `${shown} ${croatian}`);
}
