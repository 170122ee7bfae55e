import { LRUCache } from 'lru-cache';
import type { UsageRequest } from '../../rules/rating/intake';
import type { TableRow } from '../table/read-table';

/** The halves of a call end together, so Asterisk writes them next to each other or nearly so. */
const ROWS_APART = 1000;
const RINGING_SECONDS = 120;
const LOCAL_HALF = /^(Local\/.+);([12])$/i;

/** One row of `Master.csv`. */
export interface Leg {
  readonly channel: string;
  readonly dstChannel: string | null;
  readonly call: UsageRequest;
}

/**
 * A call that passes through a Local channel, as a forwarded one does, is written twice: for the half `;1`, which faces
 * the caller, and for `;2`, which dials out. The first gets the record null, unless it is all that the file has of the call.
 */
export async function* oncePerCall(
  rows: AsyncIterable<TableRow<Leg | null>>,
): AsyncGenerator<TableRow<UsageRequest | null>, void> {
  const dialledOut = new LRUCache<string, readonly UsageRequest[]>({ max: 3 * ROWS_APART });
  const waiting: TableRow<Leg | null>[] = [];

  function isWrittenTwice({ channel, dstChannel, call }: Leg): boolean {
    const twinsBehind = (name: string | null): UsageRequest[] =>
      (dialledOut.get(localOf(name, '1') ?? '') ?? []).filter((other) => isSameCall(call, other));
    // A first half that itself dialled another number made a call of its own.
    return (
      twinsBehind(dstChannel).length > 0 ||
      twinsBehind(channel).some(({ destination }) => destination === call.destination)
    );
  }
  function settled(each: TableRow<Leg | null>): TableRow<UsageRequest | null> {
    if (each.error) return each;
    return { row: each.row, record: each.record && !isWrittenTwice(each.record) ? each.record.call : null };
  }

  for await (const each of rows) {
    const local = each.record && localOf(each.record.channel, '2');
    // A Local channel has a row for each phone that it rang.
    if (local) dialledOut.set(local, [...(dialledOut.get(local) ?? []).slice(-ROWS_APART), each.record.call]);
    if (waiting.push(each) === 2 * ROWS_APART) yield* waiting.splice(0, ROWS_APART).map(settled);
  }
  yield* waiting.map(settled);
}

/** The name that both halves share. */
function localOf(channel: string | null, half: '1' | '2'): string | null {
  const [, name = null, itsHalf] = LOCAL_HALF.exec(channel ?? '') ?? [];
  return itsHalf === half ? name : null;
}

/** Channel names come round again after a restart. A half that Asterisk took out at the answer has none of the seconds. */
function isSameCall(first: UsageRequest, second: UsageRequest): boolean {
  const secondsApart = Math.abs(first.startedAt - second.startedAt) / 1000;
  return (
    first.phoneNumber === second.phoneNumber &&
    secondsApart <= Math.max(first.quantity, second.quantity) + RINGING_SECONDS &&
    (second.quantity > 0 || first.quantity === 0)
  );
}
