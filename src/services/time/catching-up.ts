import { randomInt } from 'node:crypto';
import type { Instant } from '../../rules/calendar';
import { type Reason, reason } from '../../rules/refusal';
import { doDueWork } from '../../rules/upkeep/due-work';
import { settle } from '../../rules/upkeep/settling';
import { type Head, mostOverdue, parkAccount, unparkAccount } from '../../store/account-heads';
import { isConflict, isOutage } from '../../store/failures';
import { settleFromCredit } from '../changes/concluding';
import { inUnit, type Plan, type Unit } from '../changes/unit';
import type { Core } from '../core';
import { refreshTallies, repriceUsage } from '../usage/rerating';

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

const walks = new WeakMap<Core, Promise<unknown>>();

/**
 * Does all that has fallen due on any account, the oldest first. An account that fails is parked, and the others go on.
 * Calls within one replica take turns, so that on its own it numbers invoices in the order the accounts were opened.
 */
export function doAllDueWork(core: Core, signal?: AbortSignal): Promise<DueWorkDone> {
  const start = (): Promise<DueWorkDone> => walk(core, signal);
  const done = (walks.get(core) ?? Promise.resolve()).then(start, start);
  walks.set(core, done);
  return done;
}

/** Whoever touches an account first does its overdue work, each step in a transaction of its own. False where that failed. */
export async function catchUp(core: Core, head: Head, now: Instant): Promise<boolean> {
  let { dueAt } = head;
  while (dueAt <= now) {
    const taken = await step(core, { id: head.id, dueAt });
    if (taken === 'PARKED') return false;
    dueAt = taken.nextDueAt;
  }
  return true;
}

/** As `inUnit`, on accounts that have been brought up to date. The work calls `load` when it needs their books. */
export async function inCurrentUnit<Result>(
  core: Core,
  plan: Plan,
  work: (unit: Unit) => Promise<Result>,
): Promise<Result> {
  for (;;) {
    const attempt = await inUnit(core, plan, async (unit) => {
      const overdue = unit.heads.filter(({ dueAt }) => dueAt <= unit.now);
      return overdue.length > 0 ? { overdue, now: unit.now } : { result: await work(unit) };
    });
    if (!attempt.overdue) return attempt.result;
    const parked: string[] = [];
    for (const head of attempt.overdue) if (!(await catchUp(core, head, attempt.now))) parked.push(head.id);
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
    const heads = await mostOverdue(core.database, now, core.wallTime(), ACCOUNTS_PER_ROUND);
    if (heads.length === 0) break;
    const first = isBehind ? randomInt(heads.length) : 0;
    for (const head of heads.slice(first)) {
      const taken = await step(core, head);
      isBehind = taken !== 'PARKED' && taken.by === 'ANOTHER';
      if (taken === 'PARKED') parked.add(head.id);
      else if (!isBehind) steps += 1;
      if (isBehind || signal?.aborted) break;
    }
  }
  if (steps + parked.size > 0) core.log.info({ steps, parked: parked.size }, 'Did due work');
  return { steps, parked: [...parked] };
}

async function step(core: Core, { id, dueAt }: Pick<Head, 'id' | 'dueAt'>): Promise<Step> {
  try {
    // It loads afresh, as `together` does: the cached book may be behind on a contract that has just changed hands.
    return await inUnit<Step>(core, { accountIds: [id], now: dueAt, actor: null, together: true }, async (unit) => {
      const head = unit.heads.find((locked) => locked.id === id);
      if (head?.dueAt !== dueAt) return { by: 'ANOTHER', nextDueAt: head?.dueAt ?? Infinity };
      await unit.load(dueAt);
      const draft = unit.draftOf(id);
      await refreshTallies(
        unit.db,
        draft,
        draft.book.tallies.all().filter(({ accountId }) => accountId === id),
      );
      // Older invoices come before the new ones, which may in turn leave credit.
      await settleFromCredit(unit.db, draft);
      const touched = doDueWork(draft);
      settle(draft, touched);
      await repriceUsage(unit.db, draft, touched.contractIds);
      await settleFromCredit(unit.db, draft);
      if (head.parkedReason !== null) await unparkAccount(unit.db, id);
      await unit.write([{ draft, touched }]);
      await unit.commit();
      return { by: 'US', nextDueAt: draft.account.dueAt };
    });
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
