// The least that can answer the dashboard: node:http and two prepared, hand-written statements, with no sign-in and no rules.
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { createPool } from 'mysql2/promise';

const pool = createPool({ uri: process.env.DATABASE_URL, connectionLimit: 10 });

const TEAMS = `SELECT account.name AS account, contract.id, contract.seq, contract.name, tariff_code, team_holder.line_id AS holder FROM account
  JOIN ownership ON account_id = account.id JOIN contract ON contract.id = subject_id
  JOIN team_holder ON team_holder.contract_id = contract.id JOIN contract_tariff ON contract_tariff.contract_id = contract.id
  WHERE account.id = ?`;

const MEMBERS = `SELECT team_id, line_placement.seq, line.id, label, phone_number FROM ownership JOIN line ON line.id = subject_id
  JOIN line_placement ON line_placement.line_id = line.id JOIN line_number ON line_number.line_id = line.id
  WHERE account_id = ? AND team_id IS NOT NULL`;

const server = createServer(async (request, response) => {
  const { id } = (await json(request)).variables;
  const [[teams], [members]] = await Promise.all([pool.execute(TEAMS, [id]), pool.execute(MEMBERS, [id])]);
  for (const rows of [teams, members]) rows.sort((one, other) => one.seq - other.seq);
  const nodes = teams.map((team) => ({
    id: team.id,
    name: team.name,
    tariff: { code: team.tariff_code },
    holder: { phoneNumber: members.find((member) => member.id === team.holder).phone_number },
    members: members
      .filter((member) => member.team_id === team.id)
      .map((member) => ({
        isHolder: member.id === team.holder,
        line: { id: member.id, phoneNumber: member.phone_number, label: member.label },
      })),
  }));
  response
    .setHeader('content-type', 'application/json')
    .end(JSON.stringify({ data: { account: { name: teams[0].account, teams: { nodes } } } }));
});

server.listen(0, '127.0.0.1', () => console.log(JSON.stringify({ url: `http://127.0.0.1:${server.address().port}` })));
