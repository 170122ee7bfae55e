import type { Instant, Period } from '../values/calendar';
import type { BilledSum } from '../rules/insights/replay';
import { FIELD_OF, type SpendCell, type SpendDimension } from '../rules/insights/spend';
import type { Money } from '../values/money';
import type { ChargeKind } from '../book/outcome';
import type { Price } from '../values/vat';
import { cents, flag, millionths } from './columns';
import { type RawRow, sql, type Sql } from './sql';
import { invoiceItemTable } from './tables/ledger';

const ITEM_SUMS = sql`SUM(invoice_item.net) AS net, SUM(invoice_item.vat) AS vat, SUM(invoice_item.gross) AS gross`;
const ITEMS = sql`invoice JOIN invoice_item ON invoice_item.invoice_id = invoice.id`;

/** By the period of the invoice, and by a dimension where one is given. */
export async function invoicedSpend(
  db: Sql,
  accountId: string,
  periods: readonly Period[],
  dimension?: SpendDimension,
): Promise<SpendCell[]> {
  if (periods.length === 0) return [];
  const where = sql`invoice.account_id = ${accountId} AND invoice.period IN ${periods}`;
  const key = dimension && invoiceItemTable.column(FIELD_OF[dimension]);
  const rows = await db.rows(
    key
      ? sql`SELECT invoice.period, ${key} AS spend_key, ${ITEM_SUMS} FROM ${ITEMS} WHERE ${where} GROUP BY invoice.period, ${key}`
      : sql`SELECT period, SUM(net) AS net, SUM(vat) AS vat, SUM(gross) AS gross FROM invoice WHERE ${where} GROUP BY period`,
  );
  return rows.map(cellOf);
}

/** Below zero, by the period of the invoice that each corrects. */
export async function creditedSpend(db: Sql, accountId: string, periods: readonly Period[]): Promise<SpendCell[]> {
  if (periods.length === 0) return [];
  const rows = await db.rows(
    sql`SELECT invoice.period, -SUM(note.net) AS net, -SUM(note.vat) AS vat, -SUM(note.gross) AS gross
      FROM invoice JOIN credit_note note ON note.invoice_id = invoice.id
      WHERE invoice.account_id = ${accountId} AND invoice.period IN ${periods} GROUP BY invoice.period`,
  );
  return rows.map(cellOf);
}

/** What a contract was invoiced for each period, on that period's invoice or, for late usage, on one before `until`. */
export async function billedSums(
  db: Sql,
  { accountId, contractId }: { accountId: string; contractId: string },
  { from, until }: { from: Period; until: Period },
): Promise<BilledSum[]> {
  const groups = sql`invoice_item.period, kind, vat_rate, includes_vat`;
  const rows = await db.rows(
    sql`SELECT ${groups}, SUM(amount) AS amount, ${ITEM_SUMS} FROM ${ITEMS}
      WHERE invoice.account_id = ${accountId} AND invoice.period >= ${from} AND invoice.period < ${until} AND contract_id = ${contractId}
      GROUP BY ${groups}`,
  );
  return rows.map((row) => ({
    period: String(row.period),
    kind: row.kind as ChargeKind,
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
  const [row] = await db.rows(
    sql`SELECT -SUM(amount) AS paid FROM balance_entry
      WHERE line_id = ${lineId} AND account_id = ${accountId} AND kind = 'OPTION_FEE' AND at >= ${from} AND at < ${until}`,
  );
  return millionths.read(row?.paid ?? 0);
}

function cellOf(row: RawRow): SpendCell {
  return { period: String(row.period), key: row.spend_key == null ? null : String(row.spend_key), ...priceOf(row) };
}

function priceOf({ net = null, vat = null, gross = null }: RawRow): Price {
  return { net: cents.read(net), vat: cents.read(vat), gross: cents.read(gross) };
}
