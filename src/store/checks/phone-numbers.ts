import type { Instant } from '../../values/calendar';
import { sql, type Sql } from '../sql';
import { problemIn } from './comparing';
import { MOST_PROBLEMS, type Problem } from './problem';

/** BILL-12: a number is given out again only once the line that had it has closed, or taken another. */
export async function checkPhoneNumbers(db: Sql, accountIds: readonly string[], now: Instant): Promise<Problem[]> {
  const rows = await db.rows(
    sql`SELECT DISTINCT owned.account_id, given.line_id AS subject, given.phone_number, again.line_id AS other_line_id
      FROM ownership owned JOIN line_number given ON given.line_id = owned.subject_id
      JOIN line_number again ON again.phone_number = given.phone_number AND again.generation > given.generation
      WHERE owned.account_id IN ${accountIds}
        AND NOT EXISTS (SELECT 1 FROM line_number later WHERE later.line_id = given.line_id AND (later.at, later.seq) > (given.at, given.seq))
        AND (SELECT closed FROM line_placement placed WHERE placed.line_id = given.line_id AND (placed.change_id IS NULL OR placed.at <= ${now})
          ORDER BY placed.at DESC, placed.seq DESC LIMIT 1) = 0
      LIMIT ${MOST_PROBLEMS}`,
  );
  return rows.map((row) => {
    const message = `It is open on ${String(row.phone_number)}, which was given to ${String(row.other_line_id)} since.`;
    return problemIn(row, 'NUMBER_OPEN_TWICE', message);
  });
}
