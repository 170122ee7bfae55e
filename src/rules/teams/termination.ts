import { bindingTariff, isTeam } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { When } from '../../book/entry';
import { linesAt, prepaidMembersAt } from '../../book/roster';
import { runningCommitment } from '../commitments/term';
import { dropArrivals, dropPendingChanges, dropSpareRemovals } from '../contracts/dropping';
import { chargePenalty, closeLineOf, endContract } from '../contracts/ending';
import { activeContract, contractEvent } from '../contracts/finding';
import { whenFor } from '../contracts/scheduling';
import * as say from '../contracts/wording';
import { releasePrepaidMember } from '../lines/placing';
import { type Departure, checkOnlyFor, sendToDestination } from './destinations';
import { onlyTeamKeepsLines } from './wording';

export interface TerminateContractRequest extends Omit<Departure, 'teamId'> {
  readonly contractId: string;
}

/** PZT-15, TIM-16, SUP-12, OPT-17: each set of terms has its own exit fee. The lines that a team does not keep close. */
export function decideTermination(draft: Draft, request: TerminateContractRequest): void {
  const { contractId } = request;
  const contract = activeContract(draft, contractId, 'contractId', { mayBeSuspended: true });
  if (!contract) return;
  dropPendingChanges(draft, contractId, 'contractId');
  dropSpareRemovals(draft, contractId);

  const when = whenFor(draft, contractId, 'TERMINATION', say.termination);
  const commitment = runningCommitment(draft, contractId, when.at);
  if (commitment) {
    const tariff = bindingTariff(draft, contractId);
    const fee = tariff.terms.exitFee(draft, { commitment, tariff, at: when.at });
    chargePenalty(draft, contractId, tariff, fee, { kind: 'EARLY_TERMINATION_FEE', description: say.exitFee }, when);
  }
  for (const lineId of prepaidMembersAt(draft, contractId, when.at)) releasePrepaidMember(draft, lineId, when);
  if (isTeam(contract)) keepLines(draft, { ...request, teamId: contractId }, when);
  else if (request.destinations.length > 0) draft.refuse(onlyTeamKeepsLines, 'destinations');
  for (const lineId of linesAt(draft, contractId, when.at)) closeLineOf(draft, contractId, lineId, when);
  dropArrivals(draft, contract, 'contractId');
  endContract(draft, contractId, when);
  draft.emit('contract.terminated', contractEvent(draft, contractId, when.at));
}

/** BILL-19: a line that is named with a tariff leaves for it. One named to close does so with the rest, even the holder. */
function keepLines(draft: Draft, departure: Departure, when: When): void {
  const lineIds = linesAt(draft, departure.teamId, when.at);
  checkOnlyFor(draft, departure, lineIds);
  for (const lineId of lineIds) {
    const destination = departure.destinations.find((each) => each.lineId === lineId);
    if (destination && (destination.tariffCode || !destination.close))
      sendToDestination(draft, departure, lineId, when, false);
  }
}
