import type { AccountState } from '../../book/account-state';
import { billedDays } from '../../book/billed-days';
import { isLiveAt, tariffAt } from '../../book/contracts';
import { addPeriods, daysIn, type Period, periodsThrough } from '../../values/calendar';
import type { TariffOption } from '../contracts/tariff-change';
import { lateCharges } from '../invoicing/usage-charges';
import { money, type Money, sum, toCents, ZERO } from '../../values/money';
import type { Tariff } from '../../book/price-list';
import type { ErrorCode } from '../../values/refusal';
import { type Price, priceTogether, totalTogether } from '../../values/vat';
import { type BilledSum, stateOnTariff, type ContractOnTariff } from './replay';

export interface Candidate extends TariffOption, ContractOnTariff {
  readonly isPresent: boolean;
}

export interface TariffEstimate extends TariffOption {
  readonly isPresent: boolean;
  readonly cost: Price;
  /** With VAT, against the present tariff. Below zero where it is dearer. */
  readonly monthlySaving: Money;
  /** With VAT. Null where the move is not allowed now. */
  readonly movingCost: Money | null;
  readonly paybackMonths: number | null;
}

export interface TariffAdvice {
  readonly periods: readonly Period[];
  readonly billed: Price;
  /** The cheapest first. */
  readonly estimates: readonly TariffEstimate[];
}

/** A tariff that is refused for these reasons alone fits the contract, and is only a matter of time. */
const PASSING: ReadonlySet<ErrorCode> = new Set([
  'DOWNGRADE_TOO_EARLY',
  'DOWNGRADE_TOO_FAR',
  'TARIFF_ALREADY_CHANGED',
  'CHANGE_PENDING',
]);

/** Those of the last so many closed periods for which the account paid for a day of the contract, and has the usage. */
export function periodsToReplay(state: AccountState, contractId: string, months: number): Period[] {
  if (!isLiveAt(state, contractId)) return [];
  const { openPeriod, openedAt } = state.account;
  const present = tariffAt(state, contractId);
  return periodsThrough(addPeriods(openPeriod, -months), addPeriods(openPeriod, -1)).filter((period) => {
    const lastInstant = state.calendar.endOfPeriod(period) - 1;
    return (
      openedAt <= lastInstant &&
      state.keepsUsageOf(period) &&
      state.owns(contractId, lastInstant) &&
      billedDays(state, contractId, period).length > 0 &&
      isPricedIn(state, present, period)
    );
  });
}

/** The present tariff, then every other that the contract could take, now or in time. */
export function candidatesFor(
  state: AccountState,
  contractId: string,
  periods: readonly Period[],
  options: readonly TariffOption[],
): Candidate[] {
  const present = tariffAt(state, contractId);
  const others = options.filter(
    ({ tariff, reasons }) =>
      reasons.every(({ code }) => PASSING.has(code)) && periods.every((period) => isPricedIn(state, tariff, period)),
  );
  return [{ tariff: present, reasons: [], outcome: null }, ...others].map((option: TariffOption) => {
    const { tariff, outcome } = option;
    // SUP-6d: the fee for moving down ends the commitment, and its discount with it.
    const keepsDiscount = !outcome?.charges.some(({ kind }) => kind === 'DOWNGRADE_FEE');
    return {
      ...option,
      isPresent: tariff === present,
      state: stateOnTariff(state, contractId, tariff, keepsDiscount),
      contractId,
      keepsBuckets: tariff.lineKind === 'PREPAID' && present.options.every((code) => tariff.options.includes(code)),
    };
  });
}

/** BILL-7: late usage that waits for the next invoice. */
export function unbilledLateSums(state: AccountState, contractId: string): BilledSum[] {
  const tallies = state.book.tallies.of(contractId).filter(({ accountId }) => accountId === state.accountId);
  return priceTogether(tallies.flatMap((tally) => lateCharges(state, tally)));
}

/** Sets each candidate's cost against the present tariff's. The cheapest comes first, and the present among equals. */
export function compare(
  state: AccountState,
  periods: readonly Period[],
  costs: ReadonlyMap<Candidate, Price>,
): TariffEstimate[] {
  const [present, presentCost] = [...costs].find(([{ isPresent }]) => isPresent) ?? [];
  if (!present || !presentCost) return [];
  // A partial month counts for its share of days.
  const months = sum(
    periods.map((period) => money(billedDays(state, present.contractId, period).length).dividedBy(daysIn(period))),
  );
  return [...costs]
    .map(([{ tariff, reasons, outcome, isPresent }, cost]) => {
      const monthlySaving = toCents(presentCost.gross.minus(cost.gross).dividedBy(months));
      const fees = outcome && totalTogether(outcome.charges).gross;
      const paybackMonths =
        fees && monthlySaving.greaterThan(0) ? fees.dividedBy(monthlySaving).ceil().toNumber() : null;
      return {
        tariff,
        reasons,
        outcome,
        isPresent,
        cost,
        monthlySaving,
        movingCost: isPresent ? ZERO : fees,
        paybackMonths,
      };
    })
    .sort((one, other) => one.cost.gross.comparedTo(other.cost.gross));
}

function isPricedIn(state: AccountState, { code }: Tariff, period: Period): boolean {
  return state.calendar.daysOf(period).every(({ day }) => state.pricesOn(day).tariffs.has(code));
}
