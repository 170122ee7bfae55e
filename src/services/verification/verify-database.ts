import { type AccountStamp, stampsOf } from '../../store/account-stamps';
import { loadBooks, oldestPeriodOf } from '../../store/book-loading';
import { allAccountIds, checkAccounts } from '../../store/checks/accounts';
import { checkInvoices } from '../../store/checks/invoices';
import { checkNumbering } from '../../store/checks/numbering';
import { checkPhoneNumbers } from '../../store/checks/phone-numbers';
import { checkPrepaid } from '../../store/checks/prepaid';
import { MOST_PROBLEMS, type Problem } from '../../store/checks/problem';
import { checkTallies } from '../../store/checks/tallies';
import { isConflict, isOutage } from '../../store/failures';
import { readSandboxClock } from '../../store/installation';
import type { Sql } from '../../store/sql';
import type { Instant } from '../../values/calendar';
import type { Core } from '../core';
import { stateOf } from '../transactions/account-transaction';
import { checkBook } from './books';

const ACCOUNTS_PER_SNAPSHOT = 50;

type Source = Pick<Core, 'database' | 'catalog' | 'wallTime'>;

/**
 * The invariants that do not hold: none in a sound database, and `MOST_PROBLEMS` at most. It takes no lock and writes
 * nothing. Each few accounts are read in a snapshot of their own, so writes under way cause no false alarm.
 */
export async function verifyDatabase(source: Source): Promise<Problem[]> {
  const { database } = source;
  const problems = await database.snapshot(checkNumbering);
  for await (const accountIds of allAccountIds(database, ACCOUNTS_PER_SNAPSHOT)) {
    if (problems.length >= MOST_PROBLEMS) break;
    problems.push(...(await problemsOf(source, accountIds)).slice(0, MOST_PROBLEMS));
  }
  return problems.slice(0, MOST_PROBLEMS);
}

/** Rows so damaged that they cannot be read are pinned on their account, and the other accounts are still checked. */
async function problemsOf(source: Source, accountIds: readonly string[]): Promise<Problem[]> {
  try {
    return await source.database.snapshot((db) => checkTogether(db, source, accountIds));
  } catch (error) {
    if (isOutage(error) || isConflict(error)) throw error;
    const [accountId, ...others] = accountIds;
    if (accountId && others.length === 0) {
      const message = `Its rows cannot be checked: ${error instanceof Error ? error.message : String(error)}`;
      return [{ invariant: 'ACCOUNT_UNREADABLE', accountId, subject: accountId, message }];
    }
    const problems: Problem[][] = [];
    for (const id of accountIds) problems.push(await problemsOf(source, [id]));
    return problems.flat();
  }
}

async function checkTogether(db: Sql, source: Source, accountIds: readonly string[]): Promise<Problem[]> {
  const { catalog } = source;
  const stamps = await stampsOf(db, accountIds);
  const now = await timeIn(db, source, stamps);
  const books = await loadBooks(db, accountIds, oldestPeriodOf(stamps));
  const states = [...books].map(([accountId, { book }]) => stateOf(catalog, book, accountId, now));
  return [
    ...states.flatMap(checkBook),
    ...(await checkPhoneNumbers(db, accountIds, now)),
    ...(await checkAccounts(db, states)),
    ...(await checkInvoices(db, accountIds)),
    ...(await checkPrepaid(db, accountIds, catalog)),
    ...(await checkTallies(db, accountIds, catalog)),
  ];
}

/** The snapshot's own business time, which is never before a write that it holds. */
async function timeIn(db: Sql, { wallTime }: Source, stamps: readonly AccountStamp[]): Promise<Instant> {
  return Math.max((await readSandboxClock(db)) ?? wallTime(), ...stamps.map(({ changedAt }) => changedAt));
}
