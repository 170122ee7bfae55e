// Times `timski migrate` on a large database of the older release. With `kill`, it is killed on the way and run again:
// node test/upgrade/timing.mjs OLDER_CHECKOUT [kill]. TEST_DATABASE_URL names a MySQL server to do it on.
import assert from 'node:assert/strict';
import { availableParallelism, loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { demo } from './filling.mjs';
import { cleanUp, connected, launch, MYSQL_URL, NEWER, run } from './releases.mjs';

const SCALE = Number(process.env.UPGRADE_SCALE ?? 1);

/** The demo's rows are copied up to so many, with a suffix on these columns. They add up to nothing that would verify. */
const TABLES = {
  account: [10_000, 'id', 'tax_id'],
  usage_record: [1_000_000, 'external_id', 'contract_id', 'line_id'],
  invoice: [50_000, 'id', 'account_id', 'number'],
  invoice_item: [250_000, 'invoice_id'],
  payment: [50_000, 'account_id'],
  event: [250_000, 'id', 'account_id'],
  webhook_delivery: [50_000, 'id', 'account_id'],
};

async function grow(query) {
  for (const [table, [count, ...distinct]] of Object.entries(TABLES)) {
    const columns = Object.keys((await query(`SELECT * FROM ${table} LIMIT 1`))[0]);
    for (let round = 0, has; (has = await countOf(query, table)) < count * SCALE; round++) {
      const suffix = String.fromCharCode(65 + round);
      // An id has no room to spare, so it loses its first letter.
      const stem = (name) => (/^(external_id|number|tax_id)$/.test(name) ? name : `SUBSTR(${name}, 2)`);
      const changed = (name) => (MYSQL_URL ? `CONCAT(${stem(name)}, '${suffix}')` : `${stem(name)} || '${suffix}'`);
      const values = columns.map((name) => (distinct.includes(name) ? changed(name) : name));
      await query(`INSERT INTO ${table} (${columns}) SELECT ${values} FROM ${table} LIMIT ${count * SCALE - has}`);
    }
  }
}

async function countOf(query, rows) {
  return Number((await query(`SELECT COUNT(*) AS total FROM ${rows}`))[0].total);
}

/** In the middle of the migration that follows this one. */
async function killAfter(url, query, migration) {
  const running = launch(NEWER, ['migrate'], url);
  let hasEnded = false;
  void running.ended.then(() => (hasEnded = true));
  while (!hasEnded && (await countOf(query, `migration WHERE name LIKE '${migration}%'`)) === 0) await sleep(10);
  await sleep(300 * SCALE);
  assert.equal(await running.stop('SIGKILL'), null, running.output);
  console.log(`Killed with ${await countOf(query, 'migration')} migrations done.`);
}

try {
  const { url } = await demo();
  await connected(url, async (query) => {
    await grow(query);
    if (process.argv[3] === 'kill') for (const name of ['Corrections', 'Fleets']) await killAfter(url, query, name);
    const start = performance.now();
    await run(NEWER, ['migrate'], url);
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    console.log(
      `${MYSQL_URL ? 'MySQL' : 'SQLite'}: ${seconds} s, at a load of ${loadavg()[0]} on ${availableParallelism()} cores.`,
    );
    for (const [table, [count]] of Object.entries(TABLES)) assert.equal(await countOf(query, table), count * SCALE);
    assert.equal(await countOf(query, "invoice_item WHERE kind = 'USAGE' AND usage_class IS NULL"), 0);
  });
} finally {
  await cleanUp();
}
