import { deepStrictEqual } from 'node:assert';
import { randomBytes } from 'node:crypto';
import { createPool } from 'mysql2/promise';
import { DASHBOARD } from './data.mjs';
import { CLIENTS, cycle, interleaved, launch, post, rateOf, report, secondsOf } from './measuring.mjs';

export { byHand } from './by-hand.mjs';

const TOP_UP =
  'mutation ($input: TopUpMemberInput!) { topUpMember(input: $input) { userErrors { code } outcome { total { gross { amount } } } } }';
const RECORD = 'mutation ($records: [UsageInput!]!) { recordUsage(input: { records: $records }) { accepted } }';
const CHARGE_COLUMNS = `id, seq, account_id, kind, contract_id, line_id, phone_number, period, amount, vat_rate,
  includes_vat, description, clause, voidable`;

/** How many accounts are busy at a time, unless a job says otherwise. */
const ACTIVE = 100;
const BATCH = 5000;

const newId = (prefix) => `${prefix}_${randomBytes(12).toString('hex')}`;

export async function dashboard(server, data) {
  const floor = await launch('test/bench/floor-server.mjs', [], { DATABASE_URL: data.url });
  const ask = (target, { id }) => post(target.url, data.key, { query: DASHBOARD, variables: { id } });
  try {
    deepStrictEqual(JSON.parse(await ask(server, data.accounts[0])), JSON.parse(await ask(floor, data.accounts[0])));
    for (const accounts of [data.accounts.slice(0, ACTIVE), data.accounts]) {
      const next = cycle(accounts);
      const rates = await interleaved(
        () => rateOf(() => ask(server, next())),
        () => rateOf(() => ask(floor, next())),
      );
      report(`Dashboard, ${accounts.length} of ${data.accounts.length} accounts in turn`, 'a second', rates, 1 / 5);
    }
  } finally {
    await floor.stop();
  }
}

export async function topUp(server, data) {
  const pool = createPool({ uri: data.url, connectionLimit: CLIENTS });
  const membersOf = (accounts) =>
    cycle(
      accounts.flatMap((account) =>
        account.teams.flatMap((team) => team.prepaid.map((line) => ({ account, team, line }))),
      ),
    );
  const [ourNext, floorNext] = [membersOf(data.accounts.slice(0, ACTIVE)), membersOf(data.accounts.slice(-ACTIVE))];
  const ours = async () => {
    const { team, line } = ourNext();
    const answer = await post(server.url, data.key, {
      query: TOP_UP,
      variables: { input: { teamId: team.id, lineId: line.id, amount: { amount: '0.01', currency: 'HRK' } } },
    });
    if (!answer.includes('"userErrors":[]')) throw new Error(answer);
  };
  let position = Date.now() * 1000;
  const floor = async () => {
    const { account, team, line } = floorNext();
    const amount = { amount: '0.01', currency: 'HRK' };
    const text = JSON.stringify({ en: 'Extra top-up', hr: 'Dodatna nadoplata' });
    const db = await pool.getConnection();
    await db.query('START TRANSACTION');
    await db.query(
      'UPDATE account SET version_copy = version + 1, version = version + 1, changed_at = ? WHERE id = ?',
      [Date.now(), account.id],
    );
    await db.query(
      'UPDATE line SET balance = balance + 10000, balance_entry_count = balance_entry_count + 1 WHERE id = ?',
      [line.id],
    );
    await db.query(`INSERT INTO unbilled_charge (${CHARGE_COLUMNS}) VALUES (?)`, [
      [
        newId('chg'),
        ++position,
        account.id,
        'EXTRA_TOP_UP',
        team.id,
        line.id,
        line.phoneNumber,
        new Date().toISOString().slice(0, 7),
        1,
        2500,
        1,
        text,
        '{"terms":"PLAN_ZA_TIM","article":"5"}',
        false,
      ],
    ]);
    await db.query('INSERT INTO balance_entry VALUES (?)', [
      [line.id, ++position, account.id, Date.now(), 'EXTRA_TOP_UP', 10_000, 0, null],
    ]);
    await db.query('INSERT INTO event (account_id, position, id, type, occurred_at, data, actor) VALUES (?)', [
      [
        account.id,
        ++position,
        newId('event'),
        'line.topped_up',
        Date.now(),
        JSON.stringify({ lineId: line.id, phoneNumber: line.phoneNumber, amount, balance: amount }),
        JSON.stringify({ id: newId('key'), name: 'Benchmark', role: 'OPERATOR_ADMIN' }),
      ],
    ]);
    await db.query('COMMIT');
    db.release();
  };
  // A transaction that a failure left open would keep the database from being dropped, and the error from showing.
  const rates = await interleaved(
    () => rateOf(ours),
    () => rateOf(floor),
  ).finally(() => pool.end());
  report('Top-up', 'a second', rates, 1 / 3);
}

/** Calls, messages and data of the busy accounts' postpaid lines, to 20,000 numbers. The floor inserts the rows that the server wrote. */
export async function usage(server, data) {
  const pool = createPool({ uri: data.url });
  const nextLine = cycle(
    data.accounts.slice(0, ACTIVE).flatMap(({ teams }) => teams.flatMap(({ postpaid }) => postpaid)),
  );
  let [serial, batch] = [0, Date.now() % 1e9];
  const record = () => {
    const kind = ['VOICE', 'VOICE', 'SMS', 'DATA', 'DATA', 'DATA', 'VOICE'][++serial % 7];
    const destination = kind === 'DATA' ? undefined : `+38591${2_000_000 + ((serial * 7919) % 20_000)}`;
    const quantity = { VOICE: 20 + (serial % 400), SMS: 1, DATA: 100_000 + 997 * (serial % 9000) }[kind];
    return {
      externalId: `cdr-${batch}-${1_000_000 + serial}`,
      phoneNumber: nextLine().phoneNumber,
      kind,
      startedAt: new Date().toISOString(),
      quantity,
      destination,
    };
  };
  const ours = async () => {
    batch += 1;
    const body = JSON.stringify({ query: RECORD, variables: { records: Array.from({ length: BATCH }, record) } });
    return (
      BATCH /
      (await secondsOf(async () =>
        deepStrictEqual(JSON.parse(await post(server.url, data.key, body)).data.recordUsage.accepted, BATCH),
      ))
    );
  };
  const floor = async () => {
    const [stored] = await pool.query("SELECT * FROM usage_record WHERE operator_code = 'HT' AND external_id LIKE ?", [
      `cdr-${batch}-%`,
    ]);
    const rows = stored.map((row) => Object.values({ ...row, external_id: `floor-${row.external_id}` }));
    return BATCH / (await secondsOf(() => pool.query('INSERT INTO usage_record VALUES ?', [rows])));
  };
  report('Usage intake', 'records a second', await interleaved(ours, floor), 1 / 4);
  await pool.end();
}
