import type { AccountState } from '../../book/account-state';
import type { Commitment } from '../../book/contract-rows';
import { articleOn } from '../../book/contract-terms';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { When } from '../../book/entry';
import { numberAt, teamOfLine } from '../../book/lines';
import { holderAt, linesAt, prepaidMembersAt } from '../../book/roster';
import { discountsAhead, feeDiscountsBefore } from '../commitments/discounts';
import { billedFees, runningCommitment, suspendedDays } from '../commitments/term';
import { dropPendingChanges } from '../contracts/dropping';
import { endContract } from '../contracts/ending';
import { activeTeam, contractEvent } from '../contracts/finding';
import { whenFor } from '../contracts/scheduling';
import { capacityAt, judgeSeats } from '../contracts/seats';
import { findLine } from '../lines/finding';
import { releasePrepaidMember } from '../lines/placing';
import { checkOnlyFor, type Departure, sendToDestination } from './destinations';
import { nameSuccessor } from './holder';
import { memberEvent, teamTermsOf } from './members';
import * as say from './wording';

export interface RemoveMemberRequest extends Departure {
  readonly lineId: string;
  readonly newHolderId?: string | null;
}

export function decideRemoval(draft: Draft, request: RemoveMemberRequest): void {
  const { teamId, lineId } = request;
  const team = activeTeam(draft, teamId, 'teamId');
  if (!findLine(draft, lineId, 'lineId') || !team || !isFreeToLeave(draft, teamId, lineId)) return;
  if (dissolvesWithout(draft, teamId, lineId)) {
    dropPendingChanges(draft, teamId, 'lineId');
    return dissolve(draft, request, whenFor(draft, teamId, 'DISSOLUTION', say.dissolution));
  }
  const when = whenFor(draft, teamId, 'REMOVAL', say.removal(numberAt(draft, lineId)));
  dismiss(draft, request, when);
  draft.refuseAll(judgeSeats(draft, teamId, when.at), 'lineId');
  nameSuccessor(draft, request, when);
}

export function isFreeToLeave(draft: Draft, teamId: string, lineId: string): boolean {
  const phoneNumber = numberAt(draft, lineId);
  const why =
    (teamOfLine(draft, lineId) !== teamId && say.notMember(phoneNumber)) ||
    (teamOfLine(draft, lineId, draft.periodEnd) !== teamId && say.alreadyLeaving(phoneNumber));
  if (why) draft.refuse(why, 'lineId');
  return !why;
}

/** Takes a line out of a team that goes on. The team's caps and its holder are the caller's to see to. */
export function dismiss(draft: Draft, request: RemoveMemberRequest, when: When): void {
  const { teamId, lineId } = request;
  const isPrepaid = prepaidMembersAt(draft, teamId).includes(lineId);
  checkOnlyFor(draft, request, isPrepaid ? [] : [lineId]);
  if (isPrepaid) release(draft, teamId, lineId, when);
  else sendToDestination(draft, request, lineId, when, false);
}

/** PZT-10b: a team that would have too few postpaid lines dissolves. */
export function dissolvesWithout(state: AccountState, teamId: string, lineId: string): boolean {
  const { taken, min } = capacityAt(state, teamId, state.periodEnd).postpaid;
  return (
    taken <= min &&
    linesAt(state, teamId).includes(lineId) &&
    teamTermsOf(tariffAt(state, teamId)).dissolvesBelowMinimum
  );
}

/** PZT-10b: every postpaid line needs a destination. There is no exit fee, and a commitment goes on with the holder's line. */
export function dissolve(draft: Draft, request: Departure, when: When): void {
  const { teamId } = request;
  const clause = articleOn('leaving', tariffAt(draft, teamId));
  draft.note('TEAM_DISSOLVED', say.dissolved(capacityAt(draft, teamId, when.at).postpaid.min), clause);

  const leaving = linesAt(draft, teamId, when.at);
  const holder = holderAt(draft, teamId, when.at);
  const commitment = runningCommitment(draft, teamId, when.at);
  checkOnlyFor(draft, request, leaving);
  for (const lineId of prepaidMembersAt(draft, teamId, when.at)) release(draft, teamId, lineId, when);
  for (const lineId of leaving) {
    const contractId = sendToDestination(draft, request, lineId, when, true);
    if (!commitment || !contractId || lineId !== holder) continue;
    draft.book.commitments.put(continued(draft, commitment, contractId, when));
    draft.note('COMMITMENT_CHANGED', say.commitmentGoesOn(numberAt(draft, lineId)), clause);
  }
  endContract(draft, teamId, when);
  draft.emit('team.dissolved', contractEvent(draft, teamId, when.at));
}

function release(draft: Draft, teamId: string, lineId: string, when: When): void {
  releasePrepaidMember(draft, lineId, when);
  draft.emit('team.member_removed', memberEvent(draft, teamId, lineId, when.at));
}

/** The same commitment on another contract, with all that it has behind it. */
function continued(draft: Draft, commitment: Commitment, contractId: string, when: When): Commitment {
  const keepsDiscount = discountsAhead(draft, commitment.contractId, when.at).some(({ id }) => id === commitment.id);
  return {
    ...commitment,
    ...draft.newRow('com'),
    ...when,
    contractId,
    formerContractId: commitment.contractId,
    discountEndedAt: keepsDiscount ? null : when.at,
    priorFees: billedFees(draft, commitment, draft.calendar.periodOf(when.at)),
    priorDiscounts: feeDiscountsBefore(draft, commitment, draft.calendar.dayOf(when.at)),
    priorSuspendedDays: suspendedDays(draft, commitment, when.at),
  };
}
