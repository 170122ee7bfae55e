import { strictEqual } from 'node:assert';
import { createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { built, onServer, SANDBOX_CLOCK, seed, superLines } from './data.mjs';
import { secondsOf, serving } from './measuring.mjs';

const LINES = 10_000;
const RECORDS_A_LINE = 100;

const { readTable } = built('files/table/read-table');
const { required } = built('files/table/format');

/** Calls, each to a number of its own. They are written straight into the table, as an export reads nothing else. */
function addRecords({ name }) {
  const turns = Array.from({ length: RECORDS_A_LINE }, (_, turn) => `SELECT ${turn} AS turn`).join(' UNION ALL ');
  return onServer(`INSERT INTO ${name}.usage_record (operator_code, external_id, account_id, contract_id, line_id, period,
      tariff_code, phone_number, kind, started_at, quantity, destination, on_net, social, value_added, in_group,
      to_super_number, by_extra_member, usage_class, covered, cost)
    SELECT 'ERONET', CONCAT('cdr-', turn, phone_number), account.id, contract.id, line_number.line_id, '2026-03', 'SUPER_25',
      phone_number, 'VOICE', ${SANDBOX_CLOCK} + turn * 20000000 + RIGHT(phone_number, 5) * 1000, 75 + turn,
      CONCAT('+38761', LPAD(RIGHT(phone_number, 4) * 100 + turn, 6, '0')), 0, 0, 0, 0, 0, 0, 'NATIONAL', 0, 210600 + turn
    FROM ${name}.line_number JOIN ${name}.contract ON contract.line_id = line_number.line_id
      JOIN ${name}.account JOIN (${turns}) AS turns`);
}

async function rowsIn(file) {
  let count = 0;
  const format = { columns: { number: required('phone_number', String) }, assemble: (row) => row };
  for await (const { error } of readTable([await readFile(file)], format)) {
    if (error) throw new Error(error.message.en);
    count++;
  }
  return count;
}

/** Each job has a fresh server. */
export async function exporting() {
  const data = await seed('SANDBOX', 'ERONET', 1, superLines(LINES));
  const folder = mkdtempSync(join(tmpdir(), 'timski-bench-'));
  const call = (server, path, init) =>
    fetch(new URL(`${path}?account=${data.accounts[0].id}`, server.url), {
      ...init,
      headers: { authorization: `Bearer ${data.key}` },
    });
  const measure = (job, work) =>
    serving(data, async (server) => {
      const seconds = await secondsOf(() => work(server));
      console.log(`${job}: ${seconds.toFixed(1)} s, peak ${server.peakMegabytes()} MB`);
    });
  try {
    await addRecords(data);
    for (const [name, rows] of [
      ['usage.csv', LINES * RECORDS_A_LINE],
      ['usage.xlsx', LINES * RECORDS_A_LINE],
      ['lines.xlsx', LINES],
      ['lines.csv', LINES],
    ]) {
      const file = join(folder, name);
      await measure(`Export of ${rows} rows as ${name}`, async (server) =>
        pipeline((await call(server, `/exports/${name}`)).body, createWriteStream(file)),
      );
      console.log(`  The file has ${Math.round(statSync(file).size / 1024)} KB`);
      strictEqual(await rowsIn(file), rows);
    }
    const body = (await readFile(join(folder, 'lines.csv'), 'utf8')).replaceAll(';;no;no;', ';Split;no;yes;');
    await measure(`Import of ${LINES} edited lines`, async (server) =>
      strictEqual((await (await call(server, '/imports/lines', { method: 'POST', body })).json()).accepted, LINES),
    );
  } finally {
    await data.drop();
    rmSync(folder, { recursive: true });
  }
}
