import { agesOf, readSettings } from '../server/settings';
import { prune, type PrunedKind } from '../services/time/pruning';
import { inColumns } from './columns';
import { UsageError } from './failure';
import { withCore } from './opening';

/** Each flag stands in for a setting. */
const SETTING_OF = {
  usageDays: 'PRUNE_USAGE_DAYS',
  eventDays: 'PRUNE_EVENT_DAYS',
  deliveryDays: 'PRUNE_DELIVERY_DAYS',
  idempotencyDays: 'PRUNE_IDEMPOTENCY_DAYS',
} as const;

const NAMES: Record<PrunedKind, string> = {
  usage: 'Usage records',
  events: 'Events',
  deliveries: 'Webhook deliveries',
  idempotencyKeys: 'Idempotency keys',
};

export type PruneOptions = Partial<Record<keyof typeof SETTING_OF, string>> & { dryRun?: true; json?: true };

export async function pruneDatabase(options: PruneOptions): Promise<void> {
  const flags = Object.entries(SETTING_OF).flatMap(([flag, setting]) => {
    const given = options[flag as keyof typeof SETTING_OF];
    // As a setting, an empty one would count as unset.
    return given === undefined ? [] : [[setting, given || 'empty'] as const];
  });
  const ages = agesOf(readSettings({ ...process.env, ...Object.fromEntries(flags) }));
  if (!Object.values(ages).some(Boolean))
    throw new UsageError('Nothing has an age. Give one in days, as in --usage-days 365, or set PRUNE_USAGE_DAYS.');
  const dryRun = options.dryRun ?? false;
  await withCore(async (core) => {
    const counts = await prune(core, ages, { dryRun });
    if (options.json) return console.log(JSON.stringify({ dryRun, ...counts }, null, 2));
    const rows = Object.entries(counts).map(([kind, count]) => [`  ${NAMES[kind as PrunedKind]}`, String(count)]);
    console.log(
      [dryRun ? 'A dry run, which deleted nothing. It would delete:' : 'Deleted:', ...inColumns(rows)].join('\n'),
    );
  });
}
