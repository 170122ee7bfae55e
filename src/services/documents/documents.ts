import { LRUCache } from 'lru-cache';
import type { CreditNote, Invoice, InvoiceItem, RecapRow } from '../../book/ledger-rows';
import { typeOfId } from '../../store/ids';
import { itemListing, recapListing } from '../../store/listings';
import { allPagesOf, Listing } from '../../store/paging';
import { mapEach } from '../../values/work';
import type { Core } from '../core';
import type { Reader } from '../reading/reader';

const ROWS_PER_STATEMENT = 500;
const VALUES_SHARED = 2000;

/** An invoice, or a credit note with the invoice that it corrects. */
export interface IssuedDocument {
  readonly invoice: Invoice;
  readonly creditNote: CreditNote | null;
}

/** Null where there is none in the reader's reach. */
export async function findDocument(reader: Reader, id: string): Promise<IssuedDocument | null> {
  const creditNote = typeOfId(id) === 'credit' ? await reader.creditNote(id) : null;
  const found = await reader.invoice(creditNote?.invoiceId ?? id);
  return found && { invoice: found.invoice, creditNote };
}

export function itemsOf(core: Core, { id }: Invoice): Promise<InvoiceItem[]> {
  return rowsOf(core, itemListing(id));
}

export function recapOf(core: Core, { id }: Invoice): Promise<RecapRow[]> {
  return rowsOf(core, recapListing(id));
}

/** An issued invoice never changes, so its rows need no snapshot, and a connection is held for a moment at a time. */
async function rowsOf<Row extends object>({ database, pace }: Core, listing: Listing<Row>): Promise<Row[]> {
  const rows: Row[] = [];
  const seen = new LRUCache<string, object>({ max: VALUES_SHARED });
  for await (const page of allPagesOf(database, listing, ROWS_PER_STATEMENT))
    rows.push(...(await pace.run(mapEach(page, (row) => sharingValues(row, seen)))));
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
