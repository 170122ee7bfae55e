import { eraseHoldings, pendingErasures } from '../../store/holdings/erasing';
import { pruneUsage } from '../../store/pruning/usage';
import type { Core } from '../core';
import { paced } from './pruning';

/** BILL-31: takes an erased account's usage, and its personal details out of every other table, in small transactions. */
export async function finishErasure(core: Core, accountId: string, signal?: AbortSignal): Promise<void> {
  const { database, catalog } = core;
  const now = await core.clock.now();
  await paced(pruneUsage({ database, dryRun: false }, catalog, [accountId], now), signal);
  await paced(eraseHoldings(database, { accountId, now }, core.wallTime()), signal);
}

/** Those that a crash or an outage cut short. */
export async function finishErasures(core: Core, signal?: AbortSignal): Promise<void> {
  for (const accountId of await pendingErasures(core.database)) await finishErasure(core, accountId, signal);
}
