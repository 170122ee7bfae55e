import type { BillingDocument, Numbering } from '../../../book/ledger-rows';
import type { Language, Text } from '../../../values/text';
import { Sheet } from './sheet';

const ROWS_BETWEEN_FORGETTING = 500;

interface FontCaches {
  readonly _fontFamilies?: Readonly<Record<string, { layoutCache?: unknown }>>;
}

/** The PDF's bytes. Whenever `draw` pauses, the pages that it has finished are handed on and forgotten. */
export async function* pagesOf(
  document: BillingDocument & Numbering,
  kind: Text,
  language: Language,
  draw: (sheet: Sheet) => Iterable<void>,
): AsyncGenerator<Buffer> {
  // Loaded here, so that a server that is never asked for a PDF does not pay for it.
  const { default: PdfDocument } = await import('pdfkit');
  const title = `${kind[language]} ${document.number}`;
  const pdf = new PdfDocument({
    autoFirstPage: false,
    // None to start with: the standard fonts have no č, ć or đ, and a file named here too is read again at each use.
    font: '',
    lang: language,
    displayTitle: true,
    // Dated by the document and not by the clock, so that the same document gives the same bytes.
    info: { Title: title, Author: document.seller.name, Creator: 'Timski', CreationDate: new Date(document.issuedOn) },
  });
  pdf.registerFont('regular', require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf'));
  pdf.registerFont('bold', require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf'));

  const pauses = draw(new Sheet(pdf, language, `${title} · ${document.seller.name}`))[Symbol.iterator]();
  for (let rows = 1; !pauses.next().done; rows++) {
    if (rows % ROWS_BETWEEN_FORGETTING === 0) forgetWords(pdf as FontCaches);
    const finished = pdf.read() as Buffer | null;
    if (finished) yield finished;
  }
  pdf.end();
  yield* pdf as AsyncIterable<Buffer>;
}

/** PDFKit keeps about 3 KB for each word that it has set, and every number is a new word. It has no call to drop them. */
function forgetWords(pdf: FontCaches): void {
  for (const font of Object.values(pdf._fontFamilies ?? {})) font.layoutCache = Object.create(null);
}
