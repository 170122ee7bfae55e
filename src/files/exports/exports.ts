import type { Readable } from 'node:stream';
import type { z } from 'zod';
import { searchKey } from '../../values/search-key';
import { type Text, text } from '../../values/text';
import { csvOf } from '../sheets/csv';
import type { SheetFormat, SheetTable } from '../sheets/table';
import { xlsxOf } from '../sheets/xlsx';
import { LINES_SELECTION, linesSheet } from './lines';
import { type ExportSource, readSelection, type Selection } from './selection';
import { SPEND_SELECTION, spendSheet } from './spend';
import { USAGE_SELECTION, usageSheet } from './usage';

export interface ExportFile {
  /** Without its extension. */
  readonly name: string;
  /** The account's records are read only as the stream is. */
  open(format: SheetFormat): Readable;
}

/** Each throws where the selection is wrong, before anything is sent. */
export const EXPORTS = {
  lines: exportOf(text('Lines', 'Priključci'), LINES_SELECTION, linesSheet),
  usage: exportOf(text('Usage', 'Potrošnja'), USAGE_SELECTION, usageSheet),
  spend: exportOf(text('Spend', 'Troškovi'), SPEND_SELECTION, spendSheet),
};

export type ExportName = keyof typeof EXPORTS;

export function exportPath(name: string, format: SheetFormat): string {
  return `/exports/${name}.${format}`;
}

/** What a link's signature covers: all that selects data, in one order whatever order the link has. */
export function signedPart(path: string, selection: Selection): string {
  const query = new URLSearchParams(selection);
  query.sort();
  return `${path}?${query.toString()}`;
}

function exportOf<Shape extends z.ZodObject, Row>(
  title: Text,
  shape: Shape,
  tableOf: (source: ExportSource, selection: z.output<Shape>) => SheetTable<Row>,
): (source: ExportSource, selection: Selection) => ExportFile {
  return (source, selection) => {
    const { language, state } = source;
    const table = tableOf(source, readSelection(shape, selection));
    const dates = [selection.period, selection.from, selection.through].filter(Boolean);
    return {
      name: [searchKey(title[language]), ...(dates.length > 0 ? dates : [state.today])].join('_'),
      open: (format) => (format === 'csv' ? csvOf(table, language) : xlsxOf(table, language, title[language])),
    };
  };
}
