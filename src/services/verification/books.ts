import type { AccountState } from '../../book/account-state';
import { budgetOf } from '../../book/budget';
import { isLiveAt, isTeam, ownContracts, tariffAt } from '../../book/contracts';
import { placementAt } from '../../book/lines';
import { holderAt, linesAt, prepaidMembersAt } from '../../book/roster';
import { judgeSeats } from '../../rules/contracts/seats';
import type { Problem } from '../../store/checks/problem';
import { topUpAllowance } from '../../terms/plan-za-tim/top-ups';
import type { Instant } from '../../values/calendar';
import { finish } from '../../values/work';

type Finding = Omit<Problem, 'accountId'>;

/** What must hold of an account's own rows, now and once all that is scheduled has happened. */
export function checkBook(state: AccountState): Problem[] {
  const inForce = (at: Instant): Finding[] => [...checkTeams(state, at), ...checkPlacements(state, at)];
  const present = inForce(state.now);
  const known = new Set(present.map(({ invariant, subject }) => `${invariant} ${subject}`));
  const coming = inForce(state.periodEnd)
    .filter(({ invariant, subject }) => !known.has(`${invariant} ${subject}`))
    .map((finding) => ({ ...finding, message: `From the next period: ${finding.message}` }));
  return [...present, ...coming, ...checkTopUpCaps(state), ...checkBudgets(state)].map((finding) => ({
    ...finding,
    accountId: state.accountId,
  }));
}

/** PZT-8, TIM-13: a team is within its caps, and has its holder. */
function* checkTeams(state: AccountState, at: Instant): Generator<Finding> {
  for (const subject of liveTeams(state, at)) {
    for (const { message } of judgeSeats(state, subject, at))
      yield { invariant: 'TEAM_CAPS', subject, message: message.en };
    if (!tariffAt(state, subject, at).terms.team?.holder) continue;
    const holder = holderAt(state, subject, at);
    if (holder === null) yield { invariant: 'TEAM_HOLDER', subject, message: 'It has no holder.' };
    else if (!linesAt(state, subject, at).includes(holder))
      yield { invariant: 'TEAM_HOLDER', subject, message: `Its holder, ${holder}, is not one of its postpaid lines.` };
  }
}

/** BILL-12: no line stays on a contract that has ended. */
function* checkPlacements(state: AccountState, at: Instant): Generator<Finding> {
  for (const { id } of state.book.lines.all().filter((line) => state.owns(line.id, at))) {
    const placement = placementAt(state, id, at);
    for (const contractId of new Set([placement?.contractId, placement?.teamId])) {
      if (!contractId || (isLiveAt(state, contractId, at) && state.owns(contractId, at))) continue;
      const message = `It is on ${contractId}, which is not a running contract of its account.`;
      yield { invariant: 'LINE_ON_ENDED_CONTRACT', subject: id, message };
    }
  }
}

/** PZT-5b: top-ups stop at the cap. */
function* checkTopUpCaps(state: AccountState): Generator<Finding> {
  for (const teamId of liveTeams(state, state.now)) {
    for (const lineId of prepaidMembersAt(state, teamId)) {
      const allowance = topUpAllowance(state, teamId, lineId);
      if (!allowance?.credited.greaterThan(allowance.cap)) continue;
      const message = `This period's top-ups come to ${allowance.credited.toFixed(2)}, past the cap of ${allowance.cap.toFixed(2)}.`;
      yield { invariant: 'TOP_UPS', subject: lineId, message };
    }
  }
}

/** TIM-4c, 4d: a budget is never overdrawn, and lapses with its commitment. */
function* checkBudgets(state: AccountState): Generator<Finding> {
  for (const commitment of state.book.commitments.all().filter(({ contractId }) => state.owns(contractId))) {
    const { available } = budgetOf(state, commitment);
    const [subject, shown] = [commitment.contractId, available.toFixed(2)];
    if (available.lessThan(0))
      yield { invariant: 'BUDGET_LEDGER', subject, message: `Its budget is overdrawn, at ${shown}.` };
    else if (commitment.endedAt !== null && !available.isZero())
      yield { invariant: 'BUDGET_LEDGER', subject, message: `${shown} of its budget outlived the commitment.` };
  }
}

function liveTeams(state: AccountState, at: Instant): string[] {
  return finish(ownContracts(state, at))
    .filter((contract) => isTeam(contract) && isLiveAt(state, contract.id, at))
    .map(({ id }) => id);
}
