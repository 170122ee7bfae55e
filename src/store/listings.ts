import type { Caller } from '../values/access';
import type { Account } from '../book/account-rows';
import type { BalanceEntry, Invoice, InvoiceItem, Payment, RecapRow } from '../book/ledger-rows';
import type { RatedUsage, UsageKind } from '../book/usage-rows';
import type { Instant, Period } from '../values/calendar';
import { searchWords, withDjAsD } from '../values/search-key';
import { tidyTaxNumber } from '../values/tax-id';
import type { Listing } from './paging';
import { inReachOf } from './reach';
import { allOf, contains, sql, type Statement } from './sql';
import { type AccountVersioning, accountTable } from './tables/accounts';
import { eventTable, type StoredEvent } from './tables/events';
import {
  balanceEntryTable,
  invoiceItemTable,
  invoiceTable,
  paymentTable,
  type Positioned,
  recapTable,
} from './tables/ledger';
import { usageTable } from './tables/usage';

export interface AccountFilter {
  readonly search?: string | null;
  /** What the search reads as, where it is a phone number. */
  readonly phoneNumbers: readonly string[];
  readonly parked?: boolean | null;
}

/** By name. Every word of a search must be in the name, unless the search is a tax id or one of the account's numbers. */
export function accountListing(
  caller: Caller,
  { search, phoneNumbers, parked }: AccountFilter,
): Listing<Account & AccountVersioning> {
  const words = searchWords(search ?? '');
  const inName = (word: string): Statement =>
    sql`${contains(sql`search_name`, word)} OR ${contains(sql`REPLACE(search_name, 'dj', 'd')`, withDjAsD(word))}`;
  const taxNumber = tidyTaxNumber(search ?? '');
  const matches = sql`${allOf(...words.map(inName))} OR tax_id = ${taxNumber} OR vat_number = ${taxNumber}
    OR account.id IN (SELECT account_id FROM line_number JOIN ownership ON subject_id = line_id WHERE phone_number IN ${phoneNumbers})`;
  const isParked = parked ? sql`parked_reason IS NOT NULL` : sql`parked_reason IS NULL`;
  return {
    table: accountTable,
    where: allOf(inReachOf(caller), words.length > 0 && matches, parked != null && isParked),
    order: ['searchName', 'id'],
  };
}

export function invoiceListing(
  accountId: string,
  filter: { period?: Period | null; unpaid?: boolean | null },
): Listing<Invoice> {
  const { period, unpaid } = filter;
  const where = allOf(
    sql`account_id = ${accountId}`,
    period && sql`period = ${period}`,
    unpaid != null && (unpaid ? sql`amount_due > 0` : sql`amount_due = 0`),
  );
  return { table: invoiceTable, where, order: ['period', 'serial'], newestFirst: true };
}

export function itemListing(invoiceId: string): Listing<InvoiceItem> {
  return { table: invoiceItemTable, where: sql`invoice_id = ${invoiceId}`, order: ['position'] };
}

export function recapListing(invoiceId: string): Listing<RecapRow> {
  return { table: recapTable, where: sql`invoice_id = ${invoiceId}`, order: ['position'] };
}

export function paymentListing(accountId: string, invoiceId?: string): Listing<Payment & Positioned> {
  return {
    table: paymentTable,
    where: allOf(sql`account_id = ${accountId}`, invoiceId && sql`invoice_id = ${invoiceId}`),
    order: ['position'],
  };
}

export function eventListing(accountId: string, types?: readonly string[] | null): Listing<StoredEvent> {
  return {
    table: eventTable,
    where: allOf(sql`account_id = ${accountId}`, types && sql`type IN ${types}`),
    order: ['position'],
  };
}

/** A line's next owner does not see what the last one spent. */
export function balanceListing(accountId: string, lineId: string): Listing<BalanceEntry> {
  return {
    table: balanceEntryTable,
    where: sql`line_id = ${lineId} AND account_id = ${accountId}`,
    order: ['position'],
  };
}

export interface UsageFilter {
  readonly of: { readonly lineId: string } | { readonly contractId: string };
  readonly from?: Instant;
  readonly until?: Instant;
  readonly kind?: UsageKind | null;
}

/** In the order that records are rated in (BILL-8). */
export function usageListing(
  accountId: string,
  { of, from, until, kind }: UsageFilter,
  only?: Statement,
): Listing<RatedUsage> {
  const where = allOf(
    'lineId' in of ? sql`line_id = ${of.lineId}` : sql`contract_id = ${of.contractId}`,
    sql`account_id = ${accountId}`,
    from !== undefined && sql`started_at >= ${from}`,
    until !== undefined && sql`started_at < ${until}`,
    kind && sql`kind = ${kind}`,
    only,
  );
  return { table: usageTable, where, order: ['startedAt', 'externalId'] };
}
