import { randomInt } from 'node:crypto';
import { type AccountStamp, mostOverdue, parkAccount, unparkAccount } from '../../store/account-stamps';
import { isConflict, isOutage } from '../../store/failures';
import type { Instant } from '../../values/calendar';
import { type Reason, reason } from '../../values/refusal';
import type { Clock, Core } from '../core';
import {
  type AccountTransaction,
  inAccountTransaction,
  type TransactionScope,
} from '../transactions/account-transaction';
import { decideDueWork } from '../transactions/concluding';
import { expireOffers } from './offer-expiry';

const RETRY_AFTER_MS = 60_000;
const ACCOUNTS_PER_ROUND = 500;

export const PARKED: Reason = reason(
  'ACCOUNT_PARKED',
  "The account's last period could not be closed, so it takes no changes until that succeeds. The operator has been told.",
  'Posljednje razdoblje ovog korisnika nije se moglo zaključiti pa promjene nisu moguće dok to ne uspije. Operator je obaviješten.',
);

export class AccountsParked extends Error {
  constructor(readonly accountIds: readonly string[]) {
    super(PARKED.message.en);
  }
}

export interface DueWorkDone {
  /** Those taken here, and not by another replica or by a request. */
  readonly steps: number;
  readonly parked: readonly string[];
}

/** `nextDueAt` is when the account calls for work again. */
type Step = { readonly by: 'US' | 'ANOTHER'; readonly nextDueAt: Instant } | 'PARKED';

/** By the clock, which every request's copy of a replica's core shares. */
const walks = new WeakMap<Clock, Promise<unknown>>();

/**
 * Does all that has fallen due on any account, the oldest first. An account that fails is parked, and the others go on.
 * Calls within one replica take turns, so that on its own it numbers invoices in the order the accounts were opened.
 */
export function doAllDueWork(core: Core, signal?: AbortSignal): Promise<DueWorkDone> {
  const start = (): Promise<DueWorkDone> => walk(core, signal);
  const done = (walks.get(core.clock) ?? Promise.resolve()).then(start, start);
  walks.set(core.clock, done);
  return done;
}

/** Whoever touches an account first does its overdue work, each step in a transaction of its own. False where that failed. */
export async function catchUp(core: Core, stamp: AccountStamp, now: Instant): Promise<boolean> {
  let { dueAt } = stamp;
  while (dueAt <= now) {
    const taken = await step(core, { id: stamp.id, dueAt });
    if (taken === 'PARKED') return false;
    dueAt = taken.nextDueAt;
  }
  return true;
}

/** As `inAccountTransaction`, on accounts that have been brought up to date. The work calls `load` when it needs their books. */
export async function inCurrentTransaction<Result>(
  core: Core,
  scope: TransactionScope,
  work: (transaction: AccountTransaction) => Promise<Result>,
): Promise<Result> {
  for (;;) {
    const attempt = await inAccountTransaction(core, scope, async (transaction) => {
      const overdue = transaction.stamps.filter(({ dueAt }) => dueAt <= transaction.now);
      return overdue.length > 0 ? { overdue, now: transaction.now } : { result: await work(transaction) };
    });
    if (!attempt.overdue) return attempt.result;
    const parked: string[] = [];
    for (const stamp of attempt.overdue) if (!(await catchUp(core, stamp, attempt.now))) parked.push(stamp.id);
    if (parked.length > 0) throw new AccountsParked(parked);
  }
}

/**
 * A replica that finds another just ahead of it goes on from a random place among the accounts due at that same
 * instant. So they share the work without claiming any, and one that dies leaves nothing to wait for.
 */
async function walk(core: Core, signal?: AbortSignal): Promise<DueWorkDone> {
  const now = await core.clock.now();
  const parked = new Set<string>();
  let [steps, isBehind] = [0, false];
  while (!signal?.aborted) {
    const stamps = await mostOverdue(core.database, now, core.wallTime(), ACCOUNTS_PER_ROUND);
    if (stamps.length === 0) break;
    const first = isBehind ? randomInt(stamps.length) : 0;
    for (const stamp of stamps.slice(first)) {
      const taken = await step(core, stamp);
      isBehind = taken !== 'PARKED' && taken.by === 'ANOTHER';
      if (taken === 'PARKED') parked.add(stamp.id);
      else if (!isBehind) steps += 1;
      if (isBehind || signal?.aborted) break;
    }
  }
  await expireOffers(core, now, signal);
  if (steps + parked.size > 0) core.log.info({ steps, parked: parked.size }, 'Did due work');
  return { steps, parked: [...parked] };
}

async function step(core: Core, { id, dueAt }: Pick<AccountStamp, 'id' | 'dueAt'>): Promise<Step> {
  try {
    // It loads afresh, as `together` does: the cached book may be behind on a contract that has just changed hands.
    return await inAccountTransaction<Step>(
      core,
      { accountIds: [id], now: dueAt, actor: null, together: true },
      async (transaction) => {
        const stamp = transaction.stamps.find((locked) => locked.id === id);
        if (stamp?.dueAt !== dueAt) return { by: 'ANOTHER', nextDueAt: stamp?.dueAt ?? Infinity };
        await transaction.load(dueAt);
        const concluded = await decideDueWork(transaction.db, transaction.draftOf(id));
        if (stamp.parkedReason !== null) await unparkAccount(transaction.db, id);
        await transaction.write([concluded]);
        await transaction.commit();
        return { by: 'US', nextDueAt: concluded.draft.account.dueAt };
      },
    );
  } catch (error) {
    if (isConflict(error) || isOutage(error)) throw error;
    core.log.error({ err: error, accountId: id }, 'Parked an account whose due work failed');
    await parkAccount(
      core.database,
      id,
      dueAt,
      error instanceof Error ? error.message : String(error),
      core.wallTime() + RETRY_AFTER_MS,
    );
    return 'PARKED';
  }
}
