import { tariffOn } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { Line } from '../../book/line-rows';
import type { RatedUsage, Usage } from '../../book/usage-rows';
import { groupBy } from '../../values/grouping';
import { sum } from '../../values/money';
import { type Refusal, refusal } from '../../values/refusal';
import type { Work } from '../../values/work';
import { judgeOverdraft, moveBalance } from '../prepaid/balance';
import { billToAccount } from '../prepaid/closing-balance';
import { pricingOf } from './pricing';
import { inRatingOrder, Rater } from './rater';

export interface RatedBatch {
  readonly rated: RatedUsage[];
  /** The records that a balance could not take, by their ids. */
  readonly refused: ReadonlyMap<string, Refusal>;
}

/** DOD-5: the buckets pay for data first, and the balance for the rest. Usage has happened, so it may go below zero. */
export function ratePrepaid(draft: Draft, usage: Usage): RatedUsage {
  const rated = rateFromBuckets(draft, usage);
  moveBalance(draft, usage.lineId, 'USAGE', rated.cost.negated(), usage.externalId);
  return rated;
}

/** Takes so many bytes at `most` from the buckets, and prices the rest. */
export function rateFromBuckets(draft: Draft, usage: Usage, most = Infinity): RatedUsage {
  const pricing = pricingOf(draft, usage);
  const takesBuckets = pricing.unit === 'BYTES' && !usage.valueAdded;
  const { dataUsed } = tariffOn(draft, usage.tariffCode, draft.calendar.dayOf(usage.startedAt)).terms;
  const covered = takesBuckets && dataUsed ? dataUsed(draft, usage, Math.min(pricing.quantity, most)) : 0;
  const rated = new Rater(draft, {}).rate(usage, { ...pricing, quantity: pricing.quantity - covered });
  return { ...rated, covered };
}

export function* rateAllPrepaid(draft: Draft, records: readonly Usage[]): Work<RatedBatch> {
  const rated: RatedUsage[] = [];
  const refused = new Map<string, Refusal>();
  const lines = [...new Set(records.map(({ lineId }) => lineId))].map((lineId) => draft.book.lines.require(lineId));
  for (const usage of records.toSorted(inRatingOrder)) {
    const why = judgeOverdraft(draft.book.lines.require(usage.lineId));
    if (why) refused.set(usage.externalId, refusal(why, 'phoneNumber'));
    else rated.push(ratePrepaid(draft, usage));
    yield;
  }
  for (const line of lines) if (!draft.owns(line.id)) billFormerOwner(draft, line, rated);
  return { rated, refused };
}

/** BILL-9c: late usage is charged to whoever owned the line when it started, and leaves the balance as it `was`. */
function billFormerOwner(draft: Draft, was: Line, rated: readonly RatedUsage[]): void {
  const own = rated.filter(({ lineId }) => lineId === was.id);
  for (const records of groupBy(own, ({ period }) => period).values()) {
    const startedAt = records[0]?.startedAt ?? draft.now;
    billToAccount(draft, was.id, sum(records.map(({ cost }) => cost)), draft.accountId, startedAt);
  }
  draft.book.lines.update(was.id, { overdrawn: was.overdrawn });
}
