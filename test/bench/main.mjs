// `npm run bench`, or `npm run bench -- usage closing` for some of the jobs. docs/performance.md has the method.
import { cpus, totalmem } from 'node:os';
import { scaling } from './closing.mjs';
import { onServer, planZaTim, seed, superLines } from './data.mjs';
import { startMariaDb } from './mariadb.mjs';
import { serve } from './measuring.mjs';
import * as requests from './requests.mjs';

const asked = process.argv.slice(2);
const wanted = (job) => asked.length === 0 || asked.includes(job);

const own = process.env.BENCH_DATABASE_URL ? null : await startMariaDb();
process.env.BENCH_DATABASE_URL ??= own.url;
try {
  await measure();
} finally {
  await own?.stop();
}

async function measure() {
  const [{ version }] = await onServer('SELECT VERSION() AS version');
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}, ${version}`,
  );

  const jobs = Object.keys(requests).filter(wanted);
  if (jobs.length > 0) {
    const data = await seed('LIVE', 'HT', Number(process.env.BENCH_ACCOUNTS ?? 2000), planZaTim(5, 8, 2));
    const server = await serve(data);
    try {
      for (const job of jobs) await requests[job](server, data);
      console.log(`The server's peak over these: ${server.peakMegabytes()} MB`);
    } finally {
      await server.stop();
      await data.drop();
    }
  }
  if (wanted('closing')) await scaling('Closing accounts', (size) => ['HT', size, planZaTim(1, 3, 1)]);
  if (wanted('invoice')) await scaling('One zbirni račun of lines', (size) => ['ERONET', 1, superLines(size)]);
}
