import type { AccountState } from '../../book/account-state';
import type {
  AllowanceSizes,
  AllowanceUse,
  RatedUsage,
  ReportedUsage,
  Tally,
  TallyItem,
  Usage,
} from '../../book/usage-rows';
import { type Money, ZERO } from '../../values/money';
import { addVat } from '../../values/vat';
import { amountOf, type Pricing, pricingOf } from './pricing';
import { ItemSums } from './tally';
import type { Tier } from '../../book/tiers';

type Position = Pick<ReportedUsage, 'startedAt' | 'externalId'>;

/** BILL-8: records count in order of start, then of their id. */
export function inRatingOrder(one: Position, other: Position): number {
  return one.startedAt - other.startedAt || byCodePoint(one.externalId, other.externalId);
}

/** As the databases order ids. `<` goes by UTF-16 units, and so puts an emoji before some other characters. */
function byCodePoint(one: string, other: string): number {
  let index = 0;
  while (index < one.length && one[index] === other[index]) index += 1;
  return (one.codePointAt(index) ?? -1) - (other.codePointAt(index) ?? -1);
}

/** Rates one contract's records of one period, going on from what a tally has counted. */
export class Rater {
  /** A record came that precedes others and would have taken what they drew. All that was rated here is then void. */
  displaced = false;
  readonly sums = new ItemSums();
  private readonly drawn = new Map<string, { used: number; byLine: Partial<Record<string, number>>; last: Position }>();

  constructor(
    private readonly state: AccountState,
    private readonly sizes: AllowanceSizes,
    from: Tally['uses'] = {},
  ) {
    for (const [key, use] of Object.entries(from))
      if (use) this.drawn.set(key, { used: use.used, last: use.last, byLine: { ...use.byLine } });
  }

  get uses(): Record<string, AllowanceUse> {
    return Object.fromEntries(this.drawn);
  }

  /** A record that outlasts an allowance is split (BILL-8). It is filed under the class of its first part. */
  rate(usage: Usage, pricing: Pricing = pricingOf(this.state, usage)): RatedUsage {
    let [left, covered, cost] = [pricing.quantity, 0, ZERO];
    let first: Tier | undefined;
    for (const tier of pricing.tiers) {
      const quantity = tier.allowance && left > 0 ? this.draw(usage, tier, tier.allowance, left) : left;
      if (quantity === 0) continue;
      const part = this.count(usage, pricing, tier, quantity, first === undefined);
      if (!part.isZero()) cost = cost.plus(part);
      first ??= tier;
      covered += tier.allowance ? quantity : 0;
      left -= quantity;
    }
    const usageClass = (first ?? pricing.tiers.at(-1))?.usageClass ?? 'NATIONAL';
    const gross = cost.isZero()
      ? ZERO
      : (pricing.includesVat ? cost : addVat(cost, pricing.vatRate)).toDecimalPlaces(6);
    // On Node 20, adding fields after a leading spread is six times slower.
    return Object.assign({}, usage, { usageClass, covered, cost: gross });
  }

  private draw(usage: Usage, tier: Tier, key: string, wanted: number): number {
    const { startedAt, externalId, lineId } = usage;
    const sizes: Partial<Record<string, number>> = this.sizes;
    const use = this.drawn.get(key) ?? { used: 0, byLine: {}, last: { startedAt, externalId } };
    const taken = Math.min(wanted, Math.max(0, (tier.size ?? sizes[key] ?? 0) - use.used));
    const isEarlier = inRatingOrder(usage, use.last) < 0;
    if (isEarlier && taken < wanted) this.displaced = true;
    if (taken === 0) return 0;
    use.used += taken;
    use.byLine[lineId] = (use.byLine[lineId] ?? 0) + taken;
    if (!isEarlier) use.last = { startedAt, externalId };
    this.drawn.set(key, use);
    return taken;
  }

  /** Returns what the part costs. */
  private count({ lineId, kind }: Usage, pricing: Pricing, tier: Tier, quantity: number, opensCall: boolean): Money {
    const setUpFee = opensCall && pricing.unit === 'SECONDS' ? tier.setUpFee : undefined;
    if (tier.price.isZero() && !setUpFee) return ZERO;
    const item: Omit<TallyItem, 'portions'> = {
      lineId,
      kind,
      usageClass: tier.usageClass,
      vatRate: pricing.vatRate.toString(),
      includesVat: pricing.includesVat,
      family: pricing.family,
    };
    this.sums.add(item, { unit: pricing.unit, price: tier.price.toString(), quantity });
    if (setUpFee) this.sums.add(item, { unit: 'CALLS', price: setUpFee.toString(), quantity: 1 });
    return amountOf(pricing.unit, tier.price, quantity).plus(setUpFee ?? ZERO);
  }
}
