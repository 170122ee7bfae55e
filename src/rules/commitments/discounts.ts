import type { AccountState } from '../../book/account-state';
import { type BilledDay, billedDays, type Part, prorateDays } from '../../book/billed-days';
import type { Commitment } from '../../book/contract-rows';
import type { Topic } from '../../book/contract-terms';
import {
  type Day,
  type Instant,
  type LocalDay,
  type Period,
  periodOfDay,
  periodsBetween,
  periodsThrough,
} from '../../values/calendar';
import type { Money } from '../../values/money';
import type { Tariff } from '../../book/price-list';
import { type Stated, totalTogether } from '../../values/vat';
import { lastDayOfCommitment } from './term';

/** PZT-20c: a discount is always that of the tariff in force, which may have none. */
export function monthlyDiscount(commitment: Commitment, tariff: Tariff): Stated | undefined {
  if (commitment.benefit === 'SERVICE_DISCOUNT') return tariff.serviceDiscount;
  return commitment.benefit === 'INSTALMENTS' ? tariff.instalmentDiscount : undefined;
}

/** BILL-13: terms may provide for the instalment discount, and leave the service discount to the price list. */
export function discountTopic({ benefit }: Commitment): Topic {
  return benefit === 'SERVICE_DISCOUNT' ? 'serviceDiscount' : 'discount';
}

/** The commitments whose discount has days left at an instant. */
export function discountsAhead(state: AccountState, contractId: string, at: Instant): Commitment[] {
  const day = state.calendar.dayOf(at);
  return state.book.commitments
    .of(contractId)
    .filter((commitment) => grantsDiscount(state, commitment) && !isOver(state, commitment, { day, lastInstant: at }));
}

export function discountParts(
  state: AccountState,
  commitment: Commitment,
  days: readonly BilledDay[],
  period: Period,
): Part[] {
  if (!grantsDiscount(state, commitment)) return [];
  return prorateDays(days, period, (day) =>
    hasBegun(commitment, day) && !isOver(state, commitment, day) ? monthlyDiscount(commitment, day.tariff) : undefined,
  );
}

/** BILL-5: the fee discounts of the days before `day`, with VAT. */
export function feeDiscountsBefore(state: AccountState, commitment: Commitment, day: Day): Money {
  const periods = grantsDiscount(state, commitment)
    ? periodsThrough(state.calendar.periodOf(commitment.at), periodOfDay(day))
    : [];
  const parts = periods.flatMap((period) => {
    const days = billedDays(state, commitment.contractId, period).filter((billed) => billed.day < day);
    return discountParts(state, commitment, days, period);
  });
  return commitment.priorDiscounts.plus(totalTogether(parts).gross);
}

/** PZT-20a: the instalment discount is for businesses. What an earlier payer received counts, whoever pays now. */
function grantsDiscount(state: AccountState, { benefit, contractId, at }: Commitment): boolean {
  if (benefit !== 'INSTALMENTS') return benefit === 'SERVICE_DISCOUNT';
  return state.account.kind === 'BUSINESS' || !state.owns(contractId, at);
}

/** BILL-13 from the signing day; PZT-20a from the period after it. */
function hasBegun(commitment: Commitment, { day, lastInstant }: LocalDay): boolean {
  return (
    commitment.at <= lastInstant &&
    (commitment.benefit === 'SERVICE_DISCOUNT' || periodOfDay(day) > periodOfDay(commitment.firstDay))
  );
}

function isOver(
  state: AccountState,
  commitment: Commitment,
  { day, lastInstant }: Omit<LocalDay, 'firstInstant'>,
): boolean {
  if (commitment.discountEndedAt !== null && commitment.discountEndedAt <= lastInstant) return true;
  if (commitment.benefit === 'SERVICE_DISCOUNT') return day > lastDayOfCommitment(state, commitment, lastInstant);
  // PZT-20b: a transfer to another subscriber ends it.
  const transferred = state.book.ownerships
    .of(commitment.contractId)
    .some(({ at, formerAccountId }) => formerAccountId && commitment.at < at && at <= lastInstant);
  return transferred || periodsBetween(periodOfDay(commitment.firstDay), periodOfDay(day)) > commitment.months;
}
