import type { AccountState } from '../../book/account-state';
import type { Draft } from '../../book/draft';
import type { RatedUsage } from '../../book/usage-rows';
import type { Instant } from '../../values/calendar';
import { type Money, sum, ZERO } from '../../values/money';
import { type Reason, reason } from '../../values/refusal';
import { moveBalance } from '../prepaid/balance';
import { hasBalanceAt, returnToAccount } from '../prepaid/closing-balance';
import { rateFromBuckets } from './prepaid';
import { inRatingOrder } from './rater';

export interface Span {
  readonly from: Instant;
  readonly through: Instant;
}

/** Some of a line's records as they were stored, and those of them that remain as they are now rated. */
export interface Rerating {
  readonly before: readonly RatedUsage[];
  readonly after: readonly RatedUsage[];
}

/**
 * The time in which a prepaid line's records can notice that these are gone: the lives of the buckets that they drew on,
 * and of every bucket that overlaps one of those. Null where they drew on none.
 */
export function spanOfBuckets(state: AccountState, lineId: string, records: readonly RatedUsage[]): Span | null {
  const runs: { from: Instant; through: Instant }[] = [];
  for (const { at, expiresAt } of state.book.buckets.of(lineId)) {
    const last = runs.at(-1);
    if (last && at <= last.through) last.through = Math.max(last.through, expiresAt);
    else runs.push({ from: at, through: expiresAt });
  }
  const drawnOn = runs.filter(({ from, through }) =>
    records.some(({ covered, startedAt }) => covered > 0 && from <= startedAt && startedAt <= through),
  );
  const [first, last] = [drawnOn[0], drawnOn.at(-1)];
  return first && last ? { from: first.from, through: last.through } : null;
}

/** BILL-30: the buckets can be drawn on anew only while every record that drew on them is `stored`. */
export function judgeRedrawing(
  { book }: AccountState,
  lineId: string,
  span: Span,
  stored: readonly RatedUsage[],
): Reason | null {
  const buckets = book.buckets.of(lineId).filter(({ at }) => span.from <= at && at <= span.through);
  const spent = buckets.reduce((total, { spentBytes }) => total + spentBytes, 0);
  if (spent <= stored.reduce((total, { covered }) => total + covered, 0)) return null;
  return reason(
    'USAGE_TOO_OLD',
    'A record shared its prepaid data with older ones that have been deleted, so it cannot be voided. Give the data back with grantData.',
    'Zapis je dijelio paket podataka sa starijim zapisima koji su izbrisani pa se ne može stornirati. Podatke vratite pomoću grantData.',
  );
}

/** Fills the buckets of a span again, and has its remaining data records draw on them in order of start. */
export function redrawBuckets(
  draft: Draft,
  lineId: string,
  span: Span,
  remaining: readonly RatedUsage[],
): RatedUsage[] {
  for (const { id, at } of draft.book.buckets.of(lineId)) {
    if (span.from <= at && at <= span.through) draft.book.buckets.update(id, { spentBytes: 0, regionalSpentBytes: 0 });
  }
  const rated = remaining.toSorted(inRatingOrder).map((usage) =>
    // What another owner of the line has paid is not this account's to change.
    usage.accountId === draft.accountId
      ? rateFromBuckets(draft, usage)
      : { ...rateFromBuckets(draft, usage, usage.covered), cost: usage.cost },
  );
  const terms = new Set([...draft.prices.tariffs.values()].map(({ terms: own }) => own.dataReturned));
  return [...terms].some((dataReturned) => dataReturned?.(draft, lineId))
    ? redrawBuckets(draft, lineId, span, remaining)
    : rated;
}

/**
 * BILL-25, 9c: gives a prepaid balance what its records now cost less. Where the line has since closed, turned postpaid
 * or changed hands, that goes on to the account, which had been billed `overdrafts` of it.
 */
export function repayBalance(draft: Draft, lineId: string, { before, after }: Rerating, overdrafts: Money): void {
  const costs = new Map(after.map(({ externalId, cost }) => [externalId, cost]));
  const repaid = before.map(({ externalId, cost }) => ({
    externalId,
    amount: cost.minus(costs.get(externalId) ?? ZERO),
  }));
  const { overdrawn } = draft.book.lines.require(lineId);
  for (const { externalId, amount } of repaid) moveBalance(draft, lineId, 'USAGE_VOIDED', amount, externalId);
  if (draft.owns(lineId) && hasBalanceAt(draft, lineId)) {
    // DOD-5 keeps the bar on at zero, but without these records the line would not have gone below it.
    if (draft.book.lines.require(lineId).balance.isZero() && repaid.some(({ amount }) => !amount.isZero()))
      draft.book.lines.update(lineId, { overdrawn: false });
    return;
  }
  const startedAt = before[0]?.startedAt ?? draft.now;
  returnToAccount(draft, lineId, sum(repaid.map(({ amount }) => amount)), overdrafts, startedAt);
  draft.book.lines.update(lineId, { overdrawn });
}
