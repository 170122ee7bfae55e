import type { Draft } from '../book/draft';
import type { RatedUsage, Usage } from '../book/usage-rows';
import { spendData } from '../dodatni/buckets';
import { moveBalance } from '../prepaid/balance';
import { pricingOf } from './pricing';
import { Rater } from './rater';

/** DOD-5: the buckets pay for data first, and the balance for the rest. Usage has happened, so it may go below zero. */
export function ratePrepaid(draft: Draft, usage: Usage): RatedUsage {
  const pricing = pricingOf(draft, usage);
  const takesBuckets = pricing.unit === 'BYTES' && !usage.valueAdded;
  const covered = takesBuckets ? spendData(draft, usage, pricing.quantity, draft.pricesAt(usage.startedAt)) : 0;
  const rated = new Rater(draft, {}).rate(usage, { ...pricing, quantity: pricing.quantity - covered });
  moveBalance(draft, usage.lineId, 'USAGE', rated.cost.negated(), usage.externalId);
  return { ...rated, covered };
}
