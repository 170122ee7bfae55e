import { Decimal } from 'decimal.js';
import type { AccountState } from '../../book/account-state';
import { chargeOf } from '../../book/charges';
import type { Draft } from '../../book/draft';
import type { When } from '../../book/entry';
import type { InstalmentPlan } from '../../book/line-rows';
import { addPeriods, type Period, periodsBetween, periodsThrough } from '../../values/calendar';
import type { Clause } from '../../values/clause';
import { type Money, sum } from '../../values/money';
import type { Charge } from '../../book/outcome';
import { en, hr, joinText, periodText, text } from '../../values/text';

/** BILL-11: equal parts, the last taking the odd cents. */
export function instalmentIn(plan: InstalmentPlan, period: Period): Money {
  const part = plan.total.dividedBy(plan.months).toDecimalPlaces(2, Decimal.ROUND_DOWN);
  return period === lastPeriodOf(plan) ? plan.total.minus(part.times(plan.months - 1)) : part;
}

/** The periods from `from` on whose instalment is still to be billed month by month. */
export function instalmentPeriods(state: AccountState, plan: InstalmentPlan, from: Period): Period[] {
  const payoffs = state.book.payoffs.of(plan.id);
  return periodsThrough(from > plan.firstPeriod ? from : plan.firstPeriod, lastPeriodOf(plan)).filter((period) =>
    payoffs.every((payoff) => period < payoff.fromPeriod),
  );
}

export function instalmentCharge(
  state: AccountState,
  plan: InstalmentPlan,
  contractId: string,
  period: Period,
): Charge | null {
  if (instalmentPeriods(state, plan, period)[0] !== period) return null;
  const count = `${periodsBetween(plan.firstPeriod, period) + 1}/${plan.months}`;
  const total = state.show(plan.total);
  const explanation = text(
    en`${total} in ${plan.months} instalments.`,
    hr`${total} u obrocima, ukupno ${plan.months}.`,
  );
  return chargeOf(
    state,
    { amount: instalmentIn(plan, period), vatRate: plan.vatRate, includesVat: true, explanation },
    {
      kind: 'DEVICE_INSTALMENT',
      description: text(`${plan.deviceName}, instalment ${count}`, `${plan.deviceName}, obrok ${count}`),
      contractId,
      lineId: plan.lineId,
      period,
    },
  );
}

/** Charges at once every instalment from the period in which `when` falls. */
export function payOff(
  draft: Draft,
  plan: InstalmentPlan,
  contractId: string,
  when: When,
  clause: Clause | null,
): void {
  const periods = instalmentPeriods(draft, plan, draft.calendar.periodOf(when.at));
  const [first, last] = [periods[0], periods.at(-1)];
  if (!first || !last) return;
  const amount = sum(periods.map((period) => instalmentIn(plan, period)));
  const [usual, final] = [instalmentIn(plan, first), instalmentIn(plan, last)];
  const parts = usual.equals(final)
    ? joinText([periods.length, draft.show(usual)], ' × ')
    : joinText([periods.length - 1, ' × ', draft.show(usual), ' + ', draft.show(final)], '');
  const explanation = text(
    en`The instalments for ${periodText(first)} through ${periodText(last)}: ${parts} = ${draft.show(amount)}.`,
    hr`Obroci od ${periodText(first)} do ${periodText(last)}: ${parts} = ${draft.show(amount)}.`,
  );
  const description = text(`${plan.deviceName}, remaining instalments`, `${plan.deviceName}, preostali obroci`);
  const fee = { amount, vatRate: plan.vatRate, includesVat: true, clause, explanation };
  draft.charge(
    chargeOf(draft, fee, { kind: 'INSTALMENT_PAYOFF', description, contractId, lineId: plan.lineId }),
    when.changeId,
  );
  // This figure leaves out what a scheduled closing already charges, so that closing now has to happen.
  for (const { changeId } of draft.book.payoffs.of(plan.id)) {
    if (changeId && draft.book.changes.get(changeId)) draft.book.changes.update(changeId, { binding: true });
  }
  draft.book.payoffs.put({
    id: draft.newId('pay'),
    planId: plan.id,
    lineId: plan.lineId,
    fromPeriod: first,
    changeId: when.changeId,
  });
}

/** That of its last instalment, or the one in which the rest was paid off. */
export function lastBilledPeriodOf(state: AccountState, plan: InstalmentPlan): Period {
  const [paidOff] = state.book.payoffs
    .of(plan.id)
    .map(({ fromPeriod }) => fromPeriod)
    .sort();
  return paidOff ?? lastPeriodOf(plan);
}

function lastPeriodOf(plan: InstalmentPlan): Period {
  return addPeriods(plan.firstPeriod, plan.months - 1);
}
