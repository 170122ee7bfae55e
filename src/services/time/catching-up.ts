import type { Instant } from '../../rules/calendar';
import { type Reason, reason } from '../../rules/refusal';
import { doDueWork } from '../../rules/upkeep/due-work';
import { settle } from '../../rules/upkeep/settling';
import { type Head, mostOverdue, parkAccount, unparkAccount } from '../../store/account-heads';
import { isConflict, isOutage } from '../../store/failures';
import { inUnit, type Plan, type Unit } from '../changes/unit';
import type { Core } from '../core';
import { refreshTallies } from '../usage/rerating';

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
  readonly steps: number;
  readonly parked: readonly string[];
}

/** Does all that has fallen due on any account, the oldest first. An account that fails is parked, and the others go on. */
export async function doAllDueWork(core: Core, signal?: AbortSignal): Promise<DueWorkDone> {
  const now = await core.clock.now();
  const parked = new Set<string>();
  let steps = 0;
  for (;;) {
    const heads = await mostOverdue(core.database, now, core.wallTime(), ACCOUNTS_PER_ROUND);
    for (const head of heads) {
      if (signal?.aborted) break;
      if ((await step(core, head)) === null) parked.add(head.id);
      else steps += 1;
    }
    if (heads.length === 0 || signal?.aborted) return { steps, parked: [...parked] };
  }
}

/** Whoever touches an account first does its overdue work, each step in a transaction of its own. False where that failed. */
export async function catchUp(core: Core, head: Head, now: Instant): Promise<boolean> {
  let dueAt: Instant | null = head.dueAt;
  while (dueAt !== null && dueAt <= now) dueAt = await step(core, { id: head.id, dueAt });
  return dueAt !== null;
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

/** Returns when the account is due next, or null where it had to be parked. */
async function step(core: Core, { id, dueAt }: Pick<Head, 'id' | 'dueAt'>): Promise<Instant | null> {
  try {
    // It loads afresh, as `together` does: the cached book may be behind on a contract that has just changed hands.
    return await inUnit(core, { accountIds: [id], now: dueAt, actor: null, together: true }, async (unit) => {
      const head = unit.heads.find((locked) => locked.id === id);
      if (head?.dueAt !== dueAt) return head?.dueAt ?? Infinity;
      await unit.load(dueAt);
      const draft = unit.draftOf(id);
      await refreshTallies(
        unit.db,
        draft,
        draft.book.tallies.all().filter(({ accountId }) => accountId === id),
      );
      const touched = doDueWork(draft);
      settle(draft, touched);
      if (head.parkedReason !== null) await unparkAccount(unit.db, id);
      await unit.write([{ draft, touched }]);
      await unit.commit();
      return draft.account.dueAt;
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
    return null;
  }
}
