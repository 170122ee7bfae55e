import type { Instant } from '../values/calendar';

/** When something takes effect, and the scheduled change that it waits with, if any. */
export interface When {
  readonly at: Instant;
  readonly changeId: string | null;
}

/**
 * History is kept as entries that each hold until the next one: a span without a stored end.
 * A scheduled change is entries dated later, and cancelling it is deleting them; nothing has to be reopened.
 */
export interface Entry extends When {
  readonly id: string;
  readonly seq: number;
}

export function entryAt<E extends Entry>(entries: readonly E[], at: Instant): E | undefined {
  return entries.findLast((entry) => entry.at <= at);
}

export interface Span<E> {
  readonly entry: E;
  readonly from: Instant;
  readonly until: Instant | null;
}

/** Leaves out a scheduled entry that a later request overrode before it came into force. */
export function spansOf<E extends Entry>(entries: readonly E[]): Span<E>[] {
  return entries
    .map((entry, index) => ({ entry, from: entry.at, until: entries[index + 1]?.at ?? null }))
    .filter(({ entry, from, until }) => entry.changeId === null || from !== until);
}

/** The entries that were in force at some time from `from` up to, but not at, `until`. */
export function entriesDuring<E extends Entry>(entries: readonly E[], from: Instant, until: Instant): E[] {
  return spansOf(entries)
    .filter((span) => span.from < until && (span.until === null || span.until > from || span.from >= from))
    .map((span) => span.entry);
}
