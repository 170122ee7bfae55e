import { giveWay, isSliceOver } from '../../store/turns';
import { type ByteSource, MOST_BYTES } from './bytes';
import type { Columns, TableFormat } from './format';
import { openTable, type OpenTable } from './grid';
import { findHeader, fitOf, fixedLayout, repeatsHeader } from './layout';
import { Problem, type RowError, rowError, UnreadableFile } from './problem';
import { groupReader, isEmptyRow, rowReader } from './row';

/** More than a whole sheet has. A few bytes of gzip can hold a billion, which would take minutes to pass over. */
const MOST_EMPTY_ROWS = 2_000_000;

/** `row` counts from 1 as a spreadsheet does, with the title, the header and empty rows. */
export type TableRow<Item> =
  | { readonly row: number; readonly record: Item; readonly error?: undefined; readonly group?: undefined }
  | { readonly row: number; readonly record?: undefined; readonly error: RowError; readonly group?: string };

/**
 * Streams the rows of a table in CSV or .xlsx, each as a record or an error. A file that cannot be read any further ends with a
 * fatal error. Only a failure of the source itself is thrown.
 */
export async function* readTable<Of extends Columns, Item>(
  source: ByteSource,
  format: TableFormat<Of, Item>,
  mostBytes = MOST_BYTES,
): AsyncGenerator<TableRow<Item>, void> {
  let table: OpenTable | undefined;
  let row = 0;
  let emptyRows = 0;
  try {
    table = await openTable(source, mostBytes);
    const columns = Object.values(format.columns);
    const layout = format.order
      ? fixedLayout(table, columns, format.order, format.isOutOfOrder)
      : findHeader(table, columns);
    if ('problem' in layout) {
      yield failed(layout.row, layout.problem, true);
      return;
    }
    format.onHeader?.(fitOf(layout, columns));
    const read = rowReader(format, layout);
    const groupOf = groupReader(format.groupedBy, layout);
    for await (const batch of layout.grid.rows()) {
      for (const cells of batch) {
        if (isSliceOver()) await giveWay();
        row++;
        if (row <= layout.headerRow) continue;
        if (cells instanceof Problem) {
          yield failed(row, cells, false);
        } else if (isEmptyRow(cells)) {
          if (++emptyRows > MOST_EMPTY_ROWS) throw tooManyEmptyRows();
        } else {
          emptyRows = 0;
          const record = read(cells);
          if (!(record instanceof Problem)) yield { row, record };
          else if (!repeatsHeader(cells, layout)) yield { ...failed(row, record, false), ...groupOf(cells) };
        }
      }
    }
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    yield failed(row + 1, error.problem, true);
  } finally {
    await table?.close();
  }
}

function failed(row: number, problem: Problem, fatal: boolean): { row: number; error: RowError } {
  return { row, error: rowError(row, problem, fatal) };
}

function tooManyEmptyRows(): UnreadableFile {
  return new UnreadableFile(
    'More than two million empty rows come before this one. Remove them.',
    'Ovom retku prethodi više od dva milijuna praznih redaka. Uklonite ih.',
  );
}
