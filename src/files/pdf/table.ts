import type { Currency } from '../../values/money';
import { figure } from '../../values/spelling';
import type { Language } from '../../values/text';
import type { Price } from '../../values/vat';
import { FULL_WIDTH, type Sheet, type Span } from './sheet';
import { BODY, CAPTION, COLOURS, HEADING, leadingOf, PAGE, SMALL, STRONG, type Style } from './style';
import { PAGE_WORDS } from './words';

const GUTTER = 3;
const MOST_IN_SHORT_LIST = 60;

/** How closely a table is set. */
export interface Density {
  readonly size: number;
  /** Above and below a row's text. */
  readonly padding: number;
  readonly amountWidth: number;
}

const SUMMARY: Density = { size: BODY.size, padding: 2.5, amountWidth: 72 };
const SHORT_LIST: Density = { size: 8, padding: 2, amountWidth: 58 };
export const LONG_LIST: Density = { size: 7, padding: -0.3, amountWidth: 50 };

export function densityFor(rows: number): Density {
  return rows > MOST_IN_SHORT_LIST ? LONG_LIST : SHORT_LIST;
}

export function rowHeightOf({ size, padding }: Density): number {
  return leadingOf({ ...BODY, size }) + 2 * padding;
}

export interface TableColumn {
  readonly heading: string;
  /** Left out on the one column that takes the rest of the width, and holds the notes. */
  readonly width?: number;
  readonly right?: boolean;
  /** Rows that agree in this column stand together, with no rule between them, and it is written once on a page. */
  readonly once?: boolean;
}

/** A table that goes on over pages, with its headings on each. Every table ends in the three figures of a price. */
export class PriceTable {
  private readonly columns: readonly TableColumn[];
  private readonly spans: readonly Span[];
  private readonly notePlace: number;
  private readonly oncePlace: number;
  private readonly rowHeight: number;
  private readonly body: Style;
  private readonly strong: Style;
  private group: string | null = null;
  /** The cells of the row just above. Null under a heading. */
  private above: readonly string[] | null = null;

  constructor(
    private readonly sheet: Sheet,
    columns: readonly TableColumn[],
    private readonly density = SUMMARY,
  ) {
    this.columns = [...columns, ...priceColumns(sheet.language, density.amountWidth)];
    const rest = this.columns.reduce((left, column) => left - (column.width ?? 0), PAGE.width);
    let x = PAGE.left;
    this.spans = this.columns.map(({ width = rest, right }) => {
      x += width;
      return { x: x - width + GUTTER, width: width - 2 * GUTTER, right };
    });
    this.notePlace = columns.findIndex((column) => column.width === undefined);
    this.oncePlace = columns.findIndex((column) => column.once);
    this.rowHeight = rowHeightOf(density);
    this.body = { ...BODY, size: density.size };
    this.strong = { ...STRONG, size: density.size };
    this.headings();
  }

  /** Starts rows that belong together, perhaps with their subtotal. The name is repeated on each page that they reach. */
  startGroup(name: string, subtotal?: Price): void {
    this.group = null;
    this.makeRoom(4 * this.rowHeight);
    this.group = name;
    this.groupName(name, subtotal);
  }

  /** The note follows its cell where it fits on the same line, and otherwise goes under the row. */
  row(cells: readonly string[], price: Price, note = ''): void {
    const { sheet, body, oncePlace } = this;
    const continues = oncePlace >= 0 && this.above?.[oncePlace] === cells[oncePlace];
    const wrapped = this.spans.slice(0, cells.length).map((span, place) => ({
      span,
      lines: continues && place === oncePlace ? [] : sheet.wrap(cells[place] ?? '', span.width, body),
    }));
    const lineCount = Math.max(1, ...wrapped.map(({ lines }) => lines.length));
    const notes = this.layOutNote(note, wrapped[this.notePlace]?.lines ?? [], lineCount);
    const height = this.rowHeight + (lineCount - 1) * leadingOf(body) + notes.height;
    if (this.makeRoom(height) && continues) return this.row(cells, price, note);

    if (this.above && !continues) sheet.rule(sheet.y);
    const top = this.textTop();
    wrapped.forEach(({ span, lines }) => {
      lines.forEach((line, index) => sheet.put(line, span, top + index * leadingOf(body), body));
    });
    this.figures(price, body);
    notes.lines.forEach((line, index) =>
      sheet.put(line, notes.span, top + notes.top + index * leadingOf(SMALL), SMALL),
    );
    sheet.y += height;
    this.above = cells;
  }

