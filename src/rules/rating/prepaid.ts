import type { Draft } from '../book/draft';
import type { RatedUsage, Usage } from '../book/usage-rows';
import { spendData } from '../dodatni/buckets';
import { judgeOverdraft, moveBalance } from '../prepaid/balance';
import { type Refusal, refusal } from '../refusal';
import { pricingOf } from './pricing';
import { inRatingOrder, Rater } from './rater';

export interface RatedBatch {
  readonly rated: RatedUsage[];
  /** The records that a balance could not take, by their ids. */
  readonly refused: ReadonlyMap<string, Refusal>;
}

/** DOD-5: the buckets pay for data first, and the balance for the rest. Usage has happened, so it may go below zero. */
export function ratePrepaid(draft: Draft, usage: Usage): RatedUsage {
  const pricing = pricingOf(draft, usage);
  const takesBuckets = pricing.unit === 'BYTES' && !usage.valueAdded;
  const covered = takesBuckets ? spendData(draft, usage, pricing.quantity, draft.pricesAt(usage.startedAt)) : 0;
  const rated = new Rater(draft, {}).rate(usage, { ...pricing, quantity: pricing.quantity - covered });
  moveBalance(draft, usage.lineId, 'USAGE', rated.cost.negated(), usage.externalId);
  return { ...rated, covered };
}

export function rateAllPrepaid(draft: Draft, records: readonly Usage[]): RatedBatch {
  const rated: RatedUsage[] = [];
  const refused = new Map<string, Refusal>();
  for (const usage of records.toSorted(inRatingOrder)) {
    const why = judgeOverdraft(draft.book.lines.require(usage.lineId));
    if (why) refused.set(usage.externalId, refusal(why, 'phoneNumber'));
    else rated.push(ratePrepaid(draft, usage));
  }
  return { rated, refused };
}
