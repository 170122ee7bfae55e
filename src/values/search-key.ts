import { withoutInvisibles } from './pasted-text';

const LONGEST_KEY = 200;
/** Letters that Unicode does not take apart. The Icelandic ð is here because its capital is often typed for Đ. */
const PLAIN_LETTERS: Partial<Record<string, string>> = { đ: 'd', ð: 'd', ł: 'l', ø: 'o', ß: 'ss' };

/**
 * A name as it is searched and sorted: lower case, with č ć đ š ž read as c c d s z.
 * Accounts store theirs, so a change here needs a migration.
 */
export function searchKey(name: string): string {
  const plain = withoutInvisibles(name)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/\P{ASCII}/gu, (letter) => PLAIN_LETTERS[letter] ?? letter);
  return Array.from(plain.replace(/\s+/g, ' ').trim()).slice(0, LONGEST_KEY).join('');
}

/** Each must be found, in any order. */
export function searchWords(search: string): string[] {
  const key = searchKey(search);
  return key.match(/[^ ,]+/g) ?? (key ? [key] : []);
}

/** Without the letter đ, people type d or dj. A key keeps its dj, which in "odjel" is two letters. */
export function withDjAsD(key: string): string {
  return key.replaceAll('dj', 'd');
}
