import { randomInt } from 'node:crypto';
import { type AccountStamp, mostOverdue, parkAccount, sizeOfAccounts, unparkAccount } from '../../store/account-stamps';
import { isConflict, isOutage } from '../../store/failures';
import type { Instant } from '../../values/calendar';
import { chunksOf } from '../../values/grouping';
import { type Reason, reason } from '../../values/refusal';
import type { Clock, Core } from '../core';
import {
  type AccountTransaction,
  type Concluded,
  inAccountTransaction,
  type TransactionScope,
} from '../transactions/account-transaction';
import { decideDueWork } from '../transactions/concluding';
import { expireOffers } from './offer-expiry';

const RETRY_AFTER_MS = 60_000;
const ACCOUNTS_PER_ROUND = 500;
/** Enough to share the cost of a transaction, and few enough not to keep an account's own request waiting. */
const MOST_IN_A_TRANSACTION = { accounts: 25, linesAndContracts: 1000 };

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

/** `nextDueAt` is when the first of its accounts calls for work again. */
interface Step {
  readonly by: 'US' | 'ANOTHER';
  readonly nextDueAt: Instant;
}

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
    const taken = await stepOrPark(core, stamp.id, dueAt);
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
    if (!stamps[0]) break;
    const { dueAt } = stamps[0];
    const accountIds = stamps.slice(isBehind ? randomInt(stamps.length) : 0).map(({ id }) => id);
    const groups = chunksOf(accountIds, MOST_IN_A_TRANSACTION.accounts);
    isBehind = false;
    for (let group; !isBehind && !signal?.aborted && (group = groups.shift());) {
      const alone = group.length === 1 && group[0];
      const taken = await (alone ? stepOrPark(core, alone, dueAt) : stepOrSplit(core, group, dueAt));
      if (taken === 'SPLIT') groups.unshift(...chunksOf(group, Math.ceil(group.length / 2)));
      else if (taken === 'PARKED') group.forEach((id) => parked.add(id));
      else if (taken.by === 'US') steps += group.length;
      else isBehind = true;
    }
  }
  await expireOffers(core, now, signal);
  if (steps + parked.size > 0) core.log.info({ steps, parked: parked.size }, 'Did due work');
  return { steps, parked: [...parked] };
}

/** Splitting singles out an account that is large, that fails, or whose step concerns another account. */
async function stepOrSplit(core: Core, accountIds: readonly string[], dueAt: Instant): Promise<Step | 'SPLIT'> {
  if ((await sizeOfAccounts(core.database, accountIds)) > MOST_IN_A_TRANSACTION.linesAndContracts) return 'SPLIT';
  try {
    return await step(core, { accountIds, now: dueAt, actor: null, apart: true });
  } catch (error) {
    if (isConflict(error) || isOutage(error)) throw error;
    return 'SPLIT';
  }
}

async function stepOrPark(core: Core, id: string, dueAt: Instant): Promise<Step | 'PARKED'> {
  try {
    return await step(core, { accountIds: [id], now: dueAt, actor: null, together: true });
  } catch (error) {
    if (isConflict(error) || isOutage(error)) throw error;
    core.log.error({ err: error, accountId: id }, 'Parked an account whose due work failed');
    const cause = error instanceof Error ? error.message : String(error);
    await parkAccount(core.database, id, dueAt, cause, core.wallTime() + RETRY_AFTER_MS);
    return 'PARKED';
  }
}

/**
 * Does what is due at the scope's `now` on all its accounts, or on none where another has got to one of them first.
 * The scope must load afresh, as a cached book may be behind on a contract that has just changed hands.
 */
function step(core: Core, scope: TransactionScope): Promise<Step> {
  const { accountIds, now } = scope;
  const firstDue = (accounts: readonly { dueAt: Instant }[]): Instant =>
    Math.min(...accounts.map(({ dueAt }) => dueAt));
  return inAccountTransaction<Step>(core, scope, async (transaction) => {
    const stamps = transaction.stamps.filter(({ id }) => accountIds.includes(id));
    const stillDue = stamps.filter(({ dueAt }) => dueAt === now);
    if (stillDue.length < accountIds.length) return { by: 'ANOTHER', nextDueAt: firstDue(stamps) };
    await transaction.load(now);
    const concluded: Concluded[] = [];
    for (const id of accountIds) concluded.push(await decideDueWork(transaction.db, transaction.draftOf(id)));
    for (const { id, parkedReason } of stamps) if (parkedReason !== null) await unparkAccount(transaction.db, id);
    await transaction.write(concluded);
    await transaction.commit();
    return { by: 'US', nextDueAt: firstDue(concluded.map(({ draft }) => draft.account)) };
  });
}
