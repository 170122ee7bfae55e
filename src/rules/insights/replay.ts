import { AccountState } from '../../book/account-state';
import { forkBook } from '../../book/book';
import { tariffOn } from '../../book/contracts';
import { lineWithNumber, teamOfLine } from '../../book/lines';
import type { Charge, ChargeKind } from '../../book/outcome';
import type { Tariff } from '../../book/price-list';
import { extraMembersAt } from '../../book/roster';
import type { RatedUsage, Usage } from '../../book/usage-rows';
import { lastDayOf, type Period } from '../../values/calendar';
import { type Money, toCents, ZERO } from '../../values/money';
import { type Price, type Priced, priceOf, type Stated, totalOf, totalTogether } from '../../values/vat';
import { monthlyCharges } from '../invoicing/monthly-charges';
import { usageCharges } from '../invoicing/usage-charges';
import { businessGroupOf } from '../lines/business-group';
import { allowanceSizes } from '../rating/allowances';
import { pricingOf } from '../rating/pricing';
import { Rater } from '../rating/rater';

/** A contract's invoiced items of one period, kind and class of usage, summed. */
export type BilledSum = Priced<Stated & Pick<Charge, 'period' | 'kind' | 'usageClass'>>;

/** What really happened in a period, beside its usage. */
export interface Actuals {
  readonly billed: readonly BilledSum[];
  /** Paid from a prepaid balance, with VAT. */
  readonly optionFees: Money;
}

/** A contract's history as it would have been on one tariff. */
export interface ContractOnTariff {
  readonly state: AccountState;
  readonly contractId: string;
  readonly tariff: Tariff;
  /** Prepaid data is bought, and pays for usage, as it really did. */
  readonly keepsBuckets: boolean;
}

/** The charges that depend on the tariff. Devices, top-ups, options and the like stay as they were billed. */
const REPLAYED: ReadonlySet<ChargeKind> = new Set([
  'MONTHLY_FEE',
  'FEE_DISCOUNT',
  'MINIMUM_SPEND_SHORTFALL',
  'EXTRA_MEMBER_FEE',
  'PREPAID_MEMBER_FEE',
  'RADIO_FREQUENCY_FEE',
  'NETWORK_ACCESS_FEE',
  'USAGE',
]);

/** The account on a fork of its book in which the contract always had the tariff. */
export function stateOnTariff(
  real: AccountState,
  contractId: string,
  tariff: Tariff,
  keepsDiscount: boolean,
): AccountState {
  const book = forkBook(real.book);
  for (const entry of book.tariffs.of(contractId)) {
    if (entry.tariffCode) book.tariffs.put({ ...entry, tariffCode: tariff.code });
  }
  for (const commitment of keepsDiscount ? [] : book.commitments.of(contractId)) {
    book.commitments.put({ ...commitment, discountEndedAt: commitment.at });
  }
  return new AccountState(book, real.accountId, real.operator, real.now);
}

/** A sum that a prepaid balance paid in a period. */
export function fromBalance(state: AccountState, period: Period, gross: Money): Price {
  return priceOf({ amount: toCents(gross), vatRate: state.pricesOn(lastDayOf(period)).vatRate, includesVat: true });
}

/** One period under a supposition. It keeps sums and no records. Give `rate` every record in order, then ask `cost`. */
export class Replay {
  private readonly rater: Rater;
  private paidFromBalance = ZERO;

  constructor(
    private readonly supposed: ContractOnTariff,
    private readonly period: Period,
  ) {
    const { state, contractId, tariff } = supposed;
    this.rater = new Rater(state, tariff.lineKind === 'PREPAID' ? {} : allowanceSizes(state, contractId, period));
  }

  rate(record: RatedUsage): void {
    const { state, tariff, keepsBuckets } = this.supposed;
    const was = tariffOn(state, record.tariffCode, state.calendar.dayOf(record.startedAt));
    const usage = this.restamp(record, was);
    if (tariff.lineKind === 'POSTPAID') return void this.rater.rate(usage);
    const pricing = pricingOf(state, usage);
    const covered = keepsBuckets && was.lineKind === 'PREPAID' ? record.covered : 0;
    const { cost } = this.rater.rate(usage, { ...pricing, quantity: pricing.quantity - covered });
    this.paidFromBalance = this.paidFromBalance.plus(cost);
  }

  cost({ billed, optionFees }: Actuals): Price {
    const { period } = this;
    const { state, contractId, tariff, keepsBuckets } = this.supposed;
    const items = tariff.lineKind === 'PREPAID' ? [] : this.rater.sums.items();
    const charges = [...monthlyCharges(state, contractId, period), ...usageCharges(state, contractId, period, items)];
    const invoiced = totalTogether([
      ...charges.filter(({ kind }) => REPLAYED.has(kind)),
      // BILL-9c: usage with no class is the overdraft that a prepaid line brought with it.
      ...billed.filter(({ kind, usageClass }) => !REPLAYED.has(kind) || (kind === 'USAGE' && !usageClass)),
    ]);
    const prepaid = fromBalance(state, period, this.paidFromBalance.plus(keepsBuckets ? optionFees : ZERO));
    return totalOf([invoiced, prepaid, oddCentsOf(billed)]);
  }

  /** What `stampRecord` would have said of a record on this tariff. */
  private restamp(record: Usage, was: Tariff): Usage {
    const { state, contractId, tariff } = this.supposed;
    const { lineId, startedAt, destination } = record;
    const byExtraMember = record.kind === 'DATA' && extraMembersAt(state, contractId, startedAt).includes(lineId);
    const usage = { ...record, tariffCode: tariff.code, byExtraMember };
    if (was.family === tariff.family || !destination || teamOfLine(state, lineId, startedAt)) return usage;
    // SUP-5, as far as the account's own lines go.
    const called = tariff.terms.businessGroup && lineWithNumber(state, destination, startedAt);
    return { ...usage, inGroup: !!called && businessGroupOf(state, called, startedAt) !== null };
  }
}

/**
 * BILL-3: VAT is rounded once for an invoice. Where a period's items shared one with other contracts, or were spread
 * over several, their VAT is a cent or two off what they would bear alone. That owes nothing to the tariff.
 */
function oddCentsOf(billed: readonly BilledSum[]): Price {
  const [shared, alone] = [totalOf(billed.map(({ price }) => price)), totalTogether(billed)];
  return { net: shared.net.minus(alone.net), vat: shared.vat.minus(alone.vat), gross: shared.gross.minus(alone.gross) };
}
