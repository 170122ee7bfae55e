import { type ByteSource, contentOf, prepend } from './bytes';
import { cellRows, type Cells, type Delimiter, DELIMITERS, firstRows, withLineFeeds } from './cell-rows';
import { decode } from './encoding';
import type { Problem } from './problem';
import { isZip } from './workbook/archive';
import { workbookRows } from './workbook/workbook';

export const ROWS_SEARCHED = 50;
const SAMPLE_LENGTH = 16 * 1024;

/** One way to take a file for rows of cells. Text has one for each delimiter, and a workbook just one. */
export interface Grid {
  /** Null in a workbook, whose cells cannot have shifted. */
  readonly delimiter: Delimiter | null;
  readonly firstRows: readonly Cells[];
  /** In batches, from the first row on, the empty ones too. Only one of a file's grids can be read. */
  rows(): AsyncIterable<readonly (Cells | Problem)[]>;
}

export interface OpenTable {
  readonly grids: readonly [Grid, ...Grid[]];
  close(): Promise<unknown>;
}

/** A workbook or CSV, told apart by the first bytes. */
export async function openTable(source: ByteSource, mostBytes: number): Promise<OpenTable> {
  const blocks = contentOf(source, mostBytes);
  const first = await blocks.next();
  const content = prepend(first.done ? [] : [first.value], blocks);
  return !first.done && isZip(first.value) ? openWorkbook(content, mostBytes) : openText(content);
}

async function openWorkbook(content: AsyncIterable<Buffer>, mostBytes: number): Promise<OpenTable> {
  const batches = workbookRows(content, mostBytes);
  const sample = await takeSample(batches, ROWS_SEARCHED);
  const firstRows = sample.flat().slice(0, ROWS_SEARCHED);
  return {
    grids: [{ delimiter: null, firstRows, rows: () => prepend(sample, batches) }],
    close: () => batches.return(),
  };
}

async function openText(content: AsyncIterable<Buffer>): Promise<OpenTable> {
  const pieces = withLineFeeds(decode(content));
  const sample = (await takeSample(pieces, SAMPLE_LENGTH)).join('');
  const gridOf = (delimiter: Delimiter): Grid => ({
    delimiter,
    firstRows: firstRows(sample, delimiter, ROWS_SEARCHED),
    rows: () => cellRows(prepend([sample], pieces), delimiter),
  });
  const [usual, ...others] = DELIMITERS;
  return { grids: [gridOf(usual), ...others.map(gridOf)], close: () => pieces.return() };
}

async function takeSample<Piece extends { length: number }>(
  pieces: AsyncIterator<Piece, void>,
  length: number,
): Promise<Piece[]> {
  const sample: Piece[] = [];
  for (let taken = 0; taken < length;) {
    const piece = await pieces.next();
    if (piece.done) break;
    sample.push(piece.value);
    taken += piece.value.length;
  }
  return sample;
}
