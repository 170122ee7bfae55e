import type { AccountState } from '../../book/account-state';
import { budgetOf } from '../../book/budget';
import type { BudgetEntry, BudgetEntryKind, Commitment } from '../../book/contract-rows';
import type { Draft } from '../../book/draft';
import type { Fee } from '../../book/outcome';
import type { Device, Tariff } from '../../book/price-list';
import { lastDayOfCommitment, runningCommitment } from '../../rules/commitments/term';
import { countDays } from '../../values/calendar';
import { lesser, type Money, prorate, ZERO } from '../../values/money';
import { objection } from '../../values/refusal';
import { joinText, type Text, text } from '../../values/text';
import { restate } from '../../values/vat';
import { article } from './articles';
import * as say from './wording';

/** TIM-4b, 4d: a team has a budget only while the commitment that granted it runs. */
export function budgetCommitment(state: AccountState, teamId: string): Commitment | undefined {
  const commitment = runningCommitment(state, teamId);
  return commitment?.benefit === 'BUDGET' ? commitment : undefined;
}

/** TIM-4b, 4g, 4h, 4l: the budget is that of the tariff and the term. What was used stays used. */
export function grantBudget(draft: Draft, commitment: Commitment, tariff: Tariff, from?: Tariff): void {
  if (commitment.benefit !== 'BUDGET') return;
  const { granted, used } = budgetOf(draft, commitment);
  const { due, reading } = from
    ? budgetAfterMove(draft, commitment, from, tariff)
    : { due: wholeBudget(tariff, commitment) };
  const change = (due.lessThan(used) ? used : due).minus(granted);
  const description = say.budgetFor(tariff, commitment.months);
  enter(draft, commitment, granted.isZero() ? 'GRANT' : 'ADJUSTMENT', change, description, reading);
}

/** TIM-4c: `most` is the price less what the customer pays in any case. */
export function priceFromBudget(draft: Draft, commitment: Commitment, device: Device, most: Money): Fee {
  const discount = lesser(budgetOf(draft, commitment).available, most);
  const price = device.price.amount.minus(discount);
  enter(draft, commitment, 'DEVICE', discount.negated(), text(device.name, device.name));
  const explanation = say.fromBudget(draft.show(device.price.amount), draft.show(discount), draft.show(price));
  return { ...restate(device.price, price), clause: article(4), explanation };
}

/** BILL-24: the budget gets back what it gave for a voided device. If its commitment is over, that lapses at once. */
export function returnToBudget(draft: Draft, { commitmentId, amount, description }: BudgetEntry): void {
  const commitment = draft.book.commitments.require(commitmentId);
  enter(draft, commitment, 'DEVICE', amount.negated(), say.voidedDevice(description));
  if (commitment.endedAt !== null) lapseBudget(draft, commitment);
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

/**
 * READ-3: the new tariff's however late, or else a raise for the days that are left. A move down then takes back as much,
 * or going up too far and down again would bring the whole.
 */
function budgetAfterMove(
  state: AccountState,
  commitment: Commitment,
  from: Tariff,
  to: Tariff,
): { due: Money; reading?: Text } {
  const whole = wholeBudget(to, commitment);
  const step = whole.minus(wholeBudget(from, commitment));
  if (state.prices.readings.budgetOnMoveUp === 'whole')
    return { due: whole, reading: step.greaterThan(0) ? say.raisedWhole : undefined };
  const lastDay = lastDayOfCommitment(state, commitment);
  const [left, all] = [countDays(state.today, lastDay), countDays(commitment.firstDay, lastDay)];
  const share = prorate(step, left, all);
  const due = budgetOf(state, commitment).granted.plus(share);
  if (due.greaterThan(whole)) return { due: whole };
  return { due, reading: say.changedForDaysLeft(state.show(step), left, all, state.show(share)) };
}

function wholeBudget(tariff: Tariff, { months }: Commitment): Money {
  return tariff.budget?.[months] ?? ZERO;
}

function enter(
  draft: Draft,
  commitment: Commitment,
  kind: BudgetEntryKind,
  amount: Money,
  description: Text,
  reading?: Text,
): void {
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
  draft.note('BUDGET_CHANGED', reading ? joinText([message, reading], ' ') : message, article(4));
}
