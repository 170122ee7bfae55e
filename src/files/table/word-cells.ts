import { LONGEST_NAME } from '../../values/input';
import { withoutInvisibles } from '../../values/pasted-text';
import type { CellReader } from './format';
import { bare } from './layout';
import { cellProblem, Problem } from './problem';

const SCIENTIFIC = /^\d(?:[.,]\d+)?E\+\d+$|^\d[.,]\d+E\d+$/i;
const ANSWERS = new Map([
  ...['true', 'yes', 'y', 't', '1', 'da', 'd', 'istina', 'tocno'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', 'f', '0', 'ne', 'laz', 'netocno'].map((word) => [word, false] as const),
]);

export function textCell(cell: string): string | Problem {
  if (cell.length <= LONGEST_NAME) return cell.normalize();
  return cellProblem(cell, `is longer than ${LONGEST_NAME} characters.`, `ima više od ${LONGEST_NAME} znakova.`);
}

/** An id or a tax number: text that a spreadsheet may have taken for a number. */
export function identifierCell(cell: string): string | Problem {
  return lostDigits(cell) ?? textCell(cell);
}

/** Left as written, for `readPhoneNumber` to read in the operator's country. */
export function phoneNumberCell(cell: string): string | Problem {
  // A column formatted as a number gains decimals, which would pass for further digits.
  return identifierCell(withoutInvisibles(cell).replace(/^(\d{8,})[.,]0{1,2}$/, '$1'));
}

export function yesNoCell(cell: string): boolean | Problem {
  const answer = /^[\p{L}\p{M}]+$|^[01]$/u.test(cell) ? ANSWERS.get(bare(cell)) : undefined;
  return (
    answer ?? cellProblem(cell, 'is neither yes nor no. Write true or false.', 'nije ni da ni ne. Upišite da ili ne.')
  );
}

/** One of a few codes, in any case. `synonyms` are other words for them. */
export function choiceCell<Code extends string>(
  codes: readonly Code[],
  synonyms: Readonly<Record<string, Code>> = {},
): CellReader<Code> {
  const spellings = [...codes.map((code) => [code, code] as const), ...Object.entries(synonyms)];
  const bySpelling = new Map(spellings.map(([word, code]) => [word.toUpperCase(), code]));
  const list = codes.join(', ');
  return (cell) =>
    bySpelling.get(cell) ??
    bySpelling.get(cell.toUpperCase().replace(/[\s-]+/g, '_')) ??
    cellProblem(cell, `is not one of ${list}.`, `nije nijedno od: ${list}.`);
}

export function lostDigits(cell: string): Problem | null {
  if (!SCIENTIFIC.test(cell)) return null;
  return cellProblem(
    cell,
    'is a number that a spreadsheet shortened, and its last digits are lost. Format the column as text and take it from the original again.',
    'je broj koji je tablični program skratio, pa su mu zadnje znamenke izgubljene. Oblikujte stupac kao tekst i ponovno ga preuzmite iz izvornika.',
  );
}
