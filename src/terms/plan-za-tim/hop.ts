import type { AccountState } from '../../book/account-state';
import { chargeOf } from '../../book/charges';
import type { Commitment } from '../../book/contract-rows';
import { bindingTariff, pendingTariff, tariffAt } from '../../book/contracts';
import { Draft } from '../../book/draft';
import type { InstalmentPlan } from '../../book/line-rows';
import type { Outcome } from '../../book/outcome';
import type { Tariff } from '../../book/price-list';
import { linesAt } from '../../book/roster';
import { directlyBelow, isLower, onSaleIn } from '../../book/tariff-value';
import { discountsAhead } from '../../rules/commitments/discounts';
import { lesserOf, remainingFees, subsidyReceived } from '../../rules/commitments/exit-fees';
import { payOff } from '../../rules/commitments/instalments';
import { endCommitment } from '../../rules/commitments/lifecycle';
import { type CommitmentRequest, sign, takeDevice } from '../../rules/commitments/signing';
import { bearsFee, billedFees, runningCommitment } from '../../rules/commitments/term';
import { discountEnds } from '../../rules/commitments/wording';
import { activeTeam } from '../../rules/contracts/finding';
import { judgeSeats } from '../../rules/contracts/seats';
import { findTariff } from '../../rules/contracts/taking';
import { moveToTariff } from '../../rules/contracts/tariff-change';
import { addPeriods, type Day, firstDayOf, periodsThrough } from '../../values/calendar';
import { type Objection, objection, type Refusal } from '../../values/refusal';
import { article } from './articles';
import * as say from './wording';

export interface HopRequest {
  readonly teamId: string;
  readonly tariffCode?: string | null;
  readonly commitment: CommitmentRequest;
}

export interface HopEligibility {
  readonly reasons: readonly Refusal[];
  readonly eligibleFrom: Day | null;
  /** Of ending the old commitment, while that is allowed. */
  readonly outcome: Outcome | null;
  readonly allowedTariffs: readonly Tariff[];
}

/** Null for a team whose family of tariffs knows no HOP. */
export function hopEligibility(state: AccountState, teamId: string): HopEligibility | null {
  const tariff = tariffAt(state, teamId);
  const offering = onSaleIn(state, tariff.family).filter((other) => other.hop);
  if (offering.length === 0) return null;
  const quote = Draft.quoteOn(state);
  const opensOn = activeTeam(quote, teamId, 'teamId') ? settleOldCommitment(quote, teamId) : null;
  const onlyEarly = opensOn !== null && quote.refusals.length === 1;
  const pending = pendingTariff(state, teamId)?.tariff;
  const fits = (to: Tariff): boolean =>
    (pending?.code ?? to.code) === to.code &&
    !judgeHopTariff(state, tariff, to) &&
    judgeSeats(state, teamId, state.periodEnd, to).length === 0;
  return {
    reasons: quote.refusals,
    eligibleFrom: onlyEarly ? opensOn : null,
    outcome: quote.refused ? null : quote.outcome,
    allowedTariffs: quote.refused && !onlyEarly ? [] : offering.filter(fits),
  };
}

/** PZT-22: the day on which HOP opens or, while it is open, the day on which the fees that it needs had been billed. */
export function hopOpening(state: AccountState, commitment: Commitment): Day | null {
  const { hop } = tariffAt(state, commitment.contractId);
  const eligibility = hop && hopEligibility(state, commitment.contractId);
  if (!hop || !eligibility) return null;
  if (eligibility.reasons.length > 0) return eligibility.eligibleFrom;
  const opened = periodsThrough(state.calendar.periodOf(commitment.at), state.period).find(
    (period) => billedFees(state, commitment, period) >= hop.afterFees,
  );
  return firstDayOf(opened ?? state.period);
}

