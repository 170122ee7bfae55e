import type { AccountState } from '../book/account-state';
import type { Line } from '../book/line-rows';
import { numberAt } from '../book/lines';
import { searchKey } from '../search-key';

/** Finds part of a label or a cost centre, or of a number however it is written. */
export function matchesSearch(state: AccountState, search: string): (line: Line) => boolean {
  const key = searchKey(search);
  const digits = /^[\d\s()+./-]+$/.test(key) ? key.replace(/\D/g, '').replace(/^0+(?=\d)/, '') : '';
  return (line) =>
    key === '' ||
    (digits !== '' && numberAt(state, line.id).includes(digits)) ||
    [line.label, line.costCentre].some((text) => text !== null && searchKey(text).includes(key));
}
