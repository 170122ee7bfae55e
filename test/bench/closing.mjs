import { strictEqual } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { onServer, seed } from './data.mjs';
import { post, secondsOf, serve } from './measuring.mjs';

const ADVANCE = 'mutation { advanceClock(input: { to: "2026-04-01T08:00:00Z" }) { userErrors { code } } }';

/** Closes March on a server that has just started, asking it for the time all the while. */
async function close(data, invoices) {
  const server = await serve(data);
  try {
    const waits = [];
    let closing = true;
    const asking = (async () => {
      for (; closing; await sleep(50))
        waits.push(await secondsOf(() => post(server.url, data.key, { query: '{ clock { now } }' })));
    })();
    const seconds = await secondsOf(() => post(server.url, data.key, { query: ADVANCE })).finally(
      () => (closing = false),
    );
    await asking;
    strictEqual(
      (await onServer(`SELECT COUNT(*) AS count FROM ${new URL(data.url).pathname.slice(1)}.invoice`))[0].count,
      invoices,
    );
    waits.sort((one, other) => one - other);
    return {
      seconds,
      megabytes: server.peakMegabytes(),
      usualMs: 1000 * waits[Math.floor(waits.length / 2)],
      longestMs: 1000 * waits.at(-1),
    };
  } finally {
    await server.stop();
    await data.drop();
  }
}

/** `sceneOf(size)` gives the operator, the number of accounts and what furnishes each. */
export async function scaling(job, sceneOf) {
  const runs = [];
  for (const size of [1000, 10_000]) {
    const [operatorCode, accounts, furnish] = sceneOf(size);
    const run = await close(await seed('SANDBOX', operatorCode, accounts, furnish), accounts);
    console.log(
      `${job}, ${size}: ${run.seconds.toFixed(1)} s, peak ${run.megabytes} MB; other requests took ${Math.round(run.usualMs)} ms, ${Math.round(run.longestMs)} ms at the longest`,
    );
    runs.push(run);
  }
  const times = (part) => (runs[1][part] / runs[0][part]).toFixed(2);
  console.log(
    `${job}, ten times the size: ${times('seconds')} × the time (target 12), ${times('megabytes')} × the memory`,
  );
}
