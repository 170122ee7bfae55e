import type { Ownership } from '../../book/account-rows';
import type { Draft } from '../../book/draft';
import type { Instant } from '../../values/calendar';
import { billOverdraft } from '../prepaid/closing-balance';

/**
 * A line that changes hands leaves its last owner's notes, controls and overdraft behind (BILL-9c). The notes are kept with the
 * new ownership, for the invoice that the last owner has yet to get. `lastOwned` is an instant at which it had the line.
 */
export function handOver(draft: Draft, ownership: Ownership, lastOwned: Instant): void {
  const line = draft.book.lines.get(ownership.subjectId);
  if (!line || !ownership.formerAccountId || ownership.formerNotes) return;
  draft.book.ownerships.put({ ...ownership, formerNotes: { label: line.label, costCentre: line.costCentre } });
  draft.book.lines.update(line.id, { label: null, costCentre: null, controls: null, prepaidUsage: null });
  billOverdraft(draft, line.id, ownership.formerAccountId, lastOwned);
}

/** As a period ends. Of the two accounts of a transfer, whichever closes first does it. */
export function handOverScheduled(draft: Draft): void {
  for (const change of draft.book.changes.all()) {
    if (change.kind !== 'TRANSFER' || change.at !== draft.now) continue;
    for (const ownership of draft.book.ownerships.of(change.id)) handOver(draft, ownership, draft.now - 1);
  }
}
