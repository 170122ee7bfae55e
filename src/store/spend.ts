import { And, In, LessThan, MoreThanOrEqual, type SelectQueryBuilder } from 'typeorm';
import type { Invoice } from '../book/ledger-rows';
import type { ChargeKind } from '../book/outcome';
import type { UsageClass } from '../book/usage-rows';
import type { BilledSum } from '../rules/insights/replay';
import { FIELD_OF, type SpendCell, type SpendDimension, type SpendFilter } from '../rules/insights/spend';
import type { Instant, Period } from '../values/calendar';
import type { Money } from '../values/money';
import type { Price } from '../values/vat';
import { mapEach } from '../values/work';
import { cents, flag, millionths } from './columns';
import type { RawRow, Sql } from './sql';
import { balanceEntryTable, invoiceTable } from './tables/ledger';
import { inSlices } from './turns';

const ITS_INVOICE = 'part.invoiceId = invoice.id';

/** By the period of the invoice. */
export async function invoicedSpend(db: Sql, accountId: string, periods: readonly Period[]): Promise<SpendCell[]> {
  if (periods.length === 0) return [];
  return (await byPeriod(db, accountId, periods).addSelect(sumsOf('invoice')).getRawMany<RawRow>()).map((row) =>
    cellOf(row),
  );
}

/** Below zero, by the period of the invoice that each corrects. */
export async function creditedSpend(
  db: Sql,
  accountId: string,
  periods: readonly Period[],
  which: 'ALL' | 'WITHOUT_ITEMS',
): Promise<SpendCell[]> {
  if (periods.length === 0) return [];
  const query = byPeriod(db, accountId, periods).innerJoin('credit_note', 'part', ITS_INVOICE);
  if (which === 'WITHOUT_ITEMS')
    query.andWhere('NOT EXISTS (SELECT 1 FROM credit_note_item WHERE credit_note_id = part.id)');
  return (await query.addSelect(sumsOf('part', '-')).getRawMany<RawRow>()).map((row) => cellOf(row));
}

/** Invoices' items by a dimension and, below zero, what credit notes took back of them (BILL-26). */
export async function itemSpend(
  db: Sql,
  accountId: string,
  periods: readonly Period[],
  dimension: SpendDimension,
  filter: SpendFilter,
): Promise<SpendCell[]> {
  if (periods.length === 0) return [];
  const key = `item.${FIELD_OF[dimension]}`;
  const items = byPeriod(db, accountId, periods).innerJoin('invoice_item', 'item', 'item.invoiceId = invoice.id');
  for (const field of Object.values(FIELD_OF)) if (field in filter) items.andWhere(`item.${field} = :${field}`, filter);
  items.addSelect(key, 'spend_key').addGroupBy(key);
  const credited = items
    .clone()
    .innerJoin('credit_note_item', 'part', `${ITS_INVOICE} AND part.position = item.position`);
  const rows = [
    ...(await items.addSelect(sumsOf('item')).getRawMany<RawRow>()),
    ...(await credited.addSelect(sumsOf('part', '-')).getRawMany<RawRow>()),
  ];
  // Most of a cell's weight is its amounts, which repeat from line to line.
  const prices = new Map<string, Price>();
  const sharedPriceOf = (row: RawRow): Price => {
    const key = [row.net, row.vat].join();
    const price = prices.get(key) ?? priceOf(row);
    prices.set(key, price);
    return price;
  };
  return inSlices(mapEach(rows, (row) => cellOf(row, sharedPriceOf(row))));
}

/** What a contract was invoiced for each period, on that period's invoice or, for late usage, on one before `until`. */
export async function billedSums(
  db: Sql,
  { accountId, contractId }: { accountId: string; contractId: string },
  { from, until }: { from: Period; until: Period },
): Promise<BilledSum[]> {
  const groups = 'part.period, kind, usage_class, vat_rate, includes_vat';
  const rows = await invoiceTable
    .query(db, { accountId, period: And(MoreThanOrEqual(from), LessThan(until)) })
    .innerJoin('invoice_item', 'part', `${ITS_INVOICE} AND part.contractId = :contractId`, { contractId })
    .select(`${groups}, SUM(amount) AS amount, ${sumsOf('part')}`)
    .groupBy(groups)
    .getRawMany<RawRow>();
  return rows.map((row) => ({
    period: String(row.period),
    kind: row.kind as ChargeKind,
    usageClass: row.usage_class as UsageClass | null,
    amount: cents.read(row.amount ?? null),
    vatRate: cents.read(row.vat_rate ?? null),
    includesVat: flag.read(row.includes_vat ?? null),
    price: priceOf(row),
  }));
}

/** What a prepaid balance paid for options, with VAT. */
export async function optionFeesPaid(
  db: Sql,
  { accountId, lineId }: { accountId: string; lineId: string },
  { from, until }: { from: Instant; until: Instant },
): Promise<Money> {
  const row = await balanceEntryTable
    .query(db, { lineId, accountId, kind: 'OPTION_FEE', at: And(MoreThanOrEqual(from), LessThan(until)) })
    .select('-SUM(amount)', 'paid')
    .getRawOne<RawRow>();
  return millionths.read(row?.paid ?? 0);
}

function byPeriod(db: Sql, accountId: string, periods: readonly Period[]): SelectQueryBuilder<Invoice> {
  const invoices = invoiceTable.query(db, { accountId, period: In(periods) });
  return invoices.select('invoice.period', 'period').groupBy('invoice.period');
}

function sumsOf(alias: string, sign: '' | '-' = ''): string {
  return ['net', 'vat', 'gross'].map((figure) => `${sign}SUM(${alias}.${figure}) AS ${figure}`).join(', ');
}

function cellOf(row: RawRow, price = priceOf(row)): SpendCell {
  return { period: String(row.period), key: row.spend_key == null ? null : String(row.spend_key), ...price };
}

function priceOf({ net = null, vat = null, gross = null }: RawRow): Price {
  return { net: cents.read(net), vat: cents.read(vat), gross: cents.read(gross) };
}
