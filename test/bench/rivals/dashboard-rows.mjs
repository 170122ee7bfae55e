// The dashboard from one prepared, hand-written statement, with no sign-in and no rules. It knows nothing of history.
import { createPool } from 'mysql2/promise';

const pool = createPool({ uri: process.env.DATABASE_URL, connectionLimit: 10, rowsAsArray: true, trace: false });

/** Of the forms tried, the fastest: two statements, or a join of teams with members, cost more. */
const ROWS = `SELECT NULL, contract.seq, contract.id, contract.name, tariff_code, team_holder.line_id, account.name
    FROM account JOIN ownership ON account_id = account.id JOIN contract ON contract.id = subject_id
    JOIN team_holder ON team_holder.contract_id = contract.id JOIN contract_tariff ON contract_tariff.contract_id = contract.id
    WHERE account.id = ? AND subject_id LIKE 'team%'
  UNION ALL SELECT team_id, line_placement.seq, line.id, label, phone_number, NULL, NULL
    FROM ownership JOIN line ON line.id = subject_id
    JOIN line_placement ON line_placement.line_id = line.id JOIN line_number ON line_number.line_id = line.id
    WHERE account_id = ? AND subject_id LIKE 'line%' AND team_id IS NOT NULL`;

export async function dashboardOf(accountId) {
  const [rows] = await pool.execute(ROWS, [accountId, accountId]);
  rows.sort((one, other) => one[1] - other[1]);
  const teams = rows.filter(([teamId]) => teamId === null);
  const nodes = teams.map(([, , id, name, code, holderId]) => {
    const members = rows
      .filter(([teamId]) => teamId === id)
      .map(([, , lineId, label, phoneNumber]) => ({
        isHolder: lineId === holderId,
        line: { id: lineId, phoneNumber, label },
      }));
    const { phoneNumber } = members.find(({ isHolder }) => isHolder).line;
    return { id, name, tariff: { code }, holder: { phoneNumber }, members };
  });
  return { name: teams[0][6], teams: { nodes } };
}
