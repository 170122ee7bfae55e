import { sql, type Sql } from '../../store/sql';
import { compare, type Comparison } from './comparing';
import type { Problem } from './problem';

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
    expected: sql`0`,
    say: (credit) => `Its credit is ${credit}, below zero.`,
  },
  {
    invariant: 'TOP_UPS',
    unit: 'millionths',
    found: sql`SELECT SUM(amount) FROM balance_entry WHERE kind = 'EXTRA_TOP_UP' AND balance_entry.account_id = account.id
      AND line_id IN (SELECT subject_id FROM ownership WHERE ownership.account_id = account.id)`,
    expected: sql`10000 * (
      (SELECT COALESCE(SUM(amount), 0) FROM unbilled_charge WHERE kind = 'EXTRA_TOP_UP' AND unbilled_charge.account_id = account.id) +
      (SELECT COALESCE(SUM(amount), 0) FROM invoice JOIN invoice_item ON invoice_id = invoice.id
        WHERE invoice_item.kind = 'EXTRA_TOP_UP' AND invoice.account_id = account.id))`,
    say: (credited, charged) => `Its lines were credited ${credited} in extra top-ups, but it was charged ${charged}.`,
  },
];

/** BILL-9, PZT-5b: what an account owes and is owed follows from its ledgers. */
export async function checkAccounts(db: Sql, accountIds: readonly string[]): Promise<Problem[]> {
  const accounts = { id: sql`account.id`, accountId: sql`account.id`, from: sql`account WHERE id IN ${accountIds}` };
  const parked = await db.rows(sql`SELECT id, parked_reason FROM ${accounts.from} AND parked_reason IS NOT NULL`);
  return [
    ...parked.map((row): Problem => ({
      invariant: 'ACCOUNT_PARKED',
      accountId: String(row.id),
      subject: String(row.id),
      message: `Its due work fails: ${String(row.parked_reason)}`,
    })),
    ...(await compare(db, accounts, COMPARISONS)),
  ];
}
