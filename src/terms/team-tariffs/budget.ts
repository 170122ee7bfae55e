import type { AccountState } from '../../book/account-state';
import { budgetOf } from '../../book/budget';
import type { BudgetEntryKind, Commitment } from '../../book/contract-rows';
import type { Draft } from '../../book/draft';
import { runningCommitment } from '../../rules/commitments/term';
import { lesser, type Money, ZERO } from '../../values/money';
import type { Fee } from '../../book/outcome';
import type { Device, Tariff } from '../../book/price-list';
import { objection } from '../../values/refusal';
import { type Text, text } from '../../values/text';
import { restate } from '../../values/vat';
import { article } from './articles';
import * as say from './wording';

/** TIM-4b, 4d: a team has a budget only while the commitment that granted it runs. */
export function budgetCommitment(state: AccountState, teamId: string): Commitment | undefined {
  const commitment = runningCommitment(state, teamId);
  return commitment?.benefit === 'BUDGET' ? commitment : undefined;
}

/** TIM-4b, 4g, 4h, 4l: the budget is that of the tariff and the term, however late either changes. What was used stays used. */
export function grantBudget(draft: Draft, commitment: Commitment, tariff: Tariff): void {
  if (commitment.benefit !== 'BUDGET') return;
  const { granted, used } = budgetOf(draft, commitment);
  const due = tariff.budget?.[commitment.months] ?? ZERO;
  const change = (due.lessThan(used) ? used : due).minus(granted);
  enter(draft, commitment, granted.isZero() ? 'GRANT' : 'ADJUSTMENT', change, say.budgetFor(tariff, commitment.months));
}

/** TIM-4c: `most` is the price less what the customer pays in any case. */
export function priceFromBudget(draft: Draft, commitment: Commitment, device: Device, most: Money): Fee {
  const discount = lesser(budgetOf(draft, commitment).available, most);
  const price = device.price.amount.minus(discount);
  enter(draft, commitment, 'DEVICE', discount.negated(), text(device.name, device.name));
  const explanation = say.fromBudget(draft.show(device.price.amount), draft.show(discount), draft.show(price));
  return { ...restate(device.price, price), clause: article(4), explanation };
}

/** TIM-4f: a budget that cannot cover it all is refused, not split. */
export function settleFromBudget(draft: Draft, teamId: string, amount: Money, description: Text): void {
  if (amount.isZero()) return;
  const commitment = budgetCommitment(draft, teamId);
  if (!commitment) return draft.refuse(objection(say.noBudget, article(4)), 'settlement');
  const { available } = budgetOf(draft, commitment);
  if (amount.greaterThan(available)) {
    return draft.refuse(
      objection(say.budgetTooSmall(draft.show(amount), draft.show(available)), article(4)),
      'settlement',
    );
  }
  enter(draft, commitment, 'SETTLEMENT', amount.negated(), description);
}

/** TIM-4d: what is left when the commitment ends is lost. */
export function lapseBudget(draft: Draft, commitment: Commitment): void {
  enter(draft, commitment, 'LAPSE', budgetOf(draft, commitment).available.negated(), say.lapsed);
}

function enter(draft: Draft, commitment: Commitment, kind: BudgetEntryKind, amount: Money, description: Text): void {
  if (amount.isZero()) return;
  const { id: commitmentId, contractId } = commitment;
  draft.book.budgetEntries.put({
    ...draft.newRow('bud'),
    at: draft.now,
    contractId,
    commitmentId,
    kind,
    amount,
    description,
  });
  const message =
    kind === 'LAPSE'
      ? say.budgetLapses(draft.show(amount.negated()))
      : say.budgetBecomes(draft.show(budgetOf(draft, commitment).available));
  draft.note('BUDGET_CHANGED', message, article(4));
}
