import { bindingTariff } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { linesAt, prepaidMembersAt } from '../../book/roster';
import { runningCommitment } from '../commitments/term';
import { pendingMovesOf } from '../lines/finding';
import { releasePrepaidMember } from '../lines/placing';
import { dropPendingChanges, dropSpareRemovals } from './dropping';
import { chargePenalty, closeLineOf, endContract } from './ending';
import { activeContract, contractEvent } from './finding';
import { dropChange, whenFor } from './scheduling';
import * as say from './wording';

/** PZT-15, TIM-16, SUP-12, OPT-17: each set of terms has its own exit fee. The contract's lines close. */
export function decideTermination(draft: Draft, { contractId }: { contractId: string }): void {
  const contract = activeContract(draft, contractId, 'contractId', { mayBeSuspended: true });
  if (!contract) return;
  dropPendingChanges(draft, contractId, ['REMOVAL']);
  dropSpareRemovals(draft, contractId);
  const joins = contract.lineId ? pendingMovesOf(draft, contract.lineId).filter(({ kind }) => kind === 'JOIN') : [];
  for (const join of joins) dropChange(draft, join);

  const when = whenFor(draft, contractId, 'TERMINATION', say.termination);
  const commitment = runningCommitment(draft, contractId, when.at);
  if (commitment) {
    const tariff = bindingTariff(draft, contractId);
    const fee = tariff.terms.exitFee(draft, { commitment, tariff, at: when.at });
    chargePenalty(draft, contractId, tariff, fee, { kind: 'EARLY_TERMINATION_FEE', description: say.exitFee }, when);
  }
  for (const lineId of prepaidMembersAt(draft, contractId, when.at)) releasePrepaidMember(draft, lineId, when);
  for (const lineId of linesAt(draft, contractId, when.at)) closeLineOf(draft, contractId, lineId, when);
  endContract(draft, contractId, when);
  draft.emit('contract.terminated', contractEvent(draft, contractId, when.at));
}
