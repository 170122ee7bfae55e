import bidiFactory from 'bidi-js';

/** PDFKit has no call that tells which letters its current font has. */
interface CurrentFont {
  readonly _font: { readonly font: { hasGlyphForCodePoint(codePoint: number): boolean } };
}

const BEYOND_LATIN = /[^ -\u017F]/gu;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC]/;
/** A word that reads from the right, whose letters the font joins and turns round, or else one character with its marks. */
const PIECE = new RegExp(`(?:(?=\\p{L})${RIGHT_TO_LEFT.source}[\\p{M}\\u200C\\u200D]*)+|.\\p{M}*`, 'gu');

let bidi: ReturnType<typeof bidiFactory> | undefined;

/** With a question mark for each character that the current font lacks, which it would draw as an empty box. */
export function drawable(pdf: PDFKit.PDFDocument, written: string): string {
  const { font } = (pdf as unknown as CurrentFont)._font;
  return written.replace(BEYOND_LATIN, (character) => {
    if (font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)) return character;
    return INVISIBLE.test(character) ? '' : '?';
  });
}

/** A line in pieces to be set from left to right. PDFKit alone would put the words of an Arabic or Hebrew name backwards. */
export function piecesFromLeft(line: string): string[] {
  if (!RIGHT_TO_LEFT.test(line)) return [line];
  bidi ??= bidiFactory();
  const embedding = bidi.getEmbeddingLevels(line, 'ltr');
  const mirrored = bidi.getMirroredCharactersMap(line, embedding.levels);
  const byStart = new Map([...line.matchAll(PIECE)].map((match) => [match.index, match[0]]));
  return bidi.getReorderedIndices(line, embedding).flatMap((index) => mirrored.get(index) ?? byStart.get(index) ?? []);
}
