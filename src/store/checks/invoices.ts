import type { BillingDocument } from '../../book/ledger-rows';
import { totalOf } from '../../values/vat';
import { allPagesOf } from '../paging';
import { sql, type Sql, type Statement, verbatim } from '../sql';
import type { Table } from '../table';
import { creditNoteTable, invoiceTable } from '../tables/ledger';
import { compare, type Comparison, problemIn } from './comparing';
import { type Invariant, MOST_PROBLEMS, type Problem } from './problem';

const FIGURES = ['net', 'vat', 'gross'] as const;
const DOCUMENTS_PER_PAGE = 500;

const CREDITED = sql`SELECT SUM(credit_note.gross) FROM credit_note WHERE invoice_id = invoice.id`;

const COMPARISONS: readonly Comparison[] = [
  ...addingUp('INVOICE_ITEMS', 'invoice_item', 'item_count', 'items'),
  ...addingUp('INVOICE_RECAP', 'invoice_recap', 'recap_count', 'recap rows'),
  {
    invariant: 'INVOICE_ITEMS',
    unit: 'count',
    found: sql`SELECT COUNT(*) FROM invoice_item item WHERE invoice_id = invoice.id
      AND (item.net + item.vat <> item.gross OR amount <> CASE WHEN includes_vat = 1 THEN item.gross ELSE item.net END)`,
    say: (count) => `On ${count} of its items the net, the VAT, the gross and the stated figure disagree.`,
  },
  {
    invariant: 'INVOICE_AMOUNT_DUE',
    unit: 'cents',
    found: sql`amount_due`,
    expected: sql`CASE WHEN gross < 0 THEN 0 ELSE gross END - (SELECT COALESCE(SUM(settled), 0) FROM payment WHERE invoice_id = invoice.id)`,
    say: (due, left) => `${due} is due on it, but its payments leave ${left}.`,
  },
  {
    invariant: 'INVOICE_AMOUNT_DUE',
    unit: 'cents',
    found: sql`amount_due`,
    relation: 'AT_LEAST',
    say: (due) => `${due} is due on it, which is below zero.`,
  },
  {
    invariant: 'CREDIT_NOTES',
    unit: 'cents',
    found: CREDITED,
    expected: sql`SELECT SUM(settled + credited) FROM payment WHERE invoice_id = invoice.id AND kind = 'CREDIT_NOTE'`,
    say: (notes, received) => `Its credit notes come to ${notes}, but the account received ${received} by them.`,
  },
  {
    invariant: 'CREDIT_NOTES',
    unit: 'cents',
    found: CREDITED,
    relation: 'AT_MOST',
    expected: sql`CASE WHEN gross < 0 THEN 0 ELSE gross END`,
    say: (notes, gross) => `Its credit notes come to ${notes}, more than its ${gross}.`,
  },
  {
    invariant: 'CREDIT_NOTES',
    unit: 'count',
    found: sql`SELECT COUNT(*) FROM credit_note WHERE credit_note.invoice_id = invoice.id AND (
      credit_note.gross <> (SELECT SUM(part.gross) FROM credit_note_item part WHERE credit_note_id = credit_note.id) OR
      credit_note.vat <> (SELECT SUM(part.vat) FROM credit_note_item part WHERE credit_note_id = credit_note.id))`,
    say: (count) => `On ${count} of its credit notes the items do not add up to the totals.`,
  },
  {
    invariant: 'CREDIT_NOTES',
    unit: 'count',
    found: sql`SELECT COUNT(DISTINCT part.position) FROM credit_note_item part WHERE part.invoice_id = invoice.id AND
      (SELECT SUM(same.gross) FROM credit_note_item same WHERE same.invoice_id = part.invoice_id AND same.position = part.position) >
      (SELECT COALESCE(SUM(item.gross), 0) FROM invoice_item item WHERE item.invoice_id = part.invoice_id AND item.position = part.position)`,
    say: (count) => `${count} of its items have been credited more than they cost.`,
  },
  {
    invariant: 'INVOICE_PERIOD',
    unit: 'count',
    found: sql`SELECT COUNT(*) FROM account WHERE account.id = invoice.account_id AND open_period <= invoice.period`,
    say: () => 'Its period is still open on the account, and would be invoiced again.',
  },
];

/** BILL-3, 6, 9: items, recap, VAT and payments all add up to an invoice's totals. */
export async function checkInvoices(db: Sql, accountIds: readonly string[]): Promise<Problem[]> {
  const own = sql`account_id IN ${accountIds}`;
  const invoices = { id: sql`invoice.id`, accountId: sql`invoice.account_id`, from: sql`invoice WHERE ${own}` };
  const ofInvoices = sql`invoice_id IN (SELECT invoice.id FROM ${invoices.from})`;
  return [
    ...(await compare(db, invoices, COMPARISONS)),
    ...(await checkRecapRows(db, accountIds)),
    ...(await checkVat(db, invoiceTable, own)),
    ...(await checkVat(db, creditNoteTable, ofInvoices)),
  ];
}

function addingUp(invariant: Invariant, table: string, countColumn: string, parts: string): Comparison[] {
  const from = verbatim(`FROM ${table} part WHERE invoice_id = invoice.id`);
  return [
    {
      invariant,
      unit: 'count',
      found: sql`SELECT COUNT(*) ${from}`,
      expected: verbatim(countColumn),
      say: (found, issued) => `It has ${found} ${parts}, but was issued with ${issued}.`,
    },
    ...FIGURES.map((figure): Comparison => ({
      invariant,
      unit: 'cents',
      found: sql`SELECT SUM(part.${verbatim(figure)}) ${from}`,
      expected: verbatim(`invoice.${figure}`),
      say: (found, total) => `The ${figure} of its ${parts} comes to ${found}, but its own is ${total}.`,
    })),
  ];
}

async function checkRecapRows(db: Sql, accountIds: readonly string[]): Promise<Problem[]> {
  const own = sql`JOIN invoice ON invoice.id = invoice_id WHERE account_id IN ${accountIds}`;
  const rows = await db.rows(
    sql`SELECT account_id, invoice_id AS subject, line_id FROM (
        SELECT account_id, invoice_id, line_id, item.net, item.gross FROM invoice_item item ${own}
        UNION ALL SELECT account_id, invoice_id, line_id, -recap.net, -recap.gross FROM invoice_recap recap ${own}
      ) sides GROUP BY account_id, invoice_id, line_id HAVING SUM(net) <> 0 OR SUM(gross) <> 0 LIMIT ${MOST_PROBLEMS}`,
  );
  return rows.map((row) =>
    problemIn(row, 'INVOICE_RECAP', `Its recap and its items differ on ${row.line_id ?? 'what the lines share'}.`),
  );
}

async function checkVat<Row extends BillingDocument>(db: Sql, table: Table<Row>, which: Statement): Promise<Problem[]> {
  const problems: Problem[] = [];
  for await (const documents of allPagesOf(db, { table, where: [which], order: ['id'] }, DOCUMENTS_PER_PAGE)) {
    for (const document of documents) {
      const byRate = totalOf(document.vatLines);
      if (FIGURES.every((figure) => byRate[figure].equals(document[figure]))) continue;
      const [lines, totals] = [byRate, document].map((price) =>
        FIGURES.map((figure) => `${figure} ${price[figure].toFixed(2)}`).join(', '),
      );
      const message = `Its VAT lines come to ${String(lines)}, but its totals are ${String(totals)}.`;
      problems.push({ invariant: 'INVOICE_VAT', accountId: document.accountId, subject: document.id, message });
    }
    if (problems.length >= MOST_PROBLEMS) break;
  }
  return problems;
}
