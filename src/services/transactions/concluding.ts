import type { Draft } from '../../book/draft';
import { touchedBy } from '../../book/touched';
import { type Amount, judgeAmount } from '../../values/input';
import { spendCredit } from '../../rules/invoicing/payments';
import { reason } from '../../values/refusal';
import { en, hr } from '../../values/text';
import { settle } from '../../rules/upkeep/settling';
import { totalTogether } from '../../values/vat';
import { unpaidInvoices } from '../../store/invoices';
import type { Sql } from '../../store/sql';
import { repriceUsage } from './rerating';
import type { Concluded } from './account-transaction';

/** Draws the consequences of what was decided, for each account. On a dry run `db` is only read from. */
export async function conclude(db: Sql, drafts: readonly Draft[]): Promise<Concluded[]> {
  const concluded: Concluded[] = [];
  for (const draft of drafts) {
    const touched = touchedBy(draft);
    settle(draft, touched);
    await repriceUsage(db, draft, touched.contractIds);
    await settleFromCredit(db, draft);
    concluded.push({ draft, touched });
  }
  return concluded;
}

/** BILL-9b: an account never holds credit and debt together. */
export async function settleFromCredit(db: Sql, draft: Draft): Promise<void> {
  const { id, credit, debt } = draft.account;
  if (credit.greaterThan(0) && debt.greaterThan(0)) spendCredit(draft, await unpaidInvoices(db, id));
}

/** Refuses charges above what the customer agreed to. */
export function checkMaxCharge(draft: Draft, maxCharge: Amount): void {
  const invalid = judgeAmount(maxCharge, draft.account.currency, 'ZERO');
  if (invalid) return draft.refuse(invalid, 'options.maxCharge');
  const { gross } = totalTogether(draft.outcome.charges);
  if (gross.lessThanOrEqualTo(maxCharge.amount)) return;
  const [total, limit] = [draft.show(gross), draft.show(maxCharge.amount)];
  draft.refuse(
    reason(
      'CHARGE_ABOVE_LIMIT',
      en`The charges come to ${total}, above the limit of ${limit}.`,
      hr`Naknade iznose ${total}, više od granice od ${limit}.`,
    ),
    'options.maxCharge',
  );
}
