import { Parser, type ParseResult } from 'papaparse';
import { Problem, UnreadableFile } from './problem';

export const DELIMITERS = [',', ';', '\t', '|'] as const;
export type Delimiter = (typeof DELIMITERS)[number];
export type Cells = readonly string[];

/** Starts a workbook's cell that holds an error, such as `#N/A`, in place of a value. No XML can hold this character. */
export const NO_VALUE = '\uFFFF';

const LONGEST_ROW = 64 * 1024;

const BAD_QUOTES = new Problem(
  'A quotation mark opens a cell and is not closed at its end, so the cell may have taken in the rows below it. Close or remove the mark, and send the file again.',
  'Navodnik otvara ćeliju, a nije zatvoren na njezinu kraju, pa je ćelija možda zahvatila retke ispod sebe. Zatvorite ga ili uklonite i ponovno pošaljite datoteku.',
);

/** The first rows of a sample that may end anywhere. */
export function firstRows(sample: string, delimiter: Delimiter, count: number): Cells[] {
  return split(sample, delimiter, 'last').data.slice(0, count);
}

/** Splits text into rows, a batch for each piece of it. Empty rows are kept, so that rows can be counted. */
export async function* cellRows(
  pieces: AsyncIterable<string>,
  delimiter: Delimiter,
): AsyncGenerator<(Cells | Problem)[], void> {
  let unfinished = '';
  for await (const piece of pieces) {
    const written = unfinished + piece;
    const result = split(written, delimiter, 'more');
    unfinished = written.slice(result.meta.cursor);
    yield rowsOf(result);
    if (unfinished.length > LONGEST_ROW) {
      throw new UnreadableFile(
        'The row is longer than 64 KB. Look for a quotation mark that is not closed.',
        'Redak je dulji od 64 KB. Potražite navodnik koji nije zatvoren.',
      );
    }
  }
  const last = split(unfinished, delimiter, 'last');
  if (last.errors.length > 0) throw new UnreadableFile(BAD_QUOTES.cause.en, BAD_QUOTES.cause.hr);
  yield last.data;
}

/** The parser takes one kind of line ending, and a file that was pieced together has several. */
export async function* withLineFeeds(pieces: AsyncIterable<string>): AsyncGenerator<string, void> {
  let afterReturn = false;
  for await (const piece of pieces) {
    yield piece.slice(afterReturn && piece.startsWith('\n') ? 1 : 0).replace(/\r\n?/g, '\n');
    afterReturn = piece.endsWith('\r');
  }
}

function split(written: string, delimiter: Delimiter, piece: 'more' | 'last'): ParseResult<string[]> {
  return new Parser({ delimiter, newline: '\n' }).parse(written, 0, piece === 'more') as ParseResult<string[]>;
}

function rowsOf({ data, errors }: ParseResult<string[]>): (Cells | Problem)[] {
  const broken = new Set(errors.map((error) => error.row));
  return data.map((cells, index) => (broken.has(index) ? BAD_QUOTES : cells));
}
