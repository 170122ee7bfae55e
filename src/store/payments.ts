import { IsNull } from 'typeorm';
import { idOfPayment, placeOfPayment } from '../book/ledger-ids';
import type { Payment, StoredPayment } from '../book/ledger-rows';
import { typeOfId } from './ids';
import { allRowsOf } from './paging';
import { sql, type Sql } from './sql';
import { paymentTable } from './tables/ledger';

export async function paymentById(db: Sql, id: string): Promise<Payment | null> {
  const place = placeOfPayment(id);
  if (!place && typeOfId(id) !== 'payment') return null;
  const stored = await paymentTable.in(db).findOneBy(place ? { ...place, id: IsNull() } : { id });
  return stored && identified(stored);
}

/** Each entry that moved an account's credit, and each reversal, oldest first. */
export async function creditHistory(db: Sql, accountId: string): Promise<Payment[]> {
  const where = [{ accountId }, sql`credited <> 0 OR kind = 'REVERSAL'`];
  return (await allRowsOf(db, { table: paymentTable, where, order: ['position'] })).map(identified);
}

function identified(stored: StoredPayment): Payment {
  return { ...stored, id: idOfPayment(stored) };
}
