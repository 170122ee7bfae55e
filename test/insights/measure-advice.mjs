// Replays a growing month of one Super line's usage on MySQL or MariaDB, and prints the time and the memory it takes.
import { NOW, OPENED, seed } from '../bench/data.mjs';
import { post, serve } from '../bench/measuring.mjs';

const BATCH = 5000;
const SIZES = [10_000, 100_000];
const RECORD = 'mutation ($records: [UsageInput!]!) { recordUsage(input: { records: $records }) { accepted } }';
const ADVICE = `query ($id: ID!) { line(id: $id) { contract { tariffAdvice {
  billed { gross { amount } } estimates { isPresent cost { gross { amount } } } } } } }`;

async function withServer(seeded, work) {
  const server = await serve(seeded);
  const ask = async (query, variables) => JSON.parse(await post(server.url, seeded.key, { query, variables })).data;
  return work(ask, server).finally(server.stop);
}

const seeded = await seed('ERONET', 1, (_draft, openLine) => ({ lines: SIZES.map(() => openLine('SUPER_50')) }));
const [{ lines }] = seeded.accounts;
try {
  await withServer(seeded, async (ask) => {
    for (const [place, size] of SIZES.entries()) {
      for (let done = 0; done < size; done += BATCH) {
        const records = Array.from({ length: BATCH }, (_, index) => ({
          externalId: `${size}-${done + index}`,
          phoneNumber: lines[place].phoneNumber,
          kind: ['VOICE', 'SMS', 'DATA'][index % 3],
          startedAt: new Date(OPENED + Math.floor(((NOW - OPENED) * (done + index)) / size)).toISOString(),
          quantity: [75, 1, 300_000][index % 3],
          destination: '+38761123456',
        }));
        await ask(RECORD, { records });
      }
    }
    await ask('mutation { advanceClock(input: { to: "2026-04-02T08:00:00Z" }) { clock { now } } }');
  });
  for (const [place, records] of SIZES.entries()) {
    // A fresh server, so that its peak is the replay's.
    await withServer(seeded, async (ask, server) => {
      const started = performance.now();
      const { billed, estimates } = (await ask(ADVICE, { id: lines[place].id })).line.contract.tariffAdvice;
      console.log({
        records,
        tariffs: estimates.length,
        ms: Math.round(performance.now() - started),
        peakMegabytes: server.peakMegabytes(),
        billed: billed.gross.amount,
        replayed: estimates.find(({ isPresent }) => isPresent).cost.gross.amount,
      });
    });
  }
} finally {
  await seeded.drop();
}
