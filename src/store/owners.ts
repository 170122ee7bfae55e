import { In } from 'typeorm';
import { Account } from '../book/account-rows';
import type { NumberClaim } from '../rules/contracts/line-opening';
import type { Caller } from '../values/access';
import type { Instant } from '../values/calendar';
import { groupBy } from '../values/grouping';
import { typeOfId } from './ids';
import { inReachOf } from './reach';
import { sql, type Sql, type Statement, verbatim } from './sql';
import { accountTable } from './tables/accounts';
import { numberTable } from './tables/lines';

/** The tables of things that stay with one account for life, by the type in their ids. */
const OWN_TABLES = new Map([
  ['change', 'scheduled_change'],
  ['invoice', 'invoice'],
  ['credit', 'credit_note'],
  ['event', 'event'],
  ['alert', 'spend_alert'],
]);

/** The account that each id belongs to now. Ids of nothing, and of what is out of the caller's reach, are left out alike. */
export async function ownersOf(
  db: Sql,
  caller: Caller,
  ids: readonly string[],
  now: Instant,
): Promise<Map<string, string>> {
  const owners = new Map<string, string>();
  for (const [type, group] of groupBy(ids, typeOfId)) {
    for (const row of type === null ? [] : await db.rowsByKey(ownershipsOf(type, group, inReachOf(caller), now))) {
      if (row.reached) owners.set(String(row.id), String(row.account_id));
      else owners.delete(String(row.id));
    }
  }
  return owners;
}

/** An id's last row decides. */
function ownershipsOf(type: string, ids: readonly string[], reach: Statement, now: Instant): Statement {
  if (type === 'account')
    return sql`SELECT id, id AS account_id, 1 AS reached FROM account WHERE id IN ${ids} AND ${reach}`;
  const table = OWN_TABLES.get(type);
  if (table)
    return sql`SELECT own.id, own.account_id, 1 AS reached FROM ${verbatim(table)} own JOIN account ON account.id = own.account_id WHERE own.id IN ${ids} AND ${reach}`;
  // What was done at once holds whatever this replica's clock says.
  return sql`SELECT subject_id AS id, account_id, CASE WHEN ${reach} THEN 1 ELSE 0 END AS reached FROM ownership JOIN account ON account.id = account_id
    WHERE subject_id IN ${ids} AND (change_id IS NULL OR at <= ${now}) ORDER BY at, seq`;
}

export interface NumberHolder {
  readonly phoneNumber: string;
  readonly accountId: string;
  readonly operatorCode: string;
  readonly vatNumber: string | null;
}

/** Every account in reach that ever had a line with one of the numbers. */
export async function holdersOfNumbers(
  db: Sql,
  caller: Caller,
  phoneNumbers: readonly string[],
): Promise<NumberHolder[]> {
  return accountTable
    .query(db, sql`phone_number IN ${phoneNumbers}`, inReachOf(caller))
    .innerJoin('ownership', 'owned', 'owned.accountId = account.id')
    .innerJoin('line_number', 'given', 'given.lineId = owned.subjectId')
    .select([
      'phone_number AS phoneNumber',
      'account_id AS accountId',
      'operator_code AS operatorCode',
      'vat_number AS vatNumber',
    ])
    .distinct()
    .getRawMany();
}

export function isTaxIdTaken(db: Sql, operatorCode: string, taxId: string): Promise<boolean> {
  return accountTable.in(db).existsBy({ taxId, operatorCode });
}

/** Whether a line has, or ever had, one of the numbers. */
export function isAnyNumberKnown(db: Sql, phoneNumbers: readonly string[]): Promise<boolean> {
  return numberTable.in(db).existsBy({ phoneNumber: In(phoneNumbers) });
}

/** SUP-5: the businesses that have one of the VAT numbers, whoever asks. */
export async function accountsWithVatNumbers(
  db: Sql,
  operatorCode: string,
  vatNumbers: readonly string[],
): Promise<Pick<Account, 'id' | 'vatNumber'>[]> {
  if (vatNumbers.length === 0) return [];
  return accountTable.in(db).find({
    select: { id: true, vatNumber: true },
    where: { vatNumber: In(vatNumbers), operatorCode, kind: 'BUSINESS' },
    order: { createdAt: 'ASC', id: 'ASC' },
  });
}

/** SUP-5: whether the VAT number makes a group with a business that the caller does not reach. */
export function isVatNumberOfStranger(
  db: Sql,
  caller: Caller,
  operatorCode: string,
  vatNumber: string,
): Promise<boolean> {
  return accountTable
    .query(db, { vatNumber, operatorCode, kind: 'BUSINESS' }, sql`NOT (${inReachOf(caller)})`)
    .getExists();
}

/** By the account's id. */
export async function operatorsOf(db: Sql, accountIds: readonly string[]): Promise<Map<string, string>> {
  const accounts = await accountTable
    .in(db)
    .find({ select: { id: true, operatorCode: true }, where: { id: In(accountIds) } });
  return new Map(accounts.map(({ id, operatorCode }) => [id, operatorCode]));
}

/** The line that had a number last, and whether it is still open on it (BILL-12). */
export async function claimOn(
  db: Sql,
  phoneNumber: string,
  now: Instant,
): Promise<NumberClaim & { lineId: string | null }> {
  const [last] = await db.rows(
    sql`SELECT line_id, generation,
        (SELECT COUNT(*) FROM line_number later WHERE later.line_id = given.line_id AND (later.at, later.seq) > (given.at, given.seq)) AS replaced,
        (SELECT closed FROM line_placement WHERE line_placement.line_id = given.line_id AND (change_id IS NULL OR at <= ${now}) ORDER BY at DESC, seq DESC LIMIT 1) AS closed
      FROM line_number given WHERE phone_number = ${phoneNumber} ORDER BY generation DESC LIMIT 1`,
  );
  return {
    phoneNumber,
    lineId: last ? String(last.line_id) : null,
    generations: Number(last?.generation ?? 0),
    isOpen: !!last && !last.replaced && !last.closed,
  };
}
