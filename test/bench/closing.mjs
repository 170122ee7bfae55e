import { strictEqual } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { onServer, planZaTim, seed, superLines } from './data.mjs';
import { ask, median, secondsOf, serving } from './measuring.mjs';
import { copyForOther } from './rivals/other-checkout.mjs';

const ADVANCE = 'mutation { advanceClock(input: { to: "2026-04-01T08:00:00Z" }) { userErrors { code } } }';

export function closing() {
  return scaling('Closing accounts', (size) => seed('SANDBOX', 'HT', size, planZaTim(1, 3, 1)));
}

export function invoice() {
  return scaling('One zbirni račun of lines', (size) => seed('SANDBOX', 'ERONET', 1, superLines(size)), downloadPdf);
}

async function scaling(job, seedOf, afterwards) {
  const runs = [];
  for (const size of [1000, 10_000]) {
    const data = await seedOf(size);
    const other = await copyForOther(data);
    try {
      const run = await serving(data, (server) => close(server, data));
      console.log(
        `${job}, ${size}: ${run.seconds.toFixed(1)} s, peak ${run.megabytes} MB; other requests took ${Math.round(run.usualMs)} ms, ${Math.round(run.longestMs)} ms at the longest`,
      );
      runs.push(run);
      if (other) {
        const { seconds, megabytes } = await serving(other, (server) => close(server, other));
        const times = (seconds / run.seconds).toFixed(2);
        console.log(
          `  the other checkout: ${seconds.toFixed(1)} s, which is ${times} times as long, peak ${megabytes} MB`,
        );
      }
      if (afterwards) await serving(data, (server) => afterwards(server, data));
    } finally {
      await Promise.all([data.drop(), other?.drop()]);
    }
  }
  const times = (part) => (runs[1][part] / runs[0][part]).toFixed(2);
  console.log(
    `${job}, ten times the size: ${times('seconds')} × the time (target 12), ${times('megabytes')} × the memory`,
  );
}

/** Closes March, asking the server for the time all the while. */
async function close(server, data) {
  const waits = [];
  let isClosing = true;
  const asking = (async () => {
    for (; isClosing; await sleep(50)) waits.push(await secondsOf(() => ask(server, data.key, '{ clock { now } }')));
  })();
  const seconds = await secondsOf(() => ask(server, data.key, ADVANCE)).finally(() => (isClosing = false));
  await asking;
  strictEqual((await onServer(`SELECT COUNT(*) AS count FROM ${data.name}.invoice`))[0].count, data.accounts.length);
  return {
    seconds,
    megabytes: server.peakMegabytes(),
    usualMs: 1000 * median(waits),
    longestMs: 1000 * Math.max(...waits),
  };
}

async function downloadPdf(server, data) {
  const [{ id }] = await onServer(`SELECT id FROM ${data.name}.invoice`);
  const seconds = await secondsOf(async () => {
    const answer = await fetch(new URL(`/invoices/${id}.pdf`, server.url), {
      headers: { authorization: `Bearer ${data.key}` },
    });
    strictEqual((await answer.text()).trimEnd().slice(-5), '%%EOF');
  });
  console.log(`Its PDF: ${seconds.toFixed(1)} s, peak ${server.peakMegabytes()} MB`);
}
