import type { Caller } from '../values/access';
import type { Instant } from '../values/calendar';
import { groupBy } from '../values/grouping';
import type { NumberClaim } from '../rules/contracts/line-opening';
import { typeOfId } from './ids';
import { inReachOf } from './reach';
import { sql, type Sql, type Statement, verbatim } from './sql';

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
    for (const row of type === null ? [] : await db.rows(ownershipsOf(type, group, inReachOf(caller), now))) {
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
  const rows = await db.rows(
    sql`SELECT DISTINCT phone_number, account.id, operator_code, vat_number FROM line_number
      JOIN ownership ON ownership.subject_id = line_number.line_id JOIN account ON account.id = ownership.account_id
      WHERE phone_number IN ${phoneNumbers} AND ${inReachOf(caller)}`,
  );
  return rows.map((row) => ({
    phoneNumber: String(row.phone_number),
    accountId: String(row.id),
    operatorCode: String(row.operator_code),
    vatNumber: row.vat_number == null ? null : String(row.vat_number),
  }));
}

export async function isTaxIdTaken(db: Sql, operatorCode: string, taxId: string): Promise<boolean> {
  return (
    (await db.rows(sql`SELECT id FROM account WHERE tax_id = ${taxId} AND operator_code = ${operatorCode}`)).length > 0
  );
}

/** SUP-5: the businesses that have one of the VAT numbers, whoever asks. */
export async function accountsWithVatNumbers(
  db: Sql,
  operatorCode: string,
  vatNumbers: readonly string[],
): Promise<{ id: string; vatNumber: string }[]> {
  if (vatNumbers.length === 0) return [];
  const rows = await db.rows(
    sql`SELECT id, vat_number FROM account WHERE vat_number IN ${vatNumbers} AND operator_code = ${operatorCode} AND kind = 'BUSINESS' ORDER BY created_at, id`,
  );
  return rows.map((row) => ({ id: String(row.id), vatNumber: String(row.vat_number) }));
}

/** SUP-5: whether the VAT number makes a group with a business that the caller does not reach. */
export async function isVatNumberOfStranger(
  db: Sql,
  caller: Caller,
  operatorCode: string,
  vatNumber: string,
): Promise<boolean> {
  const strangers = await db.rows(
    sql`SELECT id FROM account WHERE vat_number = ${vatNumber} AND operator_code = ${operatorCode} AND kind = 'BUSINESS'
      AND NOT (${inReachOf(caller)}) LIMIT 1`,
  );
  return strangers.length > 0;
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
