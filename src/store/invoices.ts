import type { CreditNote, Invoice } from '../rules/book/ledger-rows';
import { groupBy } from '../rules/grouping';
import type { Payable, Payables } from '../rules/invoicing/payments';
import { sql, type Sql } from './sql';
import { creditNoteTable, invoiceTable } from './tables/ledger';

export function invoicesById(db: Sql, ids: readonly string[]): Promise<Invoice[]> {
  return invoiceTable.select(db, sql`WHERE id IN ${ids}`);
}

export function creditNotesOf(db: Sql, invoiceIds: readonly string[]): Promise<CreditNote[]> {
  return creditNoteTable.select(db, sql`WHERE invoice_id IN ${invoiceIds} ORDER BY number`);
}

/** An invoice, with the account's later ones that money left over from it would settle. */
export async function payablesFrom(db: Sql, invoiceId: string): Promise<Payables & { invoice: Invoice }> {
  const [invoice] = await invoicesById(db, [invoiceId]);
  if (!invoice) throw new Error(`There is no invoice ${invoiceId}.`);
  const { accountId, period, serial } = invoice;
  const later = await invoiceTable.select(
    db,
    sql`WHERE account_id = ${accountId} AND amount_due > 0 AND (period > ${period} OR (period = ${period} AND serial > ${serial})) ORDER BY period, serial`,
  );
  const billed = await db.rows(
    sql`SELECT DISTINCT invoice_id, contract_id FROM invoice_item JOIN invoice ON invoice.id = invoice_id AND invoice.period = invoice_item.period
      WHERE invoice_id IN ${[invoice, ...later].map(({ id }) => id)} AND contract_id IS NOT NULL`,
  );
  const contracts = groupBy(billed, (row) => row.invoice_id);
  const payable = (of: Invoice): Invoice & Payable => ({
    ...of,
    contractIds: (contracts.get(of.id) ?? []).map((row) => String(row.contract_id)),
  });
  return { invoice: payable(invoice), later: later.map(payable) };
}
