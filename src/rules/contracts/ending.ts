import { chargeOf } from '../../book/charges';
import { articleOn } from '../../book/contract-terms';
import { suspensionAt, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { When } from '../../book/entry';
import type { Fee, PENALTY_KINDS } from '../../book/outcome';
import type { Tariff } from '../../book/price-list';
import type { Text } from '../../values/text';
import { payOff } from '../commitments/instalments';
import { endCommitment } from '../commitments/lifecycle';
import { runningCommitment } from '../commitments/term';
import { closeLine } from '../lines/placing';

/** What becomes of its lines is the caller's to say. */
export function endContract(draft: Draft, contractId: string, when: When): void {
  if (when.at === draft.now) {
    const commitment = runningCommitment(draft, contractId);
    if (commitment) endCommitment(draft, commitment);
    const suspension = suspensionAt(draft, contractId);
    if (suspension) draft.book.suspensions.update(suspension.id, { until: draft.now, isOver: true });
  }
  draft.book.tariffs.put({ ...draft.newEntry(when), contractId, tariffCode: null });
}

/** BILL-11: a line's instalments fall due when it closes, on the contract that it leaves. */
export function closeLineOf(draft: Draft, contractId: string, lineId: string, when: When): void {
  const clause = articleOn('payoff', tariffAt(draft, contractId));
  for (const plan of draft.book.instalmentPlans.of(lineId)) payOff(draft, plan, contractId, when, clause);
  closeLine(draft, lineId, when);
}

/** OPT-2c: under some terms a penalty stands in the way of a new offer until it is paid. */
export function chargePenalty(
  draft: Draft,
  contractId: string,
  tariff: Tariff,
  fee: Fee,
  what: { kind: (typeof PENALTY_KINDS)[number]; description: Text },
  when: When,
): void {
  draft.charge(chargeOf(draft, fee, { ...what, contractId }), when.changeId);
  const clause = tariff.terms.penaltyBlocksOffers;
  if (clause && !fee.amount.isZero()) draft.updateAccount({ unpaidPenalty: { period: draft.period, clause } });
}
