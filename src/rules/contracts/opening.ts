import type { Draft } from '../../book/draft';
import type { When } from '../../book/entry';
import { assignOwner } from '../../book/owned';
import type { Tariff } from '../../book/price-list';
import { placeLine } from '../lines/placing';

/** A team has a name, and an individual contract a line. Returns the contract's id. */
export function openContract(
  draft: Draft,
  of: { name: string } | { lineId: string },
  tariff: Tariff,
  when: When,
): string {
  const row = draft.newRow('name' in of ? 'team' : 'contract');
  draft.book.contracts.put({ ...row, name: null, lineId: null, ...of, paidInvoices: 0, changeId: when.changeId });
  assignOwner(draft, row.id, draft.accountId, when);
  draft.book.tariffs.put({ ...draft.newEntry(when), contractId: row.id, tariffCode: tariff.code });
  if ('lineId' in of) placeLine(draft, of.lineId, { contractId: row.id }, when);
  return row.id;
}
