import type { Suspension } from '../book/contract-rows';
import { isLiveAt, suspensionAt, tariffAt } from '../book/contracts';
import type { Draft } from '../book/draft';
import { lastDayOfCommitment, runningCommitment } from '../commitments/term';
import { articleOn } from '../terms-registry';
import { activeContract } from './finding';
import { contractEvent } from './taking';
import * as say from './wording';

/** BILL-14. */
export function decideSuspension(draft: Draft, { contractId }: { contractId: string }): void {
  if (!activeContract(draft, contractId, 'contractId', leniency(draft, contractId))) return;
  const until = draft.calendar.daysAfter(draft.now, draft.prices.longestSuspensionDays);
  draft.book.suspensions.put({ ...draft.newRow('sus'), contractId, at: draft.now, until, isOver: false });
  if (runningCommitment(draft, contractId))
    draft.note('COMMITMENT_CHANGED', say.commitmentPauses, articleOn('suspension', tariffAt(draft, contractId)));
  draft.emit('contract.suspended', contractEvent(draft, contractId));
}

export function decideResumption(draft: Draft, { contractId }: { contractId: string }): void {
  if (!activeContract(draft, contractId, 'contractId', { ...leniency(draft, contractId), mayBeSuspended: true }))
    return;
  const suspension = suspensionAt(draft, contractId);
  if (!suspension) return draft.refuse(say.notSuspended, 'contractId');
  endSuspension(draft, suspension);
  const commitment = runningCommitment(draft, contractId);
  if (!commitment) return;
  draft.note(
    'COMMITMENT_CHANGED',
    say.commitmentRunsThrough(lastDayOfCommitment(draft, commitment)),
    articleOn('suspension', tariffAt(draft, contractId)),
  );
}

export function endSuspension(draft: Draft, { id, contractId }: Suspension): void {
  draft.book.suspensions.update(id, { until: draft.now, isOver: true });
  if (isLiveAt(draft, contractId)) draft.emit('contract.resumed', contractEvent(draft, contractId));
}

/** What a contract pays or may do as it ends was worked out from its commitment's last day, which must then stay put. */
function leniency(draft: Draft, contractId: string): { mayBeEnding: boolean } {
  return { mayBeEnding: !runningCommitment(draft, contractId) };
}
