import { LRUCache } from 'lru-cache';
import type { CreditNote, Invoice, InvoiceItem, RecapRow } from '../../book/ledger-rows';
import { type Money, sum, ZERO } from '../../values/money';
import { typeOfId } from '../../store/ids';
import { positionsWrittenWith } from '../../store/journal-writing';
import { sql } from '../../store/sql';
import type { Table } from '../../store/table';
import { creditNoteTable, invoiceItemTable, paymentTable, recapTable } from '../../store/tables/ledger';
import type { Core } from '../core';
import type { Reader } from '../reading/reader';

const ROWS_PER_STATEMENT = 1000;
const VALUES_SHARED = 2000;

/** An invoice, or a credit note with the invoice that it corrects. */
export interface IssuedDocument {
  readonly invoice: Invoice;
  readonly creditNote: CreditNote | null;
}

/** Null where there is none in the reader's reach. */
export async function findDocument(reader: Reader, id: string): Promise<IssuedDocument | null> {
  const creditNote = typeOfId(id) === 'credit' ? await reader.owned(creditNoteTable, id) : null;
  const found = await reader.invoice(creditNote?.invoiceId ?? id);
  return found && { invoice: found.invoice, creditNote };
}

export function itemsOf(core: Core, { id, itemCount }: Invoice): Promise<InvoiceItem[]> {
  return rowsOf(core, invoiceItemTable, id, itemCount);
}

export function recapOf(core: Core, { id, recapCount }: Invoice): Promise<RecapRow[]> {
  return rowsOf(core, recapTable, id, recapCount);
}

/**
 * BILL-9: what credit settled in the transaction that issued the invoice. The instant would not tell, as a sandbox's
 * clock stands still.
 */
export async function settledAtIssue({ database }: Core, { id, accountId }: Invoice): Promise<Money> {
  const payments = await paymentTable.select(
    database,
    sql`WHERE invoice_id = ${id} AND kind = 'CREDIT_APPLIED' ORDER BY position`,
  );
  if (!payments[0]) return ZERO;
  const [first, last] = positionsWrittenWith(payments[0]);
  const issued = await database.rows(
    sql`SELECT 1 FROM event WHERE account_id = ${accountId} AND position BETWEEN ${first} AND ${last}
      AND type = 'invoice.issued' AND INSTR(data, ${id}) > 0 LIMIT 1`,
  );
  return sum(payments.flatMap(({ position, settled }) => (issued.length > 0 && position <= last ? settled : [])));
}

/** An issued invoice never changes, so its rows need no snapshot, and a connection is held for a moment at a time. */
async function rowsOf<Row extends object>(
  { database }: Core,
  table: Table<Row>,
  invoiceId: string,
  count: number,
): Promise<Row[]> {
  const rows: Row[] = [];
  const seen = new LRUCache<string, object>({ max: VALUES_SHARED });
  for (let after = 0; after < count; after += ROWS_PER_STATEMENT) {
    const page = await table.select(
      database,
      sql`WHERE invoice_id = ${invoiceId} AND position > ${after} AND position <= ${after + ROWS_PER_STATEMENT} ORDER BY position`,
    );
    rows.push(...page.map((row) => sharingValues(row, seen)));
  }
  return rows;
}

/** Most of a row's weight is amounts and wording, which a large invoice repeats from line to line. */
function sharingValues<Row extends object>(row: Row, seen: LRUCache<string, object>): Row {
  const fields = Object.entries(row).map(([field, value]: [string, unknown]) => {
    if (typeof value !== 'object' || value === null) return [field, value];
    const key = JSON.stringify(value);
    if (!seen.has(key)) seen.set(key, value);
    return [field, seen.get(key)];
  });
  return Object.fromEntries(fields) as Row;
}
