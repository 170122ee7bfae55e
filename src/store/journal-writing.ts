import { In } from 'typeorm';
import type { Journal } from '../book/draft';
import type { BillingDocument, Numbering } from '../book/ledger-rows';
import { type DocumentKind, numberOf, seriesOf } from '../rules/invoicing/document-numbers';
import type { Actor } from '../values/access';
import { groupBy } from '../values/grouping';
import { money } from '../values/money';
import { forEach, mapEach, type Work } from '../values/work';
import { newId } from './ids';
import type { Sql } from './sql';
import { eventTable } from './tables/events';
import {
  balanceEntryTable,
  counterTable,
  creditedItemTable,
  creditNoteTable,
  invoiceItemTable,
  invoiceTable,
  paymentTable,
  type Positioned,
  recapTable,
} from './tables/ledger';
import { inSlices } from './turns';
import { queueDeliveries } from './webhook-outbox';

const ROWS_PER_VERSION = 2 ** 20;

/** Who writes, and the version that each locked account has in this transaction. */
export interface WriteAuthor {
  readonly actor: Actor | null;
  readonly versions: ReadonlyMap<string, number>;
}

/** Appends to the tables that only grow. Numbers are taken last, as every closing of an operator waits for its counter. */
export async function writeJournals(
  db: Sql,
  journals: readonly Journal[],
  { actor, versions }: WriteAuthor,
): Promise<void> {
  const all = <Part extends keyof Journal>(part: Part): Journal[Part][number][] =>
    journals.flatMap((journal): Journal[Part][number][] => journal[part]);
  const author = actor && { id: actor.id, name: actor.name, role: actor.role };
  await balanceEntryTable.insert(db, all('balanceEntries'));
  const events = await inSlices(
    mapEach(await inSlices(positioned(all('events'), versions)), (event) => ({
      id: newId('event'),
      actor: author,
      feedBatch: null,
      edits: null,
      ...event,
    })),
  );
  await eventTable.insert(db, events);
  await queueDeliveries(db, events);
  await paymentTable.insert(db, await inSlices(positioned(all('payments'), versions)));
  await writeAmountsDue(db, all('settledInvoices'));

  await creditNoteTable.insert(db, await numbered(db, all('creditNotes'), 'creditNote'));
  await creditedItemTable.insert(db, all('creditedItems'));
  await invoiceTable.insert(db, await numbered(db, all('invoices'), 'invoice'));
  await invoiceItemTable.insert(db, all('invoiceItems'));
  await recapTable.insert(db, all('recapRows'));
}

/** An invoice's last amount holds. A statement pays most in full, and those share one update. */
async function writeAmountsDue(db: Sql, changes: Journal['settledInvoices']): Promise<void> {
  const latest = new Map(changes.map((change) => [change.id, change]));
  for (const [due, invoices] of groupBy(latest.values(), ({ amountDue }) => amountDue.toFixed(2)))
    await invoiceTable.in(db).update({ id: In(invoices.map(({ id }) => id)) }, { amountDue: money(due) });
}

/** The first and the last position that the transaction which wrote a row could give. */
export function positionsWrittenWith(position: number): [number, number] {
  const first = position - (position % ROWS_PER_VERSION);
  return [first, first + ROWS_PER_VERSION - 1];
}

/** Writes to one account take turns, so a reader that resumes after a position misses nothing. */
function positioned<Row extends { accountId: string }>(
  rows: readonly Row[],
  versions: ReadonlyMap<string, number>,
): Work<(Row & Positioned)[]> {
  return mapEach(rows, (row, index) => ({
    position: (versions.get(row.accountId) ?? 1) * ROWS_PER_VERSION + index,
    ...row,
  }));
}

/** BILL-6: numbers run without gaps per operator and year, because the counter moves only if the documents are stored. */
async function numbered<Document extends BillingDocument>(
  db: Sql,
  documents: readonly Document[],
  kind: DocumentKind,
): Promise<(Document & Numbering)[]> {
  const result: (Document & Numbering)[] = [];
  for (const [series, group] of groupBy(documents, ({ operatorCode, issuedOn }) =>
    seriesOf(kind, operatorCode, issuedOn.slice(0, 4)),
  )) {
    const counters = counterTable.in(db);
    const { affected } = await counters.increment({ series }, 'lastSerial', group.length);
    if (!affected) await counters.insert({ series, lastSerial: group.length });
    const first = (await counters.findOneByOrFail({ series })).lastSerial - group.length + 1;
    await inSlices(
      forEach(group, (document, index) =>
        result.push({ serial: first + index, number: numberOf(kind, document, first + index), ...document }),
      ),
    );
  }
  return result;
}
