import { printable } from '../../values/spelling';
import type { Language } from '../../values/text';
import { type CellKind, isDate, type SheetColumn } from './table';
import { DECLARATION, HEADING_STYLE, MAIN, styleOf } from './workbook-parts';

const DAY = 86_400_000;
/** The serial number of 1 January 1970. */
const UNIX_EPOCH = 25_569;
const WIDTHS: Record<CellKind, number> = {
  text: 16,
  number: 13,
  amount: 13,
  precise: 13,
  day: 12,
  month: 10,
  time: 20,
};
/** For bold letters and the filter's button. */
const HEADING_MARGIN = 5;
const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

/** One sheet's XML, a piece at a time. Text is written in its cell, as a table of shared texts would grow without end. */
export class Worksheet<Row> {
  rowCount = 1;
  private readonly letters: readonly string[];

  constructor(
    private readonly columns: readonly SheetColumn<Row>[],
    private readonly language: Language,
  ) {
    this.letters = columns.map((_, place) => lettersOf(place));
  }

  /** Of the header and the rows so far. */
  get range(): string {
    return `$A$1:$${this.letters.at(-1) ?? 'A'}$${this.rowCount}`;
  }

  /** A column has its cells' style, so that what is typed into an empty cell of text stays text. */
  start(): string {
    const { columns, language, letters } = this;
    const widths = columns.map(([heading, kind, , width = WIDTHS[kind]], place) => {
      const fitting = Math.max(width, heading[language].length + HEADING_MARGIN);
      return `<col min="${place + 1}" max="${place + 1}" width="${fitting}" style="${styleOf(kind)}" customWidth="1"/>`;
    });
    const headings = columns.map(([heading], place) =>
      textCell(`${letters[place]}1`, HEADING_STYLE, heading[language]),
    );
    return `${DECLARATION}<worksheet xmlns="${MAIN}">${FROZEN_HEADER}<cols>${widths.join('')}</cols><sheetData><row r="1">${headings.join('')}</row>`;
  }

  rows(rows: readonly Row[]): string {
    return rows
      .map((row) => {
        const number = ++this.rowCount;
        const cells = this.columns.map(([, kind, cell], place) =>
          cellOf(`${this.letters[place]}${number}`, kind, cell(row)),
        );
        return `<row r="${number}">${cells.join('')}</row>`;
      })
      .join('');
  }

  end(): string {
    const range = this.range.replaceAll('$', '');
    // Excel would otherwise flag each text of digits, and offer to make it a number.
    return `</sheetData><autoFilter ref="${range}"/><ignoredErrors><ignoredError sqref="${range}" numberStoredAsText="1"/></ignoredErrors></worksheet>`;
  }
}

function cellOf(reference: string, kind: CellKind, cell: string | null | undefined): string {
  if (!cell) return '';
  if (kind === 'text') return textCell(reference, styleOf(kind), cell);
  const value = isDate(kind)
    ? Date.parse(kind === 'time' ? `${cell.replace(' ', 'T')}Z` : cell) / DAY + UNIX_EPOCH
    : cell;
  return `<c r="${reference}" s="${styleOf(kind)}"><v>${value}</v></c>`;
}

/** A spreadsheet reads `_x0041_` as a letter's code, unless its first underscore is itself written so. */
function textCell(reference: string, style: number, text: string): string {
  const escaped = printable(text).replace(/[&<>]|_(?=x[\da-f]{4}_)/gi, (mark) =>
    mark === '_' ? '_x005F_' : `&#${mark.charCodeAt(0)};`,
  );
  return `<c r="${reference}" s="${style}" t="inlineStr"><is><t>${escaped}</t></is></c>`;
}

function lettersOf(place: number): string {
  return (place >= 26 ? lettersOf(Math.floor(place / 26) - 1) : '') + String.fromCharCode(65 + (place % 26));
}
