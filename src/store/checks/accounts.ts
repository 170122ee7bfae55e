import type { AccountState } from '../../book/account-state';
import { ownLines } from '../../book/lines';
import { hasBalanceAt, PAST_THE_BALANCE } from '../../rules/prepaid/closing-balance';
import { finish } from '../../values/work';
import { sql, type Sql, type Statement } from '../sql';
import { compare, type Comparison, problemIn } from './comparing';
import type { Problem } from './problem';

const OWN_LINES = sql`SELECT subject_id FROM ownership WHERE ownership.account_id = account.id`;
const OWN_ENTRIES = sql`FROM balance_entry WHERE balance_entry.account_id = account.id AND line_id IN (${OWN_LINES})`;
const REVERSALS = sql`FROM payment WHERE payment.account_id = account.id AND payment.kind = 'REVERSAL'`;
/** Where the id of a payment that is named by its place has the position. */
const PLACE_STARTS_AT = 34;
const IS_SETTLED = sql`(inherited_period IS NULL OR inherited_period < open_period)`;

/** Each movement between a balance and an account is rounded to the cent by itself. */
const CENTS = sql`SELECT SUM((ABS(amount) + 5000) - (ABS(amount) + 5000) % 10000) ${OWN_ENTRIES}`;
const MOVED_CENTS = sql`${CENTS} AND kind = 'MOVED_TO_ACCOUNT'`;
const IS_OVERDRAFT = sql`kind = 'USAGE' AND description = ${JSON.stringify(PAST_THE_BALANCE)}`;

const COMPARISONS: readonly Comparison[] = [
  {
    invariant: 'ACCOUNT_DEBT',
    unit: 'cents',
    found: sql`account.debt`,
    expected: sql`SELECT SUM(amount_due) FROM invoice WHERE invoice.account_id = account.id`,
    say: (debt, due) => `Its debt is ${debt}, but ${due} is due on its invoices.`,
  },
  {
    invariant: 'ACCOUNT_CREDIT',
    unit: 'cents',
    found: sql`account.credit`,
    expected: sql`SELECT SUM(credited) FROM payment WHERE payment.account_id = account.id`,
    say: (credit, left) => `Its credit is ${credit}, but its payments leave ${left}.`,
  },
  {
    invariant: 'ACCOUNT_CREDIT',
    unit: 'cents',
    found: sql`account.credit`,
    relation: 'AT_LEAST',
    say: (credit) => `Its credit is ${credit}, below zero.`,
  },
  ...(['MANDATORY_TOP_UP', 'EXTRA_TOP_UP'] as const).map((kind): Comparison => ({
    invariant: 'TOP_UPS',
    unit: 'millionths',
    found: sql`SELECT SUM(amount) ${OWN_ENTRIES} AND kind = ${kind}`,
    expected: charged(sql`kind = ${kind}`),
    say: (credited, billed) =>
      `Its lines were credited ${credited} in ${kind === 'EXTRA_TOP_UP' ? 'extra' : 'mandatory'} top-ups, but it was charged ${billed}.`,
  })),
  {
    invariant: 'BALANCE_MOVED',
    unit: 'millionths',
    found: sql`${MOVED_CENTS} AND amount < 0`,
    expected: sql`SELECT 10000 * SUM(credited) FROM payment WHERE kind = 'PREPAID_BALANCE' AND payment.account_id = account.id`,
    say: (moved, credited) => `Its lines handed it balances of ${moved}, but it was credited ${credited}.`,
  },
  {
    invariant: 'BALANCE_MOVED',
    unit: 'millionths',
    found: sql`${MOVED_CENTS} AND amount > 0`,
    expected: charged(sql`${IS_OVERDRAFT} AND amount > 0`),
    say: (moved, billed) => `Its lines handed it overdrafts of ${moved}, but it was charged ${billed}.`,
  },
  {
    invariant: 'BALANCE_MOVED',
    unit: 'millionths',
    found: sql`${CENTS} AND kind = 'OVERDRAFT_RETURNED'`,
    expected: sql`-${charged(sql`${IS_OVERDRAFT} AND amount < 0`)}`,
    say: (returned, billed) =>
      `Voided usage undid overdrafts of ${returned}, but ${billed} was taken off its invoices.`,
  },
  {
    invariant: 'CREDIT_BESIDE_DEBT',
    unit: 'cents',
    found: sql`CASE WHEN credit > 0 AND ${IS_SETTLED}
      AND EXISTS (SELECT 1 FROM invoice WHERE invoice.account_id = account.id AND amount_due > 0) THEN credit END`,
    relation: 'AT_MOST',
    say: (credit) => `It has unpaid invoices beside a credit of ${credit}.`,
  },
  {
    invariant: 'REVERSALS',
    unit: 'millionths',
    found: sql`${charged(sql`kind = 'RECLAIMED_REFUND'`)} - 10000 * (SELECT COALESCE(SUM(settled + credited), 0) ${REVERSALS})`,
    expected: sql`10000 * ${overReversed(sql`SUM(paid.settled + paid.credited)`)}`,
    say: (taken, paid) => `Its reversals took back ${taken}, but the payments that they name were ${paid}.`,
  },
  {
    invariant: 'REVERSALS',
    unit: 'count',
    found: overReversed(sql`COUNT(*)`),
    expected: sql`SELECT COUNT(DISTINCT reversed_payment_id) ${REVERSALS}`,
    say: (reversals, payments) => `It has ${reversals} reversals of ${payments} payments.`,
  },
  {
    invariant: 'RECEIPTS',
    unit: 'count',
    found: sql`SELECT COUNT(*) FROM receipt WHERE receipt.account_id = account.id AND NOT EXISTS (
      SELECT 1 FROM payment paid WHERE paid.id = receipt.payment_id AND paid.account_id = receipt.account_id
        AND paid.settled + paid.credited = receipt.amount)`,
    say: (count) => `${count} of its receipts have no payment of the same amount.`,
  },
  {
    invariant: 'RECEIPTS',
    unit: 'cents',
    found: sql`SELECT SUM(amount) FROM receipt WHERE receipt.account_id = account.id AND status = 'REVERSED'`,
    expected: sql`SELECT SUM(amount) FROM receipt WHERE receipt.account_id = account.id AND payment_id IN (SELECT reversed_payment_id ${REVERSALS})`,
    say: (marked, taken) => `Its receipts of ${marked} are marked as reversed, but ${taken} of them were taken back.`,
  },
  {
    invariant: 'WRONG_PAYER',
    unit: 'count',
    // Only a line that has changed hands can have had another owner.
    found: sql`SELECT COUNT(*) FROM usage_record used WHERE used.account_id = account.id
      AND used.line_id IN (SELECT moved.subject_id FROM ownership own JOIN ownership moved ON moved.subject_id = own.subject_id
        WHERE own.account_id = account.id AND moved.former_account_id IS NOT NULL)
      AND NOT EXISTS (SELECT 1 FROM ownership held WHERE held.subject_id = used.line_id AND held.account_id = account.id AND held.at <= used.started_at
        AND NOT EXISTS (SELECT 1 FROM ownership later WHERE later.subject_id = held.subject_id AND later.at > held.at AND later.at < used.started_at))`,
    say: (count) => `It pays for ${count} usage records of lines that it did not own at the time.`,
  },
];

