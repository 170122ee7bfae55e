import { Equal, IsNull } from 'typeorm';
import type { BankReversal } from '../rules/receipts/bank-reversal';
import type { InvoiceKeys, NamedInvoice } from '../rules/receipts/matching';
import type { Receipt, ReceiptStatus } from '../rules/receipts/receipt';
import type { Caller } from '../values/access';
import { typeOfId } from './ids';
import { findIn, type Listing } from './paging';
import { inReachOf } from './reach';
import { sql, type Sql } from './sql';
import { Table } from './table';
import { invoiceTable } from './tables/ledger';
import { receiptTable } from './tables/receipts';

const { id, accountId, number, serial, issuedOn, paymentModel, currency } = invoiceTable.shape.columns;
const namedInvoiceTable = new Table<NamedInvoice>(invoiceTable.name, {
  columns: { id, accountId, number, serial, issuedOn, paymentModel, currency },
  key: ['id'],
});

/** An operator's invoices that have one of the keys, whoever asks. One may come twice. */
export async function invoicesWithKeys(db: Sql, operatorCode: string, keys: InvoiceKeys): Promise<NamedInvoice[]> {
  const own = sql`WHERE operator_code = ${operatorCode}`;
  return [
    ...(await namedInvoiceTable.select(db, sql`${own} AND serial IN ${keys.serials}`)),
    ...(await namedInvoiceTable.select(db, sql`${own} AND number IN ${keys.numbers}`)),
  ];
}

export function addReceipts(db: Sql, receipts: readonly Receipt[]): Promise<void> {
  return receiptTable.insert(db, receipts);
}

export function receiptsWithIds(db: Sql, operatorCode: string, externalIds: readonly string[]): Promise<Receipt[]> {
  return receiptTable.select(db, sql`WHERE external_id IN ${externalIds} AND operator_code = ${operatorCode}`);
}

export function receiptWithId(db: Sql, receiptId: string): Promise<Receipt> {
  return receiptTable.in(db).findOneByOrFail({ id: receiptId });
}

/** One that has no account is seen only by a caller that reaches the whole operator. */
export function receiptListing(caller: Caller, status?: ReceiptStatus | null): Listing<Receipt> {
  return {
    table: receiptTable,
    where: [
      caller.operatorCode !== null && { operatorCode: caller.operatorCode },
      caller.listedOnly && sql`account_id IN (SELECT account.id FROM account WHERE ${inReachOf(caller)})`,
      status && { status },
    ],
    order: ['receivedOn', 'id'],
    newestFirst: true,
  };
}

export async function receiptSeenBy(db: Sql, caller: Caller, receiptId: string): Promise<Receipt | null> {
  return typeOfId(receiptId) === 'receipt' ? findIn(db, receiptListing(caller), receiptId) : null;
}

/** False where another request changed it first. This update is the lock of a receipt that has no account to lock. */
export async function changeReceipt(db: Sql, before: Receipt, after: Receipt): Promise<boolean> {
  const where = { id: before.id, status: before.status, reversalId: IsNull() };
  return (await receiptTable.in(db).update(where, after)).affected === 1;
}

export async function reverseReceiptOf(db: Sql, paymentId: string): Promise<void> {
  await receiptTable.in(db).update({ paymentId }, { status: 'REVERSED' });
}

export function isReversalTaken(db: Sql, operatorCode: string, reversalId: string): Promise<boolean> {
  return receiptTable.in(db).existsBy({ reversalId, operatorCode });
}

/** Those of the same amount that share a bank's id or the reference with a reversal. */
export function receiptsLike(db: Sql, operatorCode: string, reversal: BankReversal): Promise<Receipt[]> {
  const { cites, reference, amount } = reversal;
  const shared = sql`external_id IN ${cites} OR transfer_id IN ${cites} OR reference IN ${reference ? [reference] : []}`;
  return receiptTable
    .query(db, { operatorCode, amount: Equal(amount.amount) }, shared)
    .orderBy('id')
    .getMany();
}
