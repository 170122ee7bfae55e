import { money } from '../../values/money';
import { RawRow, sql, type Sql, type Statement, type Stored } from '../sql';
import { type Invariant, MOST_PROBLEMS, type Problem } from './problem';

const PLACES = { count: 0, cents: 2, millionths: 6 };

/** Two figures that must agree for each row of a set. The database compares them, and sends only the rows that differ. */
export interface Comparison {
  readonly invariant: Invariant;
  readonly unit: keyof typeof PLACES;
  readonly found: Statement;
  /** Zero, unless given. */
  readonly expected?: Statement;
  /** Equal, unless given. */
  readonly relation?: 'AT_MOST' | 'AT_LEAST';
  say(found: string, expected: string): string;
}

export interface CheckedRows {
  readonly id: Statement;
  readonly accountId: Statement;
  /** All that follows `FROM`. */
  readonly from: Statement;
}

export async function compare(db: Sql, subjects: CheckedRows, comparisons: readonly Comparison[]): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const comparison of comparisons) {
    const { invariant, unit, found, expected = sql`0`, relation } = comparison;
    const differs = relation === 'AT_MOST' ? sql`>` : relation === 'AT_LEAST' ? sql`<` : sql`<>`;
    const rows = await db.rows(
      sql`SELECT * FROM (
          SELECT ${subjects.id} AS subject, ${subjects.accountId} AS account_id,
            COALESCE((${found}), 0) AS found_figure, COALESCE((${expected}), 0) AS expected_figure
          FROM ${subjects.from}
        ) compared WHERE found_figure ${differs} expected_figure LIMIT ${MOST_PROBLEMS}`,
    );
    const show = (figure: Stored | undefined): string =>
      money(figure ?? 0)
        .dividedBy(10 ** PLACES[unit])
        .toFixed(PLACES[unit]);
    for (const row of rows)
      problems.push(problemIn(row, invariant, comparison.say(show(row.found_figure), show(row.expected_figure))));
  }
  return problems;
}

/** For a row with `account_id` and `subject`. */
export function problemIn(row: RawRow, invariant: Invariant, message: string): Problem {
  return { invariant, accountId: String(row.account_id), subject: String(row.subject), message };
}
