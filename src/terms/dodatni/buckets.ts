import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { Bucket } from '../../book/line-rows';
import { contractOfLine } from '../../book/lines';
import type { Usage } from '../../book/usage-rows';
import { HOUR, type Instant } from '../../values/calendar';
import { text } from '../../values/text';
import { article } from './articles';

export interface DataBucket {
  readonly code: string;
  readonly remainingBytes: number;
  readonly expiresAt: Instant;
}

/** DOD-5: the price list's order, and within one code the first to expire. */
export function liveBuckets(state: AccountState, lineId: string, at: Instant = state.now): Bucket[] {
  const order = state.pricesAt(at).buckets?.order ?? [];
  return state.book.buckets
    .of(lineId)
    .filter((bucket) => bucket.at <= at && at < bucket.expiresAt)
    .sort((one, other) => order.indexOf(one.code) - order.indexOf(other.code) || one.expiresAt - other.expiresAt);
}

/** What a line has left, in the order it is spent. Grants of one code that expire together show as one (DOD-11). */
export function dataBucketsOf(state: AccountState, lineId: string): DataBucket[] {
  const merged = new Map<string, DataBucket>();
  for (const bucket of liveBuckets(state, lineId)) {
    const { code, expiresAt } = bucket;
    const key = `${code} ${expiresAt}`;
    merged.set(key, { code, expiresAt, remainingBytes: (merged.get(key)?.remainingBytes ?? 0) + leftIn(bucket) });
  }
  return [...merged.values()].filter((bucket) => bucket.remainingBytes > 0);
}

export function fillBucket(
  draft: Draft,
  lineId: string,
  code: string,
  bytes: number,
  expiresAt: Instant,
  regionalBytes = 0,
): void {
  draft.book.buckets.put({
    ...draft.newRow('bkt'),
    lineId,
    code,
    at: draft.now,
    expiresAt,
    grantedBytes: bytes,
    spentBytes: 0,
    regionalBytes,
    regionalSpentBytes: 0,
  });
}

/** DOD-5, 10, 14: the buckets that were live when the record started pay for it. Returns the bytes they took. */
export function spendData(draft: Draft, usage: Usage, bytes: number): number {
  const { buckets: rules } = draft.pricesAt(usage.startedAt);
  const abroad = usage.roamingCountry !== null;
  if (!rules || (abroad && !rules.region.includes(usage.roamingCountry))) return 0;
  const usable = liveBuckets(draft, usage.lineId, usage.startedAt).filter(
    ({ code }) => usage.social || !rules.socialOnly.includes(code),
  );
  // Stacked activations of an option have one regional share between them.
  const shares = new Map<string, number>();
  for (const bucket of usable)
    shares.set(bucket.code, (shares.get(bucket.code) ?? 0) + bucket.regionalBytes - bucket.regionalSpentBytes);

  let unpaid = bytes;
  for (const bucket of usable) {
    const share = shares.get(bucket.code) ?? 0;
    const taken = Math.min(unpaid, leftIn(bucket), abroad ? share : Infinity);
    if (taken <= 0) continue;
    unpaid -= taken;
    shares.set(bucket.code, share - taken);
    draft.book.buckets.update(bucket.id, {
      spentBytes: bucket.spentBytes + taken,
      regionalSpentBytes: bucket.regionalSpentBytes + (abroad ? taken : 0),
    });
  }
  return bytes - unpaid;
}

/**
 * BILL-25, DOD-10, 11: an option that was over because its data was spent ended with the next activation. Where voided
 * usage has left some after all, that is carried on. The earliest first, as what is left of the next depends on it.
 */
export function restack(draft: Draft, lineId: string): boolean {
  const buckets = draft.book.buckets.of(lineId);
  for (const next of buckets) {
    const hours = draft.pricesAt(next.at).options.get(next.code)?.bucket?.hours;
    const ended = buckets.filter(
      ({ code, seq, expiresAt }) => code === next.code && seq < next.seq && expiresAt === next.at,
    );
    const ranOut = !hours || ended.some(({ at }) => at + hours * HOUR === next.at);
    if (ranOut || next.expiresAt === next.at || !ended.some((bucket) => leftIn(bucket) > 0)) continue;
    for (const { id } of ended) draft.book.buckets.update(id, { expiresAt: next.expiresAt });
    return true;
  }
  return false;
}

/** DOD-15: data is lost once the line is no longer on a prepaid tariff that has its option. */
export function loseData(draft: Draft, lineId: string): void {
  if (draft.book.buckets.of(lineId).length === 0) return;
  const contractId = contractOfLine(draft, lineId);
  const tariff = contractId === null ? null : tariffAt(draft, contractId);
  const isKept = ({ code }: Bucket): boolean =>
    tariff?.lineKind === 'PREPAID' && (tariff.options.includes(code) || !draft.prices.options.has(code));
  const lost = liveBuckets(draft, lineId).filter((bucket) => !isKept(bucket));
  for (const bucket of lost) draft.book.buckets.update(bucket.id, { expiresAt: draft.now });
  const codes = [...new Set(lost.filter((bucket) => leftIn(bucket) > 0).map(({ code }) => code))].join(', ');
  if (codes)
    draft.note(
      'DATA_LOST',
      text(`The data left in ${codes} is lost.`, `Gube se preostali megabajti: ${codes}.`),
      article(15),
    );
}

export function leftIn(bucket: Bucket): number {
  return bucket.grantedBytes - bucket.spentBytes;
}
