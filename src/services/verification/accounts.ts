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
];

/** BILL-9: what an account owes and is owed follows from its ledgers. */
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
