import type { AccountState } from '../../book/account-state';
import type { Line } from '../../book/line-rows';
import { numberAt } from '../../book/lines';
import { searchKey, searchWords, withDjAsD } from '../../values/search-key';

/** Finds words of the label and the cost centre in any order, or part of a number however it is written. */
export function matchesSearch(state: AccountState, search: string): (line: Line) => boolean {
  const [key, words] = [searchKey(search), [...new Set(searchWords(search))]];
  const digits = /^[\d\s()+./\-‐-―]+$/.test(key) ? key.replace(/\D/g, '').replace(/^0+(?=\d)/, '') : '';
  return ({ id, label, costCentre }) => {
    if (key === '' || (digits !== '' && numberAt(state, id).includes(digits))) return true;
    const text = `${searchKey(label ?? '')} ${searchKey(costCentre ?? '')}`;
    return words.every((word) => text.includes(word) || withDjAsD(text).includes(withDjAsD(word)));
  };
}
