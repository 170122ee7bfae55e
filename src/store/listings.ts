import { Equal, In, IsNull, LessThan, MoreThan, MoreThanOrEqual, Not } from 'typeorm';
import type { Account } from '../book/account-rows';
import type { BalanceEntry, Invoice, InvoiceItem, RecapRow, StoredPayment } from '../book/ledger-rows';
import type { RatedUsage, UsageKind } from '../book/usage-rows';
import type { Caller } from '../values/access';
import type { Day, Instant, Period } from '../values/calendar';
import { ZERO } from '../values/money';
import { searchWords, withDjAsD } from '../values/search-key';
import { tidyTaxNumber } from '../values/tax-id';
import type { Listing } from './paging';
import { inReachOf, overseenBy } from './reach';
import { allOf, contains, sql, type Statement } from './sql';
import type { Condition } from './table';
import { type ApiKey, apiKeyTable } from './tables/access';
import { accountTable, type AccountVersioning } from './tables/accounts';
import { eventTable, type StoredEvent } from './tables/events';
import { balanceEntryTable, invoiceItemTable, invoiceTable, paymentTable, recapTable } from './tables/ledger';
import { usageTable } from './tables/usage';
import {
  type Delivery,
  type DeliveryStatus,
  deliveryTable,
  endpointTable,
  type WebhookEndpoint,
} from './tables/webhooks';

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
  const parkedReason = parked ? Not(IsNull()) : IsNull();
  const where = [inReachOf(caller), words.length > 0 && matches, parked != null && { parkedReason }];
  return { table: accountTable, where, order: ['searchName', 'id'] };
}

export interface InvoiceFilter {
  readonly period?: Period | null;
  readonly unpaid?: boolean | null;
  /** With the day that it is at each operator, by its code. */
  readonly overdue?: { readonly is: boolean; readonly today: ReadonlyMap<string, Day> } | null;
  readonly number?: string;
}

export function invoiceListing(accountId: string, filter: InvoiceFilter): Listing<Invoice> {
  return {
    table: invoiceTable,
    where: [{ accountId }, ...invoicesMeeting(filter)],
    order: ['period', 'serial'],
    newestFirst: true,
  };
}

/** Of every account in reach, the last issued first. */
export function allInvoiceListing(caller: Caller, filter: InvoiceFilter): Listing<Invoice> {
  const where = [inReachOf(caller), ...invoicesMeeting(filter)];
  return { table: invoiceTable, withAccount: true, where, order: ['issuedOn', 'serial', 'id'], newestFirst: true };
}

function invoicesMeeting({ period, unpaid, overdue, number }: InvoiceFilter): Condition<Invoice>[] {
  const pastDue = [...(overdue?.today ?? [])].reduce(
    (others, [code, today]) => sql`${others} OR (invoice.operator_code = ${code} AND due_on < ${today})`,
    sql`1 = 0`,
  );
  const isOverdue = sql`amount_due > 0 AND (${pastDue})`;
  return [
    period && { period },
    unpaid != null && { amountDue: unpaid ? MoreThan(ZERO) : Equal(ZERO) },
    overdue && (overdue.is ? isOverdue : sql`NOT (${isOverdue})`),
    number !== undefined && { number },
  ];
}

export function itemListing(invoiceId: string): Listing<InvoiceItem> {
  return { table: invoiceItemTable, where: [{ invoiceId }], order: ['position'] };
}

export function recapListing(invoiceId: string): Listing<RecapRow> {
  return { table: recapTable, where: [{ invoiceId }], order: ['position'] };
}

export function paymentListing(accountId: string, invoiceId?: string): Listing<StoredPayment> {
  return { table: paymentTable, where: [{ accountId }, invoiceId && { invoiceId }], order: ['position'] };
}

export interface EventFilter {
  readonly types?: readonly string[] | null;
  /** Its payload names one of these. */
  readonly naming?: readonly string[] | null;
  readonly actorId?: string | null;
  readonly from?: Instant | null;
  readonly until?: Instant | null;
  readonly newestFirst?: boolean;
}

export function eventListing(accountId: string, filter: EventFilter = {}): Listing<StoredEvent> {
  const where = [{ accountId }, ...eventsMeeting(filter)];
  return { table: eventTable, where, order: ['position'], newestFirst: filter.newestFirst };
}

/** The published events of every account in reach. */
export function feedListing(caller: Caller, filter: EventFilter = {}): Listing<StoredEvent> {
  const where = [{ feedBatch: Not(IsNull()) }, inReachOf(caller), ...eventsMeeting(filter)];
  return { table: eventTable, withAccount: true, where, order: ['feedBatch', 'accountId', 'position'] };
}

/** Payloads and actors are JSON, in which a quote within someone's text is escaped, and so cannot start a match. */
function eventsMeeting({ types, naming, actorId, from, until }: EventFilter): Condition<StoredEvent>[] {
  return [
    types && { type: In([...new Set(types)]) },
    naming?.reduce((others, id) => sql`${others} OR INSTR(data, ${`Id":${JSON.stringify(id)}`}) > 0`, sql`1 = 0`),
    actorId != null && sql`INSTR(actor, ${`{"id":${JSON.stringify(actorId)}`}) = 1`,
    from != null && { occurredAt: MoreThanOrEqual(from) },
    until != null && { occurredAt: LessThan(until) },
  ];
}

/** A line's next owner does not see what the last one spent. */
export function balanceListing(accountId: string, lineId: string): Listing<BalanceEntry> {
  return { table: balanceEntryTable, where: [{ lineId, accountId }], order: ['position'] };
}

export function keyListing(caller: Caller): Listing<ApiKey> {
  return { table: apiKeyTable, where: [overseenBy(caller, sql`id`)], order: ['createdAt', 'id'] };
}

export function endpointListing(caller: Caller): Listing<WebhookEndpoint> {
  return { table: endpointTable, where: [overseenBy(caller, sql`owner_id`)], order: ['createdAt', 'id'] };
}

/** Newest first. A token's reach may have shrunk since its subject created the endpoint. */
export function deliveryListing(
  caller: Caller,
  endpointId?: string,
  status?: DeliveryStatus | null,
): Listing<Delivery> {
  const where = [endpointId && { endpointId }, inReachOf(caller), status && { status }];
  return { table: deliveryTable, withAccount: true, where, order: ['occurredAt', 'position', 'id'], newestFirst: true };
}

export interface UsageFilter {
  readonly of: { readonly lineId: string } | { readonly contractId: string };
  readonly from?: Instant;
  readonly until?: Instant;
  readonly kind?: UsageKind | null;
  /** Only those that drew on an allowance. */
  readonly covered?: boolean;
}

/** In the order that records are rated in (BILL-8). Voided ones are left out. */
export function usageListing(accountId: string, { of, from, until, kind, covered }: UsageFilter): Listing<RatedUsage> {
  const where = [
    'lineId' in of ? { lineId: of.lineId, accountId } : { contractId: of.contractId, accountId },
    from !== undefined && { startedAt: MoreThanOrEqual(from) },
    until !== undefined && { startedAt: LessThan(until) },
    kind && { kind },
    covered && { covered: MoreThan(0) },
    { voidedAt: IsNull() },
  ];
  return { table: usageTable, where, order: ['startedAt', 'externalId'] };
}
