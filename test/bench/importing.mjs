import { deepStrictEqual, strictEqual } from 'node:assert';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { onServer, planZaTim, SANDBOX_CLOCK, seed } from './data.mjs';
import { ask, COMMAND, peakMegabytesOf, secondsOf, serving } from './measuring.mjs';

const RECORDS = 1_000_000;

function* rowsOf(lines) {
  yield 'external_id,phone_number,kind,started_at,quantity,destination\n';
  for (let serial = 0; serial < RECORDS; serial++) {
    const [kind, quantity] = [
      ['VOICE', 75],
      ['SMS', 1],
      ['DATA', 300_000],
    ][serial % 3];
    const destination = kind === 'DATA' ? '' : `+38591${2_000_000 + (serial % 20_000)}`;
    const startedAt = new Date(SANDBOX_CLOCK + 1000 * serial).toISOString();
    yield `cdr-${RECORDS + serial},${lines[serial % lines.length].phoneNumber},${kind},${startedAt},${quantity},${destination}\n`;
  }
}

export function upload(server, key, file, kind = 'usage') {
  return new Promise((resolve, reject) => {
    const options = { method: 'POST', headers: { authorization: `Bearer ${key}` } };
    const sending = request(new URL(`/imports/${kind}?operator=HT`, server.url), options, (answer) =>
      resolve(json(answer)),
    );
    createReadStream(file).pipe(sending.on('error', reject));
  });
}

/** The command is killed halfway through a million records, and a server then gets the same file. */
export async function importing() {
  const data = await seed('SANDBOX', 'HT', 100, planZaTim(1, 8, 0));
  const folder = mkdtempSync(join(tmpdir(), 'timski-bench-'));
  const file = join(folder, 'usage.csv');
  const env = { ...process.env, DATABASE_URL: data.url };
  const stored = async () => (await onServer(`SELECT COUNT(*) AS count FROM ${data.name}.usage_record`))[0].count;
  await serving(data, async (server) => {
    await writeFile(file, rowsOf(data.accounts.flatMap(({ teams }) => teams[0].postpaid)));
    await ask(server, data.key, 'mutation { advanceClock(input: { to: "2026-03-30T08:00:00Z" }) { clock { now } } }');

    const command = spawn(process.execPath, [COMMAND, 'import', 'usage', file, '--operator', 'HT'], {
      env,
      stdio: 'inherit',
    });
    while (command.exitCode === null && (await stored()) < RECORDS / 2) await sleep(2000);
    const megabytes = peakMegabytesOf(command);
    await Promise.all([once(command, 'exit'), command.kill('SIGKILL')]);
    const before = await stored();
    console.log(`Import by the command: killed at ${before} records, peak ${megabytes} MB`);

    const seconds = await secondsOf(async () =>
      deepStrictEqual(await upload(server, data.key, file), {
        accepted: RECORDS - before,
        duplicates: before,
        rejectedCount: 0,
        rejected: [],
      }),
    );
    strictEqual(await stored(), RECORDS);
    execFileSync(process.execPath, [COMMAND, 'verify'], { env });
    console.log(
      `Import by the server: all ${RECORDS} are there once after ${Math.round(seconds)} s, peak ${server.peakMegabytes()} MB`,
    );
  }).finally(() => data.drop().then(() => rmSync(folder, { recursive: true })));
}
