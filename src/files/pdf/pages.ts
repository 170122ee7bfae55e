import { isSliceOver } from '../../store/turns';
import type { Day } from '../../values/calendar';
import type { Language } from '../../values/text';
import { Sheet } from './sheet';

const ROWS_BETWEEN_FORGETTING = 500;

/** For the foot of each page, and the file's own properties. */
export interface Imprint {
  /** Such as `Invoice HT-2026-000001`. */
  readonly title: string;
  readonly author: string;
  readonly issuedOn: Day;
  readonly language: Language;
}

interface FontCaches {
  readonly _fontFamilies?: Readonly<Record<string, { layoutCache?: unknown }>>;
}

/** Loading them takes the thread for some tenths of a second, so a server does it before it listens. */
export async function loadPdfLibraries(): Promise<void> {
  await Promise.all([import('pdfkit'), import('bwip-js')]);
}

/**
 * The PDF's bytes. Whenever `draw` pauses, the pages that it has finished are handed on and forgotten. The first of them
 * already says how many there are, so `draw` is run twice, first only to count, and must do the same both times.
 */
export async function* pagesOf(
  { title, author, issuedOn, language }: Imprint,
  draw: (sheet: Sheet) => Iterable<void>,
): AsyncGenerator<Buffer> {
  // Loaded here, so that a command that makes no PDF does not pay for it.
  const { default: PdfDocument } = await import('pdfkit');
  const pdf = new PdfDocument({
    autoFirstPage: false,
    // None to start with: the standard fonts have no č, ć or đ, and a file named here too is read again at each use.
    font: '',
    lang: language,
    displayTitle: true,
    // Dated by the document and not by the clock, so that the same document gives the same bytes.
    info: { Title: title, Author: author, Creator: 'Timski', CreationDate: new Date(issuedOn) },
  });
  pdf.registerFont('regular', require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf'));
  pdf.registerFont('bold', require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf'));

  const footer = `${title} · ${author}`;
  const counting = new Sheet(pdf, language, footer, null);
  yield* bytesDuring(pdf, draw(counting));
  yield* bytesDuring(pdf, draw(new Sheet(pdf, language, footer, counting.pages)));
  pdf.end();
  yield* pdf as AsyncIterable<Buffer>;
}

/** Counting finishes no page, so there are empty parts too, between which other requests run. */
function* bytesDuring(pdf: PDFKit.PDFDocument, drawing: Iterable<void>): Generator<Buffer> {
  const pauses = drawing[Symbol.iterator]();
  for (let rows = 1; !pauses.next().done; rows++) {
    if (rows % ROWS_BETWEEN_FORGETTING === 0) forgetWords(pdf as FontCaches);
    const finished = pdf.read() as Buffer | null;
    if (finished || isSliceOver()) yield finished ?? Buffer.alloc(0);
  }
}

/** PDFKit keeps about 3 KB for each word that it has set, and every number is a new word. It has no call to drop them. */
function forgetWords(pdf: FontCaches): void {
  for (const font of Object.values(pdf._fontFamilies ?? {})) font.layoutCache = Object.create(null);
}
