// The least that can store a top-up or a batch of usage: the same rows, with no HTTP, no reads and no rules.
import { randomUUID } from 'node:crypto';
import { createPool, format } from 'mysql2/promise';
import { CLIENTS } from '../measuring.mjs';

const TOP_UP = `START TRANSACTION;
  UPDATE account SET version_copy = version + 1, version = version + 1, changed_at = ? WHERE id = ?;
  UPDATE line SET balance = balance + 10000, balance_entry_count = balance_entry_count + 1 WHERE id = ?;
  INSERT INTO unbilled_charge (id, seq, account_id, kind, contract_id, line_id, phone_number, period, amount, vat_rate,
    includes_vat, description, clause, voidable) VALUES (?);
  INSERT INTO balance_entry VALUES (?);
  INSERT INTO event (account_id, position, id, type, occurred_at, data, actor) VALUES (?);
  COMMIT`;
const TEXT = JSON.stringify({ en: 'Extra top-up', hr: 'Dodatna nadoplata' });
const CLAUSE = JSON.stringify({ terms: 'PLAN_ZA_TIM', article: '5' });
const AMOUNT = { amount: '0.01', currency: 'HRK' };

const newId = (prefix) => `${prefix}_${randomUUID().slice(-24)}`;
const ACTOR = JSON.stringify({ id: newId('key'), name: 'Benchmark', role: 'OPERATOR_ADMIN' });

export function floorOn(url) {
  const pool = createPool({ uri: url, connectionLimit: CLIENTS, multipleStatements: true, trace: false });
  let position = Date.now() * 1000;
  return {
    /** The whole transaction in one round trip. */
    topUp({ account, team, line: { id: lineId, phoneNumber } }) {
      const [now, period] = [Date.now(), new Date().toISOString().slice(0, 7)];
      const charge = ['EXTRA_TOP_UP', team.id, lineId, phoneNumber, period, 1, 2500, 1, TEXT, CLAUSE, false];
      const data = JSON.stringify({ lineId, phoneNumber, amount: AMOUNT, balance: AMOUNT });
      return pool.query(TOP_UP, [
        now,
        account.id,
        lineId,
        [newId('chg'), ++position, account.id, ...charge],
        [lineId, ++position, account.id, now, 'EXTRA_TOP_UP', 10_000, 0, null],
        [account.id, ++position, newId('event'), 'line.topped_up', now, data, ACTOR],
      ]);
    },

    /** Gives what stores the rows of a batch again, by one INSERT whose text is ready. */
    async usageLike(prefix) {
      const [stored] = await pool.query(
        "SELECT * FROM usage_record WHERE operator_code = 'HT' AND external_id LIKE ?",
        [`${prefix}%`],
      );
      const rows = stored.map((row) => Object.values({ ...row, external_id: `floor-${row.external_id}` }));
      const statement = format('INSERT INTO usage_record VALUES ?', [rows]);
      return () => pool.query(statement);
    },

    close: () => pool.end(),
  };
}
