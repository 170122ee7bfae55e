import { Between, In, IsNull, Not } from 'typeorm';
import { positionOfItem } from '../book/ledger-ids';
import type { CreditedItem, CreditNote, Invoice, InvoiceItem, StoredPayment } from '../book/ledger-rows';
import { PENALTY_KINDS } from '../book/outcome';
import type { Payable } from '../rules/invoicing/payments';
import { groupBy } from '../values/grouping';
import { type Money, sum, ZERO } from '../values/money';
import { typeOfId } from './ids';
import { positionsWrittenWith } from './journal-writing';
import { type RawRow, sql, type Sql } from './sql';
import { eventTable, type StoredEvent } from './tables/events';
import { creditedItemTable, creditNoteTable, invoiceItemTable, invoiceTable, paymentTable } from './tables/ledger';
import { settledAtIssueTable } from './tables/retention';

export function invoicesById(db: Sql, ids: readonly string[]): Promise<Invoice[]> {
  return invoiceTable.query(db, sql`id IN ${ids}`).getMany();
}

export function creditNoteById(db: Sql, id: string): Promise<CreditNote | null> {
  return creditNoteTable.in(db).findOneBy({ id });
}

export function creditNotesOf(db: Sql, invoiceIds: readonly string[]): Promise<CreditNote[]> {
  return creditNoteTable
    .query(db, sql`invoice_id IN ${invoiceIds}`)
    .orderBy('number')
    .getMany();
}

/** Those of an invoice's items that the ids may name. */
export function itemsNamed(db: Sql, invoiceId: string, ids: readonly string[]): Promise<InvoiceItem[]> {
  const [positions, own] = [ids.flatMap((id) => positionOfItem(id) ?? []), ids.filter(typeOfId)];
  return invoiceItemTable.query(db, { invoiceId }, sql`position IN ${positions} OR charge_id IN ${own}`).getMany();
}

export function creditedOf(db: Sql, invoiceId: string, items: readonly InvoiceItem[]): Promise<CreditedItem[]> {
  return creditedItemTable
    .query(db, { invoiceId }, sql`position IN ${items.map(({ position }) => position)}`)
    .getMany();
}

/** The items that a credit note names, each at the price that it takes back. Their calculations were of the whole. */
export async function itemsOfCreditNote(db: Sql, { id, invoiceId }: CreditNote): Promise<InvoiceItem[]> {
  const credited = await creditedItemTable.in(db).find({ where: { creditNoteId: id }, order: { position: 'ASC' } });
  if (credited.length === 0) return [];
  const items = await invoiceItemTable
    .in(db)
    .findBy({ invoiceId, position: In(credited.map(({ position }) => position)) });
  return credited.flatMap(({ position, net, vat, gross }) => {
    const item = items.find((each) => each.position === position);
    return item ? { ...item, net, vat, gross, amount: item.includesVat ? gross : net, explanation: null } : [];
  });
}

export async function payableInvoice(db: Sql, invoiceId: string): Promise<Invoice & Payable> {
  const [invoice] = await payableInvoices(db, [invoiceId]);
  if (!invoice) throw new Error(`There is no invoice ${invoiceId}.`);
  return invoice;
}

export async function payableInvoices(db: Sql, invoiceIds: readonly string[]): Promise<(Invoice & Payable)[]> {
  return withContracts(db, await invoicesById(db, invoiceIds));
}

/** Oldest first, with those that are `alsoIds` whatever is stored as due on them. */
export async function unpaidInvoices(db: Sql, accountId: string, alsoIds: readonly string[]): Promise<Payable[]> {
  const unpaid = invoiceTable.query(db, { accountId }, sql`amount_due > 0 OR id IN ${alsoIds}`);
  return withContracts(db, await unpaid.orderBy('period').addOrderBy('serial').getMany());
}

/** What the invoices bill for leaving a commitment, or for moving down within one. */
export function penaltiesOn(db: Sql, invoiceIds: readonly string[]): Promise<InvoiceItem[]> {
  return invoiceItemTable.query(db, sql`invoice_id IN ${invoiceIds} AND kind IN ${PENALTY_KINDS}`).getMany();
}

async function withContracts(db: Sql, invoices: readonly Invoice[]): Promise<(Invoice & Payable)[]> {
  const ids = invoices.map(({ id }) => id);
  const billed = await invoiceItemTable
    .query(db, sql`invoice_id IN ${ids}`, { contractId: Not(IsNull()) })
    .innerJoin('invoice', 'invoice', 'invoice.id = invoice_item.invoiceId AND invoice.period = invoice_item.period')
    .select('DISTINCT invoice_id, contract_id')
    .getRawMany<RawRow>();
  const contracts = groupBy(billed, (row) => row.invoice_id);
  const notes = groupBy(await creditNotesOf(db, ids), (note) => note.invoiceId);
  return invoices.map((invoice) => ({
    ...invoice,
    contractIds: (contracts.get(invoice.id) ?? []).map((row) => String(row.contract_id)),
    credited: sum((notes.get(invoice.id) ?? []).map(({ gross }) => gross)),
  }));
}

/**
 * BILL-9: what credit settled in the transaction that issued the invoice. The instant would not tell, as a sandbox's
 * clock stands still.
 */
export async function settledAtIssue(db: Sql, { id, accountId }: Invoice): Promise<Money> {
  const payments = await paymentTable.in(db).findBy({ invoiceId: id, kind: 'CREDIT_APPLIED' });
  if (payments.length === 0) return ZERO;
  const first = Math.min(...payments.map(({ position }) => position));
  const issuing = { accountId, position: Between(...positionsWrittenWith(first)), type: 'invoice.issued' } as const;
  if (await eventTable.query(db, issuing, sql`INSTR(data, ${id}) > 0`).getExists()) return settledWith(payments, first);
  return (await settledAtIssueTable.in(db).findOneBy({ invoiceId: id }))?.amount ?? ZERO;
}

/** For events that are about to be pruned, so that their invoices' files stay as they are. */
export async function keepSettledAtIssue(db: Sql, events: readonly StoredEvent[]): Promise<void> {
  const issued = events.flatMap(({ type, data, position }) =>
    type === 'invoice.issued' && 'invoiceId' in data ? { invoiceId: data.invoiceId, position } : [],
  );
  if (issued.length === 0) return;
  const applied = await paymentTable
    .in(db)
    .findBy({ invoiceId: In(issued.map(({ invoiceId }) => invoiceId)), kind: 'CREDIT_APPLIED' });
  const payments = groupBy(applied, ({ invoiceId }) => invoiceId);
  const rows = issued.map(({ invoiceId, position }) => ({
    invoiceId,
    amount: settledWith(payments.get(invoiceId) ?? [], position),
  }));
  await settledAtIssueTable.replace(
    db,
    rows.filter(({ amount }) => !amount.isZero()),
  );
}

/** By those of the payments that one transaction wrote, which also wrote a row at `position`. */
function settledWith(payments: readonly StoredPayment[], position: number): Money {
  const [first, last] = positionsWrittenWith(position);
  return sum(payments.filter((each) => first <= each.position && each.position <= last).map(({ settled }) => settled));
}
