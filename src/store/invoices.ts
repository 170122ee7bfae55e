import type { CreditNote, Invoice } from '../book/ledger-rows';
import { groupBy } from '../values/grouping';
import type { Payable } from '../rules/invoicing/payments';
import { sql, type Sql } from './sql';
import { creditNoteTable, invoiceTable } from './tables/ledger';

export function invoicesById(db: Sql, ids: readonly string[]): Promise<Invoice[]> {
  return invoiceTable.select(db, sql`WHERE id IN ${ids}`);
}

export function creditNotesOf(db: Sql, invoiceIds: readonly string[]): Promise<CreditNote[]> {
  return creditNoteTable.select(db, sql`WHERE invoice_id IN ${invoiceIds} ORDER BY number`);
}

export async function payableInvoice(db: Sql, invoiceId: string): Promise<Invoice & Payable> {
  const [invoice] = await withContracts(db, await invoicesById(db, [invoiceId]));
  if (!invoice) throw new Error(`There is no invoice ${invoiceId}.`);
  return invoice;
}

/** Oldest first. */
export async function unpaidInvoices(db: Sql, accountId: string): Promise<Payable[]> {
  return withContracts(
    db,
    await invoiceTable.select(db, sql`WHERE account_id = ${accountId} AND amount_due > 0 ORDER BY period, serial`),
  );
}

async function withContracts(db: Sql, invoices: readonly Invoice[]): Promise<(Invoice & Payable)[]> {
  const billed = await db.rows(
    sql`SELECT DISTINCT invoice_id, contract_id FROM invoice_item JOIN invoice ON invoice.id = invoice_id AND invoice.period = invoice_item.period
      WHERE invoice_id IN ${invoices.map(({ id }) => id)} AND contract_id IS NOT NULL`,
  );
  const contracts = groupBy(billed, (row) => row.invoice_id);
  return invoices.map((invoice) => ({
    ...invoice,
    contractIds: (contracts.get(invoice.id) ?? []).map((row) => String(row.contract_id)),
  }));
}
