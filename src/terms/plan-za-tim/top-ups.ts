import type { AccountState } from '../../book/account-state';
import { chargeOf } from '../../book/charges';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { checkAmount } from '../../book/input-checks';
import { numberAt } from '../../book/lines';
import { prepaidMembersAt } from '../../book/roster';
import type { Instant } from '../../values/calendar';
import type { Joining } from '../../book/contract-terms';
import { activeTeam } from '../../rules/contracts/finding';
import type { Amount } from '../../values/input';
import { findLine } from '../../rules/lines/finding';
import { atLeastZero, type Money, sum } from '../../values/money';
import type { Charge, ChargeKind } from '../../book/outcome';
import { balanceEvent, moveBalance } from '../../rules/prepaid/balance';
import { objection } from '../../values/refusal';
import type { Text } from '../../values/text';
import { restate, type Stated } from '../../values/vat';
import { article } from './articles';
import * as say from './wording';

export interface TopUpRequest {
  readonly teamId: string;
  readonly lineId: string;
  readonly amount: Amount;
}

export interface TopUpAllowance {
  readonly credited: Money;
  readonly cap: Money;
  readonly remaining: Money;
}

/** PZT-5b: top-ups stop at the cap, which the mandatory one counts toward. */
export function decideTopUp(draft: Draft, { teamId, lineId, amount: asked }: TopUpRequest): void {
  const team = activeTeam(draft, teamId, 'teamId', { mayBeEnding: true });
  const line = findLine(draft, lineId, 'lineId');
  const amount = checkAmount(draft, asked, 'amount');
  if (!team || !line) return;
  const prices = tariffAt(draft, teamId).prepaidMembers;
  const allowance = topUpAllowance(draft, teamId, lineId);
  if (!prices || !allowance) return draft.refuse(objection(say.notPrepaidMember, prices ? article(5) : null), 'lineId');
  if (!amount) return;
  if (amount.greaterThan(allowance.remaining)) {
    return draft.refuse(
      objection(say.capExceeded(draft.show(allowance.cap), draft.show(allowance.remaining)), article(5)),
      'amount',
    );
  }
  const fee = { clause: article(5), ...restate(prices.topUp, amount) };
  draft.charge(chargeOf(draft, fee, { kind: 'EXTRA_TOP_UP', description: say.extraTopUp, contractId: teamId, lineId }));
  credit(draft, lineId, 'EXTRA_TOP_UP', amount);
}

/** Null for a line that is not one of the team's prepaid members now. */
export function topUpAllowance(state: AccountState, teamId: string, lineId: string): TopUpAllowance | null {
  const prices = tariffAt(state, teamId).prepaidMembers;
  const members = prepaidMembersAt(state, teamId);
  if (!prices || !members.includes(lineId)) return null;
  const topUps = state.book.charges
    .of(teamId)
    .filter(({ kind, period }) => period === state.period && (kind === 'MANDATORY_TOP_UP' || kind === 'EXTRA_TOP_UP'))
    .filter((charge) => prices.capPer === 'team' || charge.lineId === lineId);
  // A member imported during the period had its mandatory top-up from the old system.
  const imported = (prices.capPer === 'team' ? members : [lineId]).filter(
    (member) => !topUps.some((charge) => charge.kind === 'MANDATORY_TOP_UP' && charge.lineId === member),
  );
  const credited = sum(topUps.map((charge) => charge.amount)).plus(prices.topUp.amount.times(imported.length));
  return { credited, cap: prices.cap, remaining: atLeastZero(prices.cap.minus(credited)) };
}

/** PZT-7: a prepaid member must be registered. */
export function checkRegistered(draft: Draft, lineId: string, field: string): void {
  if (!draft.book.lines.require(lineId).registered)
    draft.refuse(objection(say.notRegistered(numberAt(draft, lineId)), article(7)), field);
}

/** PZT-5a for a member that joins. One that joins with the next period is credited as that starts. */
export function welcomePrepaidMember(draft: Draft, { teamId, lineId, when: { at }, field }: Joining): void {
  if (!prepaidMembersAt(draft, teamId, at).includes(lineId)) return;
  checkRegistered(draft, lineId, field);
  if (at === draft.now) return creditMandatoryTopUp(draft, teamId, lineId);
  for (const charge of mandatoryCharges(draft, teamId, lineId, at)) draft.quote(charge);
}

export function creditMandatoryTopUps(draft: Draft, teamId: string): void {
  for (const lineId of prepaidMembersAt(draft, teamId)) creditMandatoryTopUp(draft, teamId, lineId);
}

/** PZT-5a: the top-up and its surcharge are billed, and the top-up alone is credited. */
export function creditMandatoryTopUp(draft: Draft, teamId: string, lineId: string): void {
  const charges = mandatoryCharges(draft, teamId, lineId, draft.now);
  for (const charge of charges) draft.charge(charge);
  if (charges[0]) credit(draft, lineId, 'MANDATORY_TOP_UP', charges[0].amount);
}

function mandatoryCharges(state: AccountState, teamId: string, lineId: string, at: Instant): Charge[] {
  const prices = tariffAt(state, teamId, at).prepaidMembers;
  if (!prices) return [];
  const period = state.calendar.periodOf(at);
  const charge = (kind: ChargeKind, description: Text, price: Stated): Charge =>
    chargeOf(state, { clause: article(5), ...price }, { kind, description, contractId: teamId, lineId, period });
  return [
    charge('MANDATORY_TOP_UP', say.mandatoryTopUp, prices.topUp),
    charge('TOP_UP_SURCHARGE', say.surcharge, prices.surcharge),
  ];
}

function credit(draft: Draft, lineId: string, kind: 'MANDATORY_TOP_UP' | 'EXTRA_TOP_UP', amount: Money): void {
  moveBalance(draft, lineId, kind, amount);
  draft.emit('line.topped_up', balanceEvent(draft, lineId, amount));
}
