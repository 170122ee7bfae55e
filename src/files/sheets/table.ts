import type { Text } from '../../values/text';

export const SHEET_FORMATS = ['csv', 'xlsx'] as const;
export type SheetFormat = (typeof SHEET_FORMATS)[number];

/**
 * What a column holds, and so how its cells are given: any number as `1234.5`, a day or a month as `2026-03-01`, and a
 * time as `2026-03-01 14:05:00` on the operator's clocks.
 */
export type CellKind = 'text' | 'number' | 'amount' | 'precise' | 'day' | 'month' | 'time';

export function isDate(kind: string): boolean {
  return kind === 'day' || kind === 'month' || kind === 'time';
}

/** The width is in characters, where the kind's usual one does not suit. */
export type SheetColumn<Row> = readonly [
  heading: Text,
  kind: CellKind,
  cell: (row: Row) => string | null | undefined,
  width?: number,
];

/** What is written for a spreadsheet, in either format. */
export interface SheetTable<Row> {
  readonly columns: readonly SheetColumn<Row>[];
  /** Each is asked for only when the reader has taken the one before. */
  readonly batches: Iterable<readonly Row[]> | AsyncIterable<readonly Row[]>;
}