/** It reads nothing but the ids, so that a damaged row does not stop it. */
export async function* allAccountIds(db: Sql, atOnce: number): AsyncGenerator<string[]> {
  for (let after = ''; ;) {
    const rows = await db.rows(sql`SELECT id FROM account WHERE id > ${after} ORDER BY id LIMIT ${atOnce}`);
    if (rows.length === 0) return;
    yield rows.map(({ id }) => (after = String(id)));
  }
}

/**
 * BILL-9, PZT-5: what an account owes and is owed follows from its ledgers. Money that leaves one place arrives in
 * another, and with the account whose it is.
 */
export async function checkAccounts(db: Sql, states: readonly AccountState[]): Promise<Problem[]> {
  const from = sql`account WHERE id IN ${states.map(({ accountId }) => accountId)}`;
  const parked = await db.rows(
    sql`SELECT id AS account_id, id AS subject, parked_reason FROM ${from} AND parked_reason IS NOT NULL`,
  );
  const settled = new Set((await db.rows(sql`SELECT id FROM ${from} AND ${IS_SETTLED}`)).map(({ id }) => id));
  return [
    ...parked.map((row) => problemIn(row, 'ACCOUNT_PARKED', `Its due work fails: ${String(row.parked_reason)}`)),
    ...(await compare(db, { id: sql`account.id`, accountId: sql`account.id`, from }, COMPARISONS)),
    ...states.filter(({ accountId }) => settled.has(accountId)).flatMap(strandedBalances),
  ];
}

/** A change that has just come into force has its balance moved by the account's due work, which may be yet to run. */
function strandedBalances(state: AccountState): Problem[] {
  if (state.account.dueAt <= state.now) return [];
  return finish(ownLines(state))
    .filter(({ id, balance }) => !balance.isZero() && !hasBalanceAt(state, id))
    .map(({ id, balance }) => ({
      invariant: 'BALANCE_STRANDED',
      accountId: state.accountId,
      subject: id,
      message: `It is closed or postpaid, and still has a balance of ${balance.toFixed(6)}.`,
    }));
}

/** In millionths, invoiced or not. */
function charged(only: Statement): Statement {
  return sql`10000 * (
    (SELECT COALESCE(SUM(amount), 0) FROM unbilled_charge WHERE ${only} AND unbilled_charge.account_id = account.id) +
    (SELECT COALESCE(SUM(amount), 0) FROM invoice JOIN invoice_item ON invoice_id = invoice.id WHERE ${only} AND invoice.account_id = account.id))`;
}

/** A figure over the payment of each reversal, which has one entry on that payment's own invoice. Both joins have an index. */
function overReversed(figure: Statement): Statement {
  const joinedBy = (
    same: Statement,
  ): Statement => sql`(SELECT COALESCE(${figure}, 0) FROM payment undone JOIN payment paid ON ${same}
    WHERE undone.account_id = account.id AND undone.kind = 'REVERSAL' AND COALESCE(undone.invoice_id, '') = COALESCE(paid.invoice_id, ''))`;
  const byPlace = sql`paid.account_id = undone.account_id AND paid.position = SUBSTR(undone.reversed_payment_id, ${PLACE_STARTS_AT}) + 0`;
  return sql`(${joinedBy(sql`paid.id = undone.reversed_payment_id`)} + ${joinedBy(byPlace)})`;
}