/** PZT-22, 23: the new commitment starts at once, and its tariff with the next period. */
export function decideHop(draft: Draft, request: HopRequest): void {
  const { teamId, commitment } = request;
  if (!activeTeam(draft, teamId, 'teamId')) return;
  if (!commitment.device) draft.refuse(objection(say.hopNeedsDevice, article(22)), 'commitment.device');
  settleOldCommitment(draft, teamId);

  const present = tariffAt(draft, teamId);
  const planned = pendingTariff(draft, teamId)?.tariff ?? present;
  const to =
    request.tariffCode && request.tariffCode !== planned.code
      ? findTariff(draft, request.tariffCode, 'tariffCode', 'TEAM', present)
      : planned;
  if (!to || !present.hop) return;
  draft.refuseAll([judgeHopTariff(draft, present, to)], 'tariffCode');
  // The floor of a commitment that HOP could not end is no reason against HOP's tariff.
  if (runningCommitment(draft, teamId))
    return draft.refuseAll(judgeSeats(draft, teamId, draft.periodEnd, to), 'tariffCode');
  if (to !== planned) moveToTariff(draft, teamId, to, null);
  takeDevice(draft, sign(draft, teamId, commitment, 'commitment.renewed_with_hop'), commitment);
  draft.takesEffect(draft.now);
}

/** Charges what ending the commitment with HOP costs. Where it is too early, returns the day on which HOP opens. */
function settleOldCommitment(draft: Draft, teamId: string): Day | null {
  const tariff = tariffAt(draft, teamId);
  const commitment = runningCommitment(draft, teamId);
  const { hop } = tariff;
  if (!hop) draft.refuse(objection(say.noHop(tariff), article(21)), 'teamId');
  if (!commitment) draft.refuse(objection(say.hopNeedsCommitment, article(21)), 'teamId');
  if (!hop || !commitment) return null;
  if (commitment.firstDay < hop.signedFrom)
    draft.refuse(objection(say.signedTooLongAgo(hop.signedFrom), article(21)), 'teamId');

  const billed = billedFees(draft, commitment);
  if (billed < hop.afterFees) {
    const opensOn = firstDayOf(
      addPeriods(draft.period, hop.afterFees - billed + (bearsFee(draft, commitment, draft.period) ? 0 : 1)),
    );
    draft.refuse(objection(say.hopTooEarly(hop.afterFees, billed, opensOn), article(22)), 'teamId');
    return opensOn;
  }
  // The current period is billed anyway, so the remaining fees count from the next.
  const inForce = { commitment, tariff: bindingTariff(draft, teamId), at: draft.periodEnd };
  const fee = lesserOf(draft, remainingFees(draft, inForce), subsidyReceived(draft, inForce), article(22));
  draft.charge(chargeOf(draft, fee, { kind: 'HOP_FEE', description: say.hopFee, contractId: teamId }));
  settleInstalments(draft, commitment);
  endCommitment(draft, commitment);
  return null;
}

/** PZT-24: every instalment not yet billed falls due, and the instalment discount ends, from the current period. */
function settleInstalments(draft: Draft, { id, contractId }: Commitment): void {
  const plans = new Set<InstalmentPlan>(
    [id, ...linesAt(draft, contractId)].flatMap((key) => draft.book.instalmentPlans.of(key)),
  );
  for (const plan of plans) if (draft.owns(plan.lineId)) payOff(draft, plan, contractId, draft.atOnce, article(24));
  for (const discounted of discountsAhead(draft, contractId, draft.now).filter(
    ({ benefit }) => benefit === 'INSTALMENTS',
  )) {
    draft.book.commitments.update(discounted.id, { discountEndedAt: draft.calendar.startOfPeriod(draft.period) });
    draft.note('DISCOUNT_CHANGED', discountEnds, article(24));
  }
}

/** PZT-23: higher, equal or directly below, if it offers HOP. */
function judgeHopTariff(state: AccountState, present: Tariff, to: Tariff): Objection | null {
  if (!to.hop) return objection(say.noHop(to), article(23));
  const lowest = directlyBelow(state, present, present.family) ?? present;
  return isLower(to, lowest) ? objection(say.tooFar(to, lowest), article(23)) : null;
}
