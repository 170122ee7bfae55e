import { seriesOf } from '../../rules/invoicing/document-numbers';
import { sql, type Sql, verbatim } from '../sql';
import { counterTable } from '../tables/ledger';
import type { Problem } from './problem';

const DOCUMENTS = [
  { table: 'invoice', kind: 'invoice' },
  { table: 'credit_note', kind: 'creditNote' },
] as const;

/** BILL-6: each operator's and year's documents are numbered from 1 to where the counter stands, each number once. */
export async function checkNumbering(db: Sql): Promise<Problem[]> {
  const counters = new Map((await counterTable.in(db).find()).map((row) => [row.series, row.lastSerial]));
  const problems: Problem[] = [];
  const report = (subject: string, message: string): void =>
    void problems.push({ invariant: 'NUMBERING', accountId: null, subject, message });

  for (const { table, kind } of DOCUMENTS) {
    const rows = await db.rows(
      sql`SELECT operator_code, SUBSTR(issued_on, 1, 4) AS issued_in, COUNT(*) AS documents, COUNT(DISTINCT serial) AS serials,
          COUNT(DISTINCT number) AS numbers, MIN(serial) AS lowest, MAX(serial) AS highest
        FROM ${verbatim(table)} GROUP BY operator_code, SUBSTR(issued_on, 1, 4)`,
    );
    for (const row of rows) {
      const series = seriesOf(kind, String(row.operator_code), String(row.issued_in));
      const [documents, serials] = [Number(row.documents), Number(row.serials)];
      const [lowest, highest, counter] = [Number(row.lowest), Number(row.highest), counters.get(series) ?? 0];
      counters.delete(series);
      const numbers = Math.min(serials, Number(row.numbers));
      if (numbers !== documents) report(series, `Its ${documents} documents share ${numbers} numbers.`);
      if (lowest !== 1 || highest !== serials)
        report(series, `It has a gap: ${serials} numbers run from ${lowest} to ${highest}.`);
      if (counter !== highest) report(series, `Its last number is ${highest}, but its counter stands at ${counter}.`);
    }
  }
  for (const [series, counter] of counters)
    report(series, `It has no documents, but its counter stands at ${counter}.`);
  return problems;
}
