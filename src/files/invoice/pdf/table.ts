import type { Currency } from '../../../values/money';
import type { Language } from '../../../values/text';
import type { Price } from '../../../values/vat';
import { figure } from '../spelling';
import { WORDS } from '../words';
import { FULL_WIDTH, type Sheet, type Span } from './sheet';
import { BODY, CAPTION, COLOURS, HEADING, leadingOf, PAGE, SMALL, STRONG, type Style } from './style';

const PADDING = 3;
const GUTTER = 4;
export const ROW_HEIGHT = leadingOf(BODY) + 2 * PADDING;
const AMOUNT_WIDTH = 72;

export interface TableColumn {
  readonly heading: string;
  /** Left out on the one column that takes the rest of the width, and holds the notes. */
  readonly width?: number;
  readonly right?: boolean;
}

/** A table that goes on over pages, with its headings on each. Every table ends in the three figures of a price. */
export class PriceTable {
  private readonly columns: readonly TableColumn[];
  private readonly spans: readonly Span[];
  private readonly noteSpan: Span;
  private group: string | null = null;

  constructor(
    private readonly sheet: Sheet,
    columns: readonly TableColumn[],
  ) {
    this.columns = [...columns, ...priceColumns(sheet.language)];
    const rest = this.columns.reduce((left, column) => left - (column.width ?? 0), PAGE.width);
    let x = PAGE.left;
    this.spans = this.columns.map(({ width = rest, right }) => {
      x += width;
      return { x: x - width + GUTTER, width: width - 2 * GUTTER, right };
    });
    this.noteSpan = this.spans[columns.findIndex((column) => column.width === undefined)] ?? FULL_WIDTH;
    this.headings();
  }

  /** Starts the rows of one line. Its name is repeated on each page that they reach. */
  startGroup(name: string): void {
    this.group = null;
    this.makeRoom(4 * ROW_HEIGHT);
    this.group = name;
    this.groupName(name);
  }

  row(cells: readonly string[], price: Price, note = ''): void {
    this.draw(cells, price, note, BODY);
    this.sheet.rule(this.sheet.y);
  }

  /** Before the last row, so that the total does not stand alone on a page. */
  keepWithTotal(): void {
    this.makeRoom(4 * ROW_HEIGHT);
  }

  total(price: Price): void {
    this.group = null;
    this.makeRoom(ROW_HEIGHT);
    this.sheet.rule(this.sheet.y, COLOURS.ink);
    const name = WORDS.total[this.sheet.language];
    this.sheet.put(name, { x: PAGE.left + GUTTER, width: PAGE.width }, this.sheet.y + PADDING + 1, STRONG);
    this.draw([], price, '', STRONG);
  }

  private draw(cells: readonly string[], price: Price, note: string, style: Style): void {
    const { sheet } = this;
    const wrapped = this.spans
      .slice(0, cells.length)
      .map((span, place) => ({ span, lines: sheet.wrap(cells[place] ?? '', span.width, style) }));
    const notes = sheet.wrap(note, this.noteSpan.width, SMALL);
    const notesAt = PADDING + Math.max(1, ...wrapped.map(({ lines }) => lines.length)) * leadingOf(style);
    const height = notesAt + notes.length * leadingOf(SMALL) + PADDING;
    this.makeRoom(height);
    const top = sheet.y + PADDING + 1;
    for (const { span, lines } of wrapped) {
      lines.forEach((line, index) => sheet.put(line, span, top + index * leadingOf(style), style));
    }
    [price.net, price.vat, price.gross].forEach((amount, place) => {
      sheet.put(figure(amount, sheet.language), this.spans.at(place - 3) ?? FULL_WIDTH, top, style);
    });
    notes.forEach((line, index) => sheet.put(line, this.noteSpan, sheet.y + notesAt + index * leadingOf(SMALL), SMALL));
    sheet.y += height;
  }

  private makeRoom(height: number): void {
    if (!this.sheet.makeRoom(height)) return;
    this.headings();
    if (this.group !== null) this.groupName(this.group);
  }

  private headings(): void {
    const { sheet } = this;
    this.spans.forEach((span, place) =>
      sheet.put(this.columns[place]?.heading ?? '', span, sheet.y + PADDING, CAPTION),
    );
    sheet.y += ROW_HEIGHT - 2;
    sheet.rule(sheet.y, COLOURS.accent);
  }

  private groupName(name: string): void {
    const { sheet } = this;
    sheet.fill(FULL_WIDTH, sheet.y + 0.5, ROW_HEIGHT - 0.5, COLOURS.tint);
    sheet.write(name, { x: PAGE.left + GUTTER, width: PAGE.width - 2 * GUTTER }, sheet.y + PADDING + 1, STRONG);
    sheet.y += ROW_HEIGHT;
  }
}

/** A section's title, kept on one page with the first `height` points of the section. */
export function startSection(sheet: Sheet, title: string, currency: Currency | null, height = 5 * ROW_HEIGHT): void {
  if (!sheet.makeRoom(height + 36)) sheet.y += 16;
  sheet.put(title, FULL_WIDTH, sheet.y, HEADING);
  if (currency) {
    const note = `${WORDS.currency[sheet.language]}: ${currency}`;
    sheet.put(note, { x: PAGE.left, width: PAGE.width - GUTTER, right: true }, sheet.y + 4, SMALL);
  }
  sheet.y += 19;
}

function priceColumns(language: Language): TableColumn[] {
  return [WORDS.net, WORDS.vat, WORDS.gross].map((word) => ({
    heading: word[language],
    width: AMOUNT_WIDTH,
    right: true,
  }));
}
