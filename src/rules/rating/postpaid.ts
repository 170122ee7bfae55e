import type { AccountState } from '../../book/account-state';
import type { Draft } from '../../book/draft';
import { ALLOWANCE_KINDS, type RatedUsage, type Tally, type Usage } from '../../book/usage-rows';
import type { Period } from '../../values/calendar';
import { forEach, mapEach, sorted, type Work } from '../../values/work';
import { allowanceSizes } from './allowances';
import { inRatingOrder, Rater } from './rater';
import { tallyId, tallyOf } from './tally';

export function tallyFor(state: AccountState, contractId: string, period: Period): Tally {
  const known = tallyOf(state, contractId, period);
  if (known) return known;
  const basis = { sizes: allowanceSizes(state, contractId, period), pricesDigest: state.operator.digest };
  return {
    id: tallyId(contractId, period),
    accountId: state.accountId,
    contractId,
    period,
    ...basis,
    uses: {},
    items: [],
    billedItems: null,
    announced: [],
  };
}

/** Its allowances or its prices are no longer the ones that it was rated under. */
export function isStale(state: AccountState, tally: Tally): boolean {
  const sizes = allowanceSizes(state, tally.contractId, tally.period);
  return (
    tally.pricesDigest !== state.operator.digest || ALLOWANCE_KINDS.some((kind) => sizes[kind] !== tally.sizes[kind])
  );
}

/** Gives a tally its new allowances where no record can notice: it had not used up the old, and fits the new. */
export function resizeInPlace(draft: Draft, tally: Tally): boolean {
  const sizes = allowanceSizes(draft, tally.contractId, tally.period);
  const fits = ALLOWANCE_KINDS.every((kind) => {
    const [used, was, is] = [tally.uses[kind]?.used ?? 0, tally.sizes[kind] ?? 0, sizes[kind] ?? 0];
    return was === is || (used < was && used <= is);
  });
  if (!fits || tally.pricesDigest !== draft.operator.digest) return false;
  draft.book.tallies.put({ ...tally, sizes });
  return true;
}

/** Adds records to a tally without looking at its earlier ones. Null, and nothing done, where that would be wrong. */
export function* rateOnward(draft: Draft, tally: Tally, records: readonly Usage[]): Work<RatedUsage[] | null> {
  const rater = new Rater(draft, tally.sizes, tally.uses);
  const rated = yield* mapEach(yield* sorted(records, inRatingOrder), (usage) => rater.rate(usage));
  if (rater.displaced) return null;
  rater.sums.addAll(tally.items);
  keep(draft, tally, rater);
  return rated;
}

/**
 * Adds records that take allowance from later ones. More records can only push others out of an allowance, so of
 * the earlier records only those that drew on one can change. Returns them and the new ones, rated.
 */
export function* rateAmong(
  draft: Draft,
  tally: Tally,
  drew: readonly Usage[],
  records: readonly Usage[],
): Work<RatedUsage[]> {
  const [before, after] = [new Rater(draft, tally.sizes), new Rater(draft, tally.sizes)];
  yield* forEach(yield* sorted(drew, inRatingOrder), (usage) => before.rate(usage));
  const rated = yield* mapEach(yield* sorted([...drew, ...records], inRatingOrder), (usage) => after.rate(usage));
  after.sums.addAll(tally.items);
  after.sums.addAll(before.sums.items(), -1);
  keep(draft, tally, after);
  return rated;
}

/** Rates a stale tally's period from its start. Give `rate` every record in order, then call `finish`. */
export function rateAfresh(draft: Draft, tally: Tally): { rate: (usage: Usage) => RatedUsage; finish: () => void } {
  const sizes = allowanceSizes(draft, tally.contractId, tally.period);
  const rater = new Rater(draft, sizes);
  return {
    rate: (usage) => rater.rate(usage),
    finish: () => keep(draft, { ...tally, sizes, pricesDigest: draft.operator.digest }, rater),
  };
}

/** BILL-7: a closed period remembers what it was invoiced, so that the next invoice can bill the difference. */
function keep(draft: Draft, tally: Tally, rater: Rater): void {
  const billedItems = tally.period < draft.account.openPeriod ? (tally.billedItems ?? tally.items) : null;
  draft.book.tallies.put({ ...tally, uses: rater.uses, items: rater.sums.items(), billedItems });
}
