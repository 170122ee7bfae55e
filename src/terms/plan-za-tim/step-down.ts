import type { AccountState } from '../../book/account-state';
import type { CommitmentInForce, Ruling } from '../../book/contract-terms';
import { bindingTariff, tariffOn } from '../../book/contracts';
import type { Tariff } from '../../book/price-list';
import { directlyBelow, isLower } from '../../book/tariff-value';
import { runningCommitment } from '../../rules/commitments/term';
import type { Clause } from '../../values/clause';
import { type Objection, objection } from '../../values/refusal';
import { article } from './articles';
import * as say from './wording';

/** PZT-18: the signed tariff is a floor, which the twelfth paid invoice lowers by one step for good. */
export function judgeFloor(state: AccountState, { commitment, tariff }: CommitmentInForce, to: Tariff): Ruling {
  if (!isLower(to, tariff)) return {};
  const signed = tariffOn(state, commitment.tariffCode, state.today);
  const below = directlyBelow(state, signed, tariff.family);
  return { objection: judgeStep(state, to, signed, below, commitment.paidInvoices, article(18)) ?? undefined };
}

/** PZT-10c: a leaving holder keeps the team's value, or goes one step down after twelve paid invoices. */
export function judgeLeavingHolder(state: AccountState, teamId: string, to: Tariff | null): Objection | null {
  const tariff = bindingTariff(state, teamId);
  if (!to) return objection(say.holderCannotClose(tariff), article(10));
  const { paidInvoices } = runningCommitment(state, teamId) ?? state.book.contracts.require(teamId);
  const below = to.lineKind === 'POSTPAID' ? directlyBelow(state, tariff, to.family) : undefined;
  return judgeStep(state, to, tariff, below, paidInvoices, article(10));
}

function judgeStep(
  state: AccountState,
  to: Tariff,
  floor: Tariff,
  below: Tariff | undefined,
  paid: number,
  clause: Clause,
): Objection | null {
  if (!isLower(to, floor)) return null;
  if (!below || isLower(to, below)) return objection(say.tooFar(to, below ?? floor), clause);
  const needed = floor.stepDownAfterInvoices ?? 0;
  return paid < needed ? objection(say.tooEarly(to, needed, paid, state.prices.readings), clause) : null;
}
