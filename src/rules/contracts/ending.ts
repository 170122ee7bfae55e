import { chargeOf } from '../book/charges';
import { suspensionAt, tariffAt } from '../book/contracts';
import type { Draft } from '../book/draft';
import type { When } from '../book/entry';
import { contractOfLine } from '../book/lines';
import { payOff } from '../commitments/instalments';
import { endCommitment } from '../commitments/lifecycle';
import { runningCommitment } from '../commitments/term';
import { lineEvent } from '../lines/finding';
import type { Fee } from '../outcome';
import type { Tariff } from '../price-list';
import { articleOn, termsOf } from '../terms-registry';
import type { Text } from '../text';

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
  draft.book.placements.put({ ...draft.newEntry(when), lineId, contractId: null, teamId: null, closed: true });
  if (when.at === draft.now) draft.emit('line.closed', lineEvent(draft, lineId));
}

/** PZT-10d: a prepaid member goes back to its own tariff. */
export function releasePrepaidMember(draft: Draft, lineId: string, when: When): void {
  draft.book.placements.put({
    ...draft.newEntry(when),
    lineId,
    contractId: contractOfLine(draft, lineId),
    teamId: null,
    closed: false,
  });
}

/** OPT-2c: under some terms a penalty stands in the way of a new offer until it is paid. */
export function chargePenalty(
  draft: Draft,
  contractId: string,
  tariff: Tariff,
  fee: Fee,
  what: { kind: 'DOWNGRADE_FEE' | 'EARLY_TERMINATION_FEE'; description: Text },
  when: When,
): void {
  draft.charge(chargeOf(draft, fee, { ...what, contractId }), when.changeId);
  const clause = termsOf(tariff).penaltyBlocksOffers;
  if (clause && !fee.amount.isZero()) draft.updateAccount({ unpaidPenalty: { period: draft.period, clause } });
}
