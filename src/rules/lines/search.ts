import type { AccountState } from '../../book/account-state';
import type { Line } from '../../book/line-rows';
import { numberAt } from '../../book/lines';
import { searchKey, searchWords, withDjAsD } from '../../values/search-key';

/** A row never changes, and making its text plain is most of what a search costs. */
const texts = new WeakMap<Line, string>();

/** Finds words of the label and the cost centre in any order, or part of a number however it is written. */
export function matchesSearch(state: AccountState, search: string): (line: Line) => boolean {
  const [key, words] = [searchKey(search), [...new Set(searchWords(search))]];
  const digits = /^[\d\s()+./\-‐-―]+$/.test(key) ? key.replace(/\D/g, '').replace(/^0+(?=\d)/, '') : '';
  return (line) => {
    if (key === '' || (digits !== '' && numberAt(state, line.id).includes(digits))) return true;
    const text = texts.get(line) ?? `${searchKey(line.label ?? '')} ${searchKey(line.costCentre ?? '')}`;
    texts.set(line, text);
    return words.every((word) => text.includes(word) || withDjAsD(text).includes(withDjAsD(word)));
  };
}
