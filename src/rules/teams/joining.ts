import { chargeOf } from '../../book/charges';
import { articleOn, type Joining } from '../../book/contract-terms';
import { bindingTariff, pendingChanges, tariffAt } from '../../book/contracts';
import { Draft } from '../../book/draft';
import type { When } from '../../book/entry';
import { contractOfLine, lineKindAt, lineStatusAt, numberAt, teamOfLine } from '../../book/lines';
import { objection } from '../../values/refusal';
import { grossOf } from '../../values/vat';
import { discountsAhead } from '../commitments/discounts';
import { payOffCommitment } from '../commitments/lifecycle';
import { runningCommitment } from '../commitments/term';
import { discountEnds } from '../commitments/wording';
import { checkAnnex } from '../contracts/annex';
import { dropPendingChanges } from '../contracts/dropping';
import { endContract } from '../contracts/ending';
import { activeTeam } from '../contracts/finding';
import { whenFor } from '../contracts/scheduling';
import { judgeSeats } from '../contracts/seats';
import { findLine } from '../lines/finding';
import { placeLine } from '../lines/placing';
import { alreadyInTeam, notActive } from '../lines/wording';
import { memberEvent, teamTermsOf } from './members';
import * as say from './wording';

export type Settlement = 'INVOICE' | 'BUDGET';

/** What a line may need as it comes from another tariff. */
export interface JoiningTerms {
  readonly settlement: Settlement;
  readonly annexReference?: string | null;
}

export interface AddMemberRequest extends JoiningTerms {
  readonly teamId: string;
  readonly lineId: string;
}

export function decideJoin(draft: Draft, request: AddMemberRequest): void {
  const team = activeTeam(draft, request.teamId, 'teamId');
  const free = isFreeToJoin(draft, request.lineId, 'lineId');
  if (team && free) join(draft, request);
}

/** For a line that is free to join. */
export function join(draft: Draft, request: AddMemberRequest): void {
  const { teamId, lineId } = request;
  const when = joinsAtOnce(draft, request)
    ? draft.atOnce
    : whenFor(draft, teamId, 'JOIN', say.join(numberAt(draft, lineId)));
  admit(draft, teamId, lineId, when, request, 'lineId');
  draft.refuseAll(judgeSeats(draft, teamId, draft.periodEnd), 'lineId');
}

export function isFreeToJoin(draft: Draft, lineId: string, field: string): boolean {
  if (!findLine(draft, lineId, field)) return false;
  const phoneNumber = numberAt(draft, lineId);
  const status = lineStatusAt(draft, lineId);
  const teamId = teamOfLine(draft, lineId) ?? teamOfLine(draft, lineId, draft.periodEnd);
  const why =
    (teamId !== null && alreadyInTeam(phoneNumber)) ||
    ((status === 'SUSPENDED' || lineStatusAt(draft, lineId, draft.periodEnd) === 'CLOSED') && notActive(phoneNumber));
  if (why) draft.refuse(why, field);
  return !why;
}

/** Puts a line into a team. The team's caps are the caller's to check. */
export function admit(
  draft: Draft,
  teamId: string,
  lineId: string,
  when: When,
  joiningTerms: JoiningTerms,
  field: string,
): void {
  const tariff = tariffAt(draft, teamId, when.at);
  const former = contractOfLine(draft, lineId);
  const staysPrepaid = lineKindAt(draft, lineId) === 'PREPAID' && tariff.prepaidMembers !== undefined;
  const annex = checkAnnex(draft, (former && tariff.terms.annex) || null, joiningTerms.annexReference);
  if (former && staysPrepaid) {
    const [pending] = pendingChanges(draft, former);
    if (pending)
      draft.refuse(
        objection(say.changePending(numberAt(draft, lineId), pending.description), articleOn('timing', tariff)),
        field,
      );
  } else if (former && draft.book.contracts.require(former).lineId) {
    leaveOwnContract(draft, { teamId, lineId, when, field }, former, joiningTerms.settlement);
  }
  placeLine(draft, lineId, { contractId: staysPrepaid ? former : teamId, teamId }, when);
  draft.emit('team.member_added', memberEvent(draft, teamId, lineId, when.at, annex));

  tariff.terms.lineJoined?.(draft, { teamId, lineId, when, field });
  if (!former && tariff.connectionFee) {
    draft.charge(
      chargeOf(draft, tariff.connectionFee, {
        kind: 'CONNECTION_FEE',
        description: say.connectionFee,
        contractId: teamId,
        lineId,
      }),
      when.changeId,
    );
  }
}

/** PZT-17: a reserved line has no tariff to change, and joins at once if a seat is free now as well as then. */
function joinsAtOnce(draft: Draft, request: AddMemberRequest): boolean {
  if (lineStatusAt(draft, request.lineId) !== 'RESERVED') return false;
  const trial = Draft.quoteOn(draft);
  admit(trial, request.teamId, request.lineId, trial.atOnce, request, 'lineId');
  return judgeSeats(trial, request.teamId, trial.now).length === 0;
}

/** PZT-20d: the line's own contract ends, and its discount with it. */
function leaveOwnContract(draft: Draft, joining: Joining, contractId: string, settlement: Settlement): void {
  const { when, field } = joining;
  const tariff = bindingTariff(draft, contractId);
  if (runningCommitment(draft, contractId, when.at)) shedCommitment(draft, joining, contractId, settlement);
  else if (tariff.instalmentDiscount && discountsAhead(draft, contractId, when.at).length > 0)
    draft.note('DISCOUNT_CHANGED', discountEnds, articleOn('discount', tariff));
  dropPendingChanges(draft, contractId, field);
  endContract(draft, contractId, when);
}

/** PZT-11 bars a line that comes with a contract's commitment, and TIM-4f has it pay. */
export function shedCommitment(draft: Draft, joining: Joining, contractId: string, settlement: Settlement): void {
  const { teamId, lineId, when, field } = joining;
  const commitment = runningCommitment(draft, contractId, when.at);
  if (!commitment) return;
  const phoneNumber = numberAt(draft, lineId);
  const inForce = { commitment, tariff: bindingTariff(draft, contractId), at: when.at };
  const { objection: why, fee } = teamTermsOf(tariffAt(draft, teamId)).judgeJoining(draft, inForce, phoneNumber);
  if (why) draft.refuse(why, field);
  if (!fee) return;
  const description = say.settlementOf(phoneNumber);
  const { settleFromBudget } = tariffAt(draft, teamId).terms;
  if (settlement === 'BUDGET' && !settleFromBudget) draft.refuse(say.noBudget, 'settlement');
  if (settlement === 'BUDGET') settleFromBudget?.(draft, teamId, grossOf(fee), description);
  else
    draft.charge(
      chargeOf(draft, fee, { kind: 'EARLY_TERMINATION_FEE', description, contractId: teamId, lineId }),
      when.changeId,
    );
  payOffCommitment(draft, commitment, fee.clause);
}
