import type { Instant } from '../../values/calendar';
import { stampsOf } from '../../store/account-stamps';
import { loadBooks } from '../../store/book-loading';
import { isConflict, isOutage } from '../../store/failures';
import { sql, type Sql } from '../../store/sql';
import { installationTable } from '../../store/tables/access';
import { stateOf } from '../transactions/account-transaction';
import type { Core } from '../core';
import { checkAccounts } from './accounts';
import { checkBook } from './books';
import { checkConservation } from './conservation';
import { checkInvoices } from './invoices';
import { checkNumbering } from './numbering';
import { checkPhoneNumbers } from './phone-numbers';
import { checkPrepaid } from './prepaid';
import { MOST_PROBLEMS, type Problem } from './problem';
import { checkTallies } from './tallies';

const ACCOUNTS_PER_SNAPSHOT = 50;

type Source = Pick<Core, 'database' | 'catalog' | 'wallTime'>;

/**
 * The invariants that do not hold: none in a sound database, and `MOST_PROBLEMS` at most. It takes no lock and writes
 * nothing. Each few accounts are read in a snapshot of their own, so writes under way cause no false alarm.
 */
export async function verifyDatabase(source: Source): Promise<Problem[]> {
  const { database } = source;
  const problems = await database.snapshot(checkNumbering);
  let after = '';
  while (problems.length < MOST_PROBLEMS) {
    const rows = await database.rows(
      sql`SELECT id FROM account WHERE id > ${after} ORDER BY id LIMIT ${ACCOUNTS_PER_SNAPSHOT}`,
    );
    if (rows.length === 0) break;
    const accountIds = rows.map(({ id }) => String(id));
    problems.push(...(await problemsOf(source, accountIds)).slice(0, MOST_PROBLEMS));
    after = accountIds.at(-1) ?? after;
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
  const now = await timeIn(db, source, accountIds);
  const books = await loadBooks(db, accountIds);
  const states = [...books].map(([accountId, { book }]) => stateOf(catalog, book, accountId, now));
  return [
    ...states.flatMap(checkBook),
    ...(await checkPhoneNumbers(db, accountIds, now)),
    ...(await checkAccounts(db, accountIds)),
    ...(await checkConservation(db, states)),
    ...(await checkInvoices(db, accountIds)),
    ...(await checkPrepaid(db, accountIds, catalog)),
    ...(await checkTallies(db, accountIds, catalog)),
  ];
}

/** The snapshot's own business time, which is never before a write that it holds. */
async function timeIn(db: Sql, { wallTime }: Source, accountIds: readonly string[]): Promise<Instant> {
  const [installation] = await installationTable.select(db, sql``);
  const stamps = await stampsOf(db, accountIds);
  return Math.max(installation?.sandboxClock ?? wallTime(), ...stamps.map(({ changedAt }) => changedAt));
}
