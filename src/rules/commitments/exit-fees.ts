import type { AccountState } from '../../book/account-state';
import type { CommitmentInForce } from '../../book/contract-terms';
import { tariffOn } from '../../book/contracts';
import type { Fee } from '../../book/outcome';
import type { Tariff } from '../../book/price-list';
import { isLower } from '../../book/tariff-value';
import { countDays, type Day, daysIn, firstDayOf, lastDayOf, periodOfDay, periodsThrough } from '../../values/calendar';
import type { Clause } from '../../values/clause';
import { type Money, prorate, sum } from '../../values/money';
import { dayText, en, hr, joinText, type Text, text } from '../../values/text';
import { grossOf, restate, type Stated } from '../../values/vat';
import { feeDiscountsBefore } from './discounts';
import { lastDayOfCommitment } from './term';
import { remainingFeesReading } from './wording';

/** One side of an exit fee, with its arithmetic. */
export interface Figure extends Stated {
  readonly name: Text;
  readonly working: Text;
  /** How the operator reads the terms on it, where it has a choice. */
  readonly reading?: Text;
}

/** BILL-5: the undiscounted monthly amount through the last day, prorated month by month. */
export function remainingFees(state: AccountState, inForce: CommitmentInForce): Figure {
  const { commitment, at } = inForce;
  const tariff = tariffOwed(state, inForce);
  const [first, last] = [state.calendar.dayOf(at), lastDayOfCommitment(state, commitment, at)];
  const months =
    first > last
      ? []
      : periodsThrough(periodOfDay(first), periodOfDay(last)).map((period) => {
          const days = countDays(later(first, firstDayOf(period)), earlier(last, lastDayOf(period)));
          return { days, of: daysIn(period), amount: prorate(tariff.monthly.amount, days, daysIn(period)) };
        });
  const fees = restate(tariff.monthly, sum(months.map((month) => month.amount)));
  const monthly = state.show(tariff.monthly.amount);
  const whole = months.filter((month) => month.days === month.of);
  const terms = months.flatMap((month) => {
    if (month.days < month.of)
      return joinText([state.show(month.amount), ` (${month.days}/${month.of} × `, monthly, ')'], '');
    return month === whole[0] ? joinText([whole.length, monthly], ' × ') : [];
  });
  const total =
    terms.length > 0 ? joinText([joinText(terms, ' + '), state.show(fees.amount)], ' = ') : state.show(fees.amount);
  const gross = state.show(grossOf(fees));
  return {
    ...fees,
    name: text('the remaining fees', 'preostale naknade'),
    reading: remainingFeesReading(state.prices.readings),
    working: text(
      en`${tariff.name} from ${dayText(first)} through ${dayText(last)}, ${total}` +
        (fees.includesVat ? '' : en`, with VAT ${gross}`),
      hr`${tariff.name} od ${dayText(first)} do ${dayText(last)}, ${total}` +
        (fees.includesVat ? '' : hr`, s PDV-om ${gross}`),
    ),
  };
}

export function subsidyReceived(state: AccountState, { commitment }: CommitmentInForce): Figure {
  return {
    ...withVat(state, commitment.subsidy),
    name: text('the subsidy received', 'primljena subvencija'),
    working: state.show(commitment.subsidy),
  };
}

export function discountsReceived(state: AccountState, { commitment, at }: CommitmentInForce): Figure {
  const discounts = feeDiscountsBefore(state, commitment, state.calendar.dayOf(at));
  const total = commitment.subsidy.plus(discounts);
  const [subsidy, onFees, all] = [state.show(commitment.subsidy), state.show(discounts), state.show(total)];
  return {
    ...withVat(state, total),
    name: text('the discounts received', 'ostvareni popusti'),
    working: text(
      en`subsidy ${subsidy} + fee discounts ${onFees} = ${all}`,
      hr`subvencija ${subsidy} + popusti na naknadu ${onFees} = ${all}`,
    ),
  };
}

export function allOf(figure: Figure, clause: Clause | null): Fee {
  const explanation = text(
    en`All of ${figure.name}: ${figure.working}.`,
    hr`U cijelosti ${figure.name}: ${figure.working}.`,
  );
  return { ...restate(figure, figure.amount), clause, explanation: withReadings(explanation, figure) };
}

/** BILL-5: compares the amounts with VAT. */
export function lesserOf(state: AccountState, one: Figure, other: Figure, clause: Clause): Fee {
  const lesser = grossOf(other).lessThan(grossOf(one)) ? other : one;
  const amount = state.show(grossOf(lesser));
  const explanation = text(
    en`The lesser of ${one.name} (${one.working}) and ${other.name} (${other.working}). Charged: ${lesser.name}, ${amount} with VAT.`,
    hr`Manji od dva iznosa: ${one.name} (${one.working}) i ${other.name} (${other.working}). Naplaćuje se: ${lesser.name}, ${amount} s PDV-om.`,
  );
  return { ...restate(lesser, lesser.amount), clause, explanation: withReadings(explanation, one, other) };
}

/** READ-1, 2: the present tariff or a higher signed one, at today's price or the signing day's. */
function tariffOwed(state: AccountState, { commitment, tariff }: CommitmentInForce): Tariff {
  const { exitFeeTariff, exitFeePrices } = state.prices.readings;
  const priced = (today: Tariff): Tariff => {
    // A tariff that came later has only today's price, and VAT is always that of the day of the charge.
    const then = exitFeePrices === 'signed' && state.pricesOn(commitment.firstDay).tariffs.get(today.code);
    return then ? { ...today, monthly: { ...then.monthly, vatRate: today.monthly.vatRate } } : today;
  };
  const present = priced(tariff);
  if (exitFeeTariff === 'present') return present;
  const signed = priced(tariffOn(state, commitment.tariffCode, state.today));
  return isLower(present, signed) ? signed : present;
}

function withReadings(explanation: Text, ...figures: Figure[]): Text {
  return joinText([explanation, ...figures.flatMap(({ reading }) => reading ?? [])], ' ');
}

function withVat(state: AccountState, amount: Money): Stated {
  return { amount, vatRate: state.prices.vatRate, includesVat: true };
}

function later(one: Day, other: Day): Day {
  return one > other ? one : other;
}

function earlier(one: Day, other: Day): Day {
  return one < other ? one : other;
}
