import { sql, Statement, verbatim } from '../sql';
import type { Holder, Selection } from './holding';

export const own: Selection = ({ accountId }) => sql`account_id = ${accountId}`;

export function among(column: string, ids: Selection): Selection {
  return (holder) => sql`${verbatim(column)} IN (${ids(holder)})`;
}

export function idsIn(table: string): Selection {
  return (holder) => sql`SELECT id FROM ${verbatim(table)} WHERE ${own(holder)}`;
}

/** The lines and contracts that it has, or once had. */
export const everOwned: Selection = (holder) => sql`SELECT subject_id FROM ownership WHERE ${own(holder)}`;

export const linesEverOwned: Selection = (holder) =>
  sql`SELECT DISTINCT subject_id AS id FROM ownership WHERE ${own(holder)} AND subject_id LIKE 'line%' ORDER BY id`;

export const ownedNow: Selection = (holder) =>
  sql`SELECT held.subject_id FROM ownership held
    WHERE held.account_id = ${holder.accountId} AND ${hasBegun('held', holder)} AND NOT EXISTS (${successors(holder)})`;

export const neverHandedOver: Selection = (holder) =>
  sql`SELECT held.subject_id FROM ownership held WHERE held.account_id = ${holder.accountId}
    AND NOT EXISTS (SELECT 1 FROM ownership other WHERE other.subject_id = held.subject_id AND other.id <> held.id)`;

/** A `MOMENT` is of its instant. An `ENTRY` holds until the next one of its line or contract, and so may span owners. */
type Dating = 'MOMENT' | 'ENTRY';

/** The dated rows of a line or a contract, from the time in which the account had it. */
export function ofItsTime(table: string, subject: string, dating: Dating): Selection {
  return (holder) =>
    sql`${among(`${table}.${subject}`, everOwned)(holder)}
      AND ${inTimeOf(sql`held.account_id = ${holder.accountId}`, table, subject, dating, holder)}`;
}

/** The entries of its time that no other customer needs. */
export function itsAlone(table: string, subject: string): Selection {
  const others = sql`EXISTS (SELECT 1 FROM account WHERE account.id = held.account_id AND erased_at IS NULL)`;
  return (holder) =>
    sql`${ofItsTime(table, subject, 'ENTRY')(holder)} AND NOT ${inTimeOf(others, table, subject, 'ENTRY', holder)}`;
}

/** The keys that reach nothing but erased accounts, this one among them, and that can never open another. */
export const keysLeftIdle: Selection = (holder) =>
  sql`SELECT own_key.id FROM api_key own_key JOIN account_grant held ON held.caller_id = own_key.id
    WHERE held.account_id = ${holder.accountId} AND own_key.listed_only = 1 AND INSTR(own_key.scopes, '"SELL"') = 0
    AND NOT EXISTS (SELECT 1 FROM account_grant other JOIN account ON account.id = other.account_id
      WHERE other.caller_id = own_key.id AND erased_at IS NULL)`;

/** Those made while it was a prospect name no account, and are known by its tax id. */
export const itsOffers: Selection = (holder) =>
  sql`SELECT id FROM offer WHERE ${own(holder)}
    UNION SELECT offer.id FROM account JOIN offer ON offer.operator_code = account.operator_code
      JOIN offer_content ON offer_content.id = offer.id
      WHERE account.id = ${holder.accountId} AND offer.account_id IS NULL
        AND ${textIn('quote', 'buyer.taxId')} = account.tax_id`;

/** A record that names no account is known by what its answer is about: one of `subjects`, or what else the account has. */
export function answersAbout(subjects: Selection): Selection {
  return (holder) => {
    const ids = sql`SELECT id FROM account WHERE id = ${holder.accountId} UNION ${subjects(holder)}
      UNION ${idsIn('invoice')(holder)} UNION ${itsOffers(holder)}`;
    const names = (field: string): Statement => sql`${textIn('answer', field)} IN (SELECT id FROM (${ids}) named)`;
    return sql`${own(holder)} OR (account_id IS NULL AND (${names('subjectId')} OR ${names('result')}))`;
  };
}

function textIn(column: string, field: string): Statement {
  const value = `JSON_EXTRACT(${column}, '$.${field}')`;
  return new Statement((dialect) => ({ text: dialect === 'mysql' ? `JSON_UNQUOTE(${value})` : value, parameters: [] }));
}

function inTimeOf(owner: Statement, table: string, subject: string, dating: Dating, holder: Holder): Statement {
  const [row, column] = [verbatim(table), verbatim(subject)];
  const reachesIntoIt =
    dating === 'MOMENT'
      ? sql`${row}.at >= held.at`
      : sql`NOT EXISTS (SELECT 1 FROM ${row} newer WHERE newer.${column} = ${row}.${column}
          AND (newer.at, newer.seq) > (${row}.at, ${row}.seq) AND newer.at <= held.at)`;
  // An import dates some rows before the first ownership.
  return sql`EXISTS (SELECT 1 FROM ownership held WHERE held.subject_id = ${row}.${column} AND ${owner}
    AND ${hasBegun('held', holder)} AND (held.former_account_id IS NULL OR ${reachesIntoIt})
    AND NOT EXISTS (${successors(holder)} AND later.at <= ${row}.at))`;
}

function successors(holder: Holder): Statement {
  return sql`SELECT 1 FROM ownership later WHERE later.subject_id = held.subject_id
    AND (later.at, later.seq) > (held.at, held.seq) AND ${hasBegun('later', holder)}`;
}

/** A handover that is only scheduled has not. */
function hasBegun(ownership: string, { now }: Holder): Statement {
  const alias = verbatim(ownership);
  return sql`(${alias}.former_account_id IS NULL OR ${alias}.change_id IS NULL OR ${alias}.at <= ${now})`;
}