  /** Before the last row, so that the total does not stand alone on a page. */
  keepWithTotal(): void {
    this.makeRoom(3 * this.rowHeight);
  }

  total(price: Price): void {
    const { sheet } = this;
    this.group = null;
    this.makeRoom(this.rowHeight + 2);
    sheet.rule(sheet.y, COLOURS.ink);
    sheet.y += 1;
    sheet.put(PAGE_WORDS.total[sheet.language], { ...FULL_WIDTH, x: PAGE.left + GUTTER }, this.textTop(), this.strong);
    this.figures(price, this.strong);
    sheet.y += this.rowHeight;
  }

  /** `top` is from that of the row's text, and `height` is what the note adds to the row. */
  private layOutNote(
    note: string,
    cell: readonly string[],
    lineCount: number,
  ): { lines: string[]; span: Span; top: number; height: number } {
    const { sheet, body } = this;
    const { x, width } = this.spans[this.notePlace] ?? FULL_WIDTH;
    const under = { x, width: PAGE.right - GUTTER - x };
    const lines = note === '' ? [] : sheet.wrap(note, under.width, SMALL);
    const taken = lines.length === 1 && cell.length === 1 ? sheet.widthOf(`${cell.join('')}  `, body) : Infinity;
    if (taken + sheet.widthOf(lines[0] ?? '', SMALL) <= width)
      return { lines, span: { x: x + taken, width: width - taken }, top: 0.93 * (body.size - SMALL.size), height: 0 };
    return { lines, span: under, top: lineCount * leadingOf(body), height: lines.length * leadingOf(SMALL) };
  }

  private figures(price: Price, style: Style): void {
    [price.net, price.vat, price.gross].forEach((amount, place) => {
      this.sheet.put(
        figure(amount, this.sheet.language),
        this.spans.at(place - 3) ?? FULL_WIDTH,
        this.textTop(),
        style,
      );
    });
  }

  private textTop(): number {
    return this.sheet.y + this.density.padding + 0.9;
  }

  private makeRoom(height: number): boolean {
    if (!this.sheet.makeRoom(height)) return false;
    this.headings();
    if (this.group !== null) this.groupName(this.group);
    return true;
  }

  private headings(): void {
    const { sheet } = this;
    const style = { ...CAPTION, size: Math.min(CAPTION.size, this.density.size) };
    this.spans.forEach((span, place) => sheet.put(this.columns[place]?.heading ?? '', span, sheet.y + 2, style));
    sheet.y += 14;
    sheet.rule(sheet.y - 0.5, COLOURS.accent);
    this.above = null;
  }

  private groupName(name: string, subtotal?: Price): void {
    const { sheet } = this;
    const width = PAGE.width - 2 * GUTTER - 3 * this.density.amountWidth;
    sheet.fill(FULL_WIDTH, sheet.y, this.rowHeight, COLOURS.tint);
    sheet.write(name, { x: PAGE.left + GUTTER, width }, this.textTop(), this.strong);
    if (subtotal) this.figures(subtotal, this.strong);
    sheet.y += this.rowHeight;
    this.above = null;
  }
}

/** A section's title, kept on one page with the first `height` points of the section. */
export function startSection(
  sheet: Sheet,
  title: string,
  currency: Currency | null,
  height = 5 * rowHeightOf(SUMMARY),
): void {
  if (!sheet.makeRoom(height + 36)) sheet.y += 16;
  sheet.put(title, FULL_WIDTH, sheet.y, HEADING);
  if (currency) {
    const note = `${PAGE_WORDS.currency[sheet.language]}: ${currency}`;
    sheet.put(note, { x: PAGE.left, width: PAGE.width - GUTTER, right: true }, sheet.y + 4, SMALL);
  }
  sheet.y += 19;
}

function priceColumns(language: Language, width: number): TableColumn[] {
  return [PAGE_WORDS.net, PAGE_WORDS.vat, PAGE_WORDS.gross].map((word) => ({
    heading: word[language],
    width,
    right: true,
  }));
}
