import { isLiveAt, ownContracts, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { ownLines, placementAt } from '../../book/lines';
import type { Touched } from '../../book/touched';
import type { Work } from '../../values/work';
import { endCommitment } from '../commitments/lifecycle';
import { expiryOf } from '../commitments/term';
import { changeEvent } from '../contracts/scheduling';
import { endSuspension } from '../contracts/suspension';
import { dropIdleAlerts } from '../insights/alerts';
import { closePeriod } from '../invoicing/issuing';
import { lineEvent } from '../lines/finding';
import { handOverScheduled } from '../teams/handover';

/**
 * One step of what the passing of time asks of an account, on a draft dated at the account's `dueAt`. Dating it so,
 * however late it runs, is what makes one jump of the clock equal many small ones. Returns all that it concerns.
 */
export function* doDueWork(draft: Draft): Work<Touched> {
  const contractIds = (yield* ownContracts(draft)).map(({ id }) => id);
  if (draft.account.openPeriod < draft.period) {
    handOverScheduled(draft);
    yield* closePeriod(draft);
    yield* openPeriod(draft, contractIds);
    yield* dropIdleAlerts(draft);
  }
  for (const contractId of contractIds) {
    for (const suspension of draft.book.suspensions.of(contractId)) {
      if (!suspension.isOver && suspension.until <= draft.now) endSuspension(draft, suspension);
    }
    for (const commitment of draft.book.commitments.of(contractId)) {
      const isOver =
        commitment.endedAt === null && (!isLiveAt(draft, contractId) || expiryOf(draft, commitment) <= draft.now);
      if (isOver) endCommitment(draft, commitment);
    }
    yield;
  }
  draft.updateAccount({ dueAt: draft.periodEnd });
  return { contractIds, lineIds: (yield* ownLines(draft)).map(({ id }) => id) };
}

/** The scheduled entries are in force by their dates alone. What is left is to say so, and what the terms do as a period begins. */
function* openPeriod(draft: Draft, contractIds: readonly string[]): Work {
  for (const change of draft.book.changes.all()) {
    if (change.accountId !== draft.accountId || change.at > draft.now) continue;
    draft.book.changes.remove(change.id);
    draft.emit('change.applied', changeEvent(change));
    for (const placement of draft.book.placements.of(change.id)) {
      if (placement.closed && placementAt(draft, placement.lineId) === placement)
        draft.emit('line.closed', lineEvent(draft, placement.lineId));
    }
    yield;
  }
  for (const contractId of contractIds) {
    if (isLiveAt(draft, contractId)) tariffAt(draft, contractId).terms.periodBegan?.(draft, contractId);
    yield;
  }
}
