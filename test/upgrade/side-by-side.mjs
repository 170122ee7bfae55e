// Upgrades a database while a server of the older release takes charges on it, and goes on sending to both:
// node test/upgrade/side-by-side.mjs OLDER_CHECKOUT. TEST_DATABASE_URL names a MySQL server to do it on.
import assert from 'node:assert/strict';
import { cleanUp, emptyDatabase, NEWER, OLDER, older, run, serve } from './releases.mjs';

const { Company } = older('test/support/company');
const { eventually } = older('test/partners/receiver');
const { sandboxAt } = older('test/support/timski');

const FENCE = 'may_not_write_to_this_upgraded_database';

try {
  const url = await emptyDatabase();
  await (await sandboxAt('2026-03-10', { env: { DATABASE_URL: url } })).stop();
  const old = await serve(OLDER, url);
  const companies = [await Company.open(old, 'ERONET'), await Company.open(old, 'ERONET')];
  const requests = [];
  const send = (api, request) =>
    api.do('postCharge', request.input, { idempotencyKey: request.input.description }).then(Boolean, () => false);
  let isSending = true;
  const keepCharging = async (api, company) => {
    for (let count = 0; isSending && count < 2000; count++) {
      const description = `Kamata ${requests.length}`;
      const input = { accountId: company.id, kind: 'LATE_INTEREST', description, amount: company.money('1') };
      const request = { api, input };
      requests.push(request);
      request.taken = await send(api, request);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };
  const count = (api, taken) => requests.filter((each) => each.api === api && each.taken === taken).length;

  const senders = companies.map((company) => keepCharging(old, company));
  await eventually(() => count(old, true) >= 20);
  const upgraded = await serve(NEWER, url);
  const firstAfter = requests.length;
  senders.push(...companies.map((company) => keepCharging(upgraded, company)));
  await eventually(() => count(upgraded, true) >= 40).finally(() => (isSending = false));
  await Promise.all(senders);
  assert(requests.slice(firstAfter).every(({ api, taken }) => taken === (api === upgraded)));
  await assert.rejects(Company.open(old, 'ERONET'));
  const billOf = (api) => api.read(companies[0].id, 'currentBill { total { gross { amount } } }');
  assert.deepEqual(await billOf(old), await billOf(upgraded));

  // The older server is the first to find the month ended.
  await assert.rejects(old.do('advanceClock', { to: '2026-04-02T08:00:00Z' }));
  assert.deepEqual(await upgraded.query('{ accounts(parked: true) { totalCount } }'), { accounts: { totalCount: 0 } });
  for (const request of requests) assert(await send(upgraded, request));
  await upgraded.do('advanceClock', { to: '2026-05-02T08:00:00Z' });
  const ITEMS = 'invoices { nodes { items { totalCount } } }';
  const invoices = await Promise.all(companies.map(async ({ id }) => (await upgraded.read(id, ITEMS)).invoices));
  assert.equal(
    invoices.flat().reduce((sum, { items }) => sum + items.totalCount, 0),
    requests.length,
  );
  await run(NEWER, ['verify'], url);

  const [reason] = new RegExp(`"message":"[^"]*${FENCE}[^"]*"`).exec(old.process.output);
  console.log(`The older server took ${count(old, true)} charges, and then refused ${count(old, false)}: ${reason}`);
  console.log(`The newer took ${count(upgraded, true)}. All were then sent to it again, and each is billed once.`);
} finally {
  await cleanUp();
}
