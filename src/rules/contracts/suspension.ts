import type { Suspension } from '../../book/contract-rows';
import { articleOn } from '../../book/contract-terms';
import { isLiveAt, pendingTariff, suspensionAt, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { type Objection, objection } from '../../values/refusal';
import { lastDayOfCommitment, runningCommitment } from '../commitments/term';
import { activeContract, contractEvent } from './finding';
import * as say from './wording';

/** BILL-14: immediate on every tariff, and over by itself after the price list's limit. */
export function decideSuspension(draft: Draft, { contractId }: { contractId: string }): void {
  if (!activeContract(draft, contractId, 'contractId', allowed(draft, contractId))) return;
  draft.refuseAll([judgePendingTariff(draft, contractId)], 'contractId');
  const until = draft.calendar.daysAfter(draft.now, draft.prices.longestSuspensionDays);
  draft.book.suspensions.put({ ...draft.newRow('sus'), contractId, at: draft.now, until, isOver: false });
  if (runningCommitment(draft, contractId))
    draft.note('COMMITMENT_CHANGED', say.commitmentPauses, articleOn('suspension', tariffAt(draft, contractId)));
  draft.emit('contract.suspended', contractEvent(draft, contractId));
}

export function decideResumption(draft: Draft, { contractId }: { contractId: string }): void {
  if (!activeContract(draft, contractId, 'contractId', { ...allowed(draft, contractId), mayBeSuspended: true })) return;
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

/** PZT-18: a change that is open only because the commitment runs out first would fall within it once days are added. */
function judgePendingTariff(draft: Draft, contractId: string): Objection | null {
  const commitment = runningCommitment(draft, contractId);
  const pending = pendingTariff(draft, contractId);
  if (!commitment || !pending) return null;
  const tariff = tariffAt(draft, contractId);
  const ruling = tariff.terms.judgeTariffChange(draft, { commitment, tariff, at: pending.change.at }, pending.tariff);
  return ruling.objection ? objection(say.countsOnExpiry(pending.tariff), ruling.objection.clause) : null;
}

/** What a contract pays or may do as it ends was worked out from its commitment's last day, which must then stay put. */
function allowed(draft: Draft, contractId: string): { mayBeEnding: boolean } {
  return { mayBeEnding: !runningCommitment(draft, contractId) };
}
