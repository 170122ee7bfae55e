import { printable } from '../../values/spelling';
import { joinText, type Language } from '../../values/text';
import { drawable, piecesFromLeft } from './lettering';
import { COLOURS, leadingOf, PAGE, SMALL, type Style } from './style';
import { PAGE_WORDS } from './words';

/** A stretch of the page's width. */
export interface Span {
  readonly x: number;
  readonly width: number;
  readonly right?: boolean;
}

export interface Box extends Span {
  readonly y: number;
  readonly height: number;
}

export const FULL_WIDTH: Span = { x: PAGE.left, width: PAGE.width };

/** The page being written, with a cursor that only moves down. A page that is left is never returned to. */
export class Sheet {
  y = PAGE.top;
  pages = 0;

  constructor(
    private readonly pdf: PDFKit.PDFDocument,
    readonly language: Language,
    private readonly footer: string,
    /** Null on the sheet that finds it out, which measures everything and draws nothing. */
    private readonly pageCount: number | null,
  ) {
    this.turnPage();
  }

  /** Turns the page unless so much still fits on it, and tells whether it did. */
  makeRoom(height: number): boolean {
    if (this.y + height <= PAGE.bottom) return false;
    this.turnPage();
    return true;
  }

  /** One line, cut short with an ellipsis where it would not fit. */
  write(written: string, span: Span, y: number, style: Style): void {
    this.put(this.clip(written, span.width, style), span, y, style);
  }

  /** As many lines as it takes. Answers with where the next would go. */
  paragraph(written: string, span: Span, y: number, style: Style): number {
    const lines = this.wrap(written, span.width, style);
    lines.forEach((line, index) => this.put(line, span, y + index * leadingOf(style), style));
    return y + lines.length * leadingOf(style);
  }

  /** A line that is known to fit. */
  put(line: string, span: Span, y: number, style: Style): void {
    if (line === '' || this.pageCount === null) return;
    this.pdf.font(style.font).fontSize(style.size).fillColor(style.colour);
    let x = span.right ? span.x + span.width - this.pdf.widthOfString(line) : span.x;
    const pieces = piecesFromLeft(line);
    for (const piece of pieces) {
      this.pdf.text(piece, x, y, { lineBreak: false });
      if (pieces.length > 1) x += this.pdf.widthOfString(piece);
    }
  }

  widthOf(line: string, style: Style): number {
    return this.pdf.font(style.font).fontSize(style.size).widthOfString(line);
  }

  wrap(written: string, width: number, style: Style): string[] {
    this.pdf.font(style.font).fontSize(style.size);
    const lines: string[] = [];
    let line = '';
    const whole = drawable(this.pdf, printable(written));
    if (this.pdf.widthOfString(whole) <= width) return whole === '' ? [] : [whole];
    for (const word of whole.split(' ')) {
      if (line !== '' && this.pdf.widthOfString(`${line} ${word}`) <= width) {
        line += ` ${word}`;
        continue;
      }
      if (line !== '') lines.push(line);
      line = word;
      while (this.pdf.widthOfString(line) > width) {
        const start = this.longestStart(line, width);
        lines.push(start);
        line = line.slice(start.length);
      }
    }
    return [...lines, line];
  }

  fill(span: Span, y: number, height: number, colour: string, radius = 0): void {
    if (this.pageCount === null) return;
    if (radius > 0) this.pdf.roundedRect(span.x, y, span.width, height, radius);
    else this.pdf.rect(span.x, y, span.width, height);
    this.pdf.fill(colour);
  }

  rule(y: number, colour = COLOURS.rule): void {
    this.fill(FULL_WIDTH, y, 0.5, colour);
  }

  /** As one shape, so that no seam shows where two boxes touch. */
  blacken(boxes: readonly Box[], left: number, top: number): void {
    if (this.pageCount === null) return;
    for (const { x, y, width, height } of boxes) this.pdf.rect(left + x, top + y, width, height);
    this.pdf.fill('black');
  }

  private clip(written: string, width: number, style: Style): string {
    const [first = '', ...more] = this.wrap(written, width, style);
    if (more.length === 0) return first;
    return `${this.longestStart(drawable(this.pdf, printable(written)), width - style.size)}…`;
  }

  /** In the font that was last set, and never empty. */
  private longestStart(line: string, width: number): string {
    let start = '';
    let taken = 0;
    for (const letter of line) {
      taken += this.pdf.widthOfString(letter);
      if (start !== '' && taken > width) break;
      start += letter;
    }
    return start;
  }

  private turnPage(): void {
    this.pages++;
    this.y = PAGE.top;
    if (this.pageCount === null) return;
    this.pdf.addPage({ size: 'A4', margin: 0 });
    this.rule(PAGE.footer - 6);
    this.write(this.footer, { x: PAGE.left, width: PAGE.width - 90 }, PAGE.footer, SMALL);
    const place = joinText([PAGE_WORDS.page, this.pages, PAGE_WORDS.of, this.pageCount], ' ');
    this.put(place[this.language], { ...FULL_WIDTH, right: true }, PAGE.footer, SMALL);
  }
}
