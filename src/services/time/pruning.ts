import { setTimeout as sleep } from 'node:timers/promises';
import { allAccountIds } from '../../store/checks/accounts';
import { pruneEvents } from '../../store/pruning/events';
import { finishedBefore, pruneDeliveries, pruneIdempotencyKeys } from '../../store/pruning/logs';
import type { Pruning } from '../../store/pruning/pruner';
import { pruneUsage } from '../../store/pruning/usage';
import { HOUR, type Instant } from '../../values/calendar';
import type { Core } from '../core';

const ACCOUNTS_AT_ONCE = 50;
const USUAL_DELIVERY_DAYS = 30;
const LONGEST_REST_MS = 1000;

export type PrunedKind = 'usage' | 'events' | 'deliveries' | 'idempotencyKeys';

/** In days. What has no age is kept for good, except finished deliveries. */
export type Ages = Readonly<Partial<Record<PrunedKind, number>>>;

export interface PruningOptions {
  readonly dryRun?: boolean;
  /** Ends it after the transaction under way. The next run goes on from there. */
  readonly signal?: AbortSignal;
}

/**
 * BILL-30: deletes what is older than its age, and says how many rows of each kind. Usage and events age by business
 * time, and the others by wall time. Any number of processes may run it at once.
 */
export async function prune(
  { database, catalog, clock, wallTime, log }: Core,
  { usage, events, deliveries = USUAL_DELIVERY_DAYS, idempotencyKeys }: Ages,
  { dryRun = false, signal }: PruningOptions = {},
): Promise<Record<PrunedKind, number>> {
  const pruner = { database, dryRun };
  const counts = { usage: 0, events: 0, deliveries: 0, idempotencyKeys: 0 };
  const take = async (kind: PrunedKind, pruning: Pruning): Promise<void> => {
    counts[kind] += await paced(pruning, signal);
  };
  const wall = wallTime();

  await take('deliveries', pruneDeliveries(pruner, daysBefore(wall, deliveries)));
  if (idempotencyKeys)
    await take('idempotencyKeys', pruneIdempotencyKeys(pruner, null, daysBefore(wall, idempotencyKeys)));
  if (usage ?? events ?? idempotencyKeys) {
    const now = await clock.now();
    const finished = finishedBefore(daysBefore(wall, deliveries));
    for await (const ids of allAccountIds(database, ACCOUNTS_AT_ONCE)) {
      if (signal?.aborted) break;
      if (usage) await take('usage', pruneUsage(pruner, catalog, ids, daysBefore(now, usage)));
      if (events) await take('events', pruneEvents(pruner, ids, daysBefore(now, events), finished));
      if (idempotencyKeys)
        await take('idempotencyKeys', pruneIdempotencyKeys(pruner, ids, daysBefore(wall, idempotencyKeys)));
    }
  }
  if (!dryRun && Object.values(counts).some(Boolean)) log.info(counts, 'Pruned');
  return counts;
}

/**
 * Rests after each step for as long as the step took, which leaves the database to requests half of the time. Another
 * process that waits for SQLite's one lock would otherwise never find it free. Returns the sum of the steps.
 */
export async function paced(steps: Pruning, signal?: AbortSignal): Promise<number> {
  let total = 0;
  while (!signal?.aborted) {
    const started = performance.now();
    const step = await steps.next();
    if (step.done) break;
    total += step.value;
    await sleep(Math.min(performance.now() - started, LONGEST_REST_MS));
  }
  return total;
}

function daysBefore(now: Instant, days: number): Instant {
  return now - days * 24 * HOUR;
}
