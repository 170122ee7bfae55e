// `npm run bench`, or `npm run bench -- usage closing` for some of the jobs, or `fairness:pdfs` for one case.
// docs/performance.md has the method.
import { cpus, totalmem } from 'node:os';
import { age } from './age.mjs';
import { closing, invoice } from './closing.mjs';
import { onServer, planZaTim, seed } from './data.mjs';
import { exporting } from './exporting.mjs';
import { fairness } from './fairness.mjs';
import { fleet } from './fleet.mjs';
import { importing } from './importing.mjs';
import { jobs } from './jobs.mjs';
import { startMariaDb } from './mariadb.mjs';
import { serving } from './measuring.mjs';
import { portal } from './portal.mjs';
import { portfolio } from './portfolio.mjs';
import * as requests from './requests.mjs';
import { copyForOther } from './rivals/other-checkout.mjs';
import { statement } from './statement.mjs';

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

  const asking = Object.keys(requests).filter(wanted);
  if (asking.length > 0) {
    const data = await seed('LIVE', 'HT', 2000, planZaTim(5, 8, 2));
    const other = await copyForOther(data);
    const run = async (servers) => {
      for (const job of asking) await requests[job](servers, data);
      for (const [name, server] of Object.entries(servers))
        console.log(`The peak of ${name} over these: ${server.peakMegabytes()} MB`);
    };
    await serving(data, (Timski) =>
      other ? serving(other, (server) => run({ Timski, 'the other checkout': server })) : run({ Timski }),
    ).finally(() => Promise.all([data.drop(), other?.drop()]));
  }
  for (const [name, job] of Object.entries({
    age,
    jobs,
    fleet,
    portal,
    closing,
    invoice,
    portfolio,
    importing,
    exporting,
    statement,
  }))
    if (wanted(name)) await job();
  const cases = asked.flatMap((job) => /^fairness:(\w+)$/.exec(job)?.[1] ?? []);
  if (wanted('fairness') || cases.length > 0) await fairness(cases);
}
