// Pages through a portfolio of 10,000 accounts on MySQL or MariaDB, and prints the times and the query plans.
import { createRequire } from 'node:module';
import { seed } from '../bench/data.mjs';
import { post, serve } from '../bench/measuring.mjs';

const built = (path) => createRequire(import.meta.url)(`../../dist/src/${path}.js`);
const { loadCatalog } = built('catalog/catalog');
const { administrator } = built('rules/access');
const { decideTeam } = built('rules/teams/forming');
const { openCore } = built('services/core');
const { createApiKey } = built('services/keys/api-keys');
const { pageOf } = built('store/paging');
const { portfolioListing } = built('store/portfolio');
const { sql } = built('store/sql');
const { grantTable } = built('store/tables/access');

const ACCOUNTS = Number(process.argv[2] ?? 10_000);
const FACTS = 'hopOpensOn commitmentLastDay freeSeats';
const CONTRACT = 'contract { id account { name } tariff { name } }';

let serial = 0;
/** Every other team is at its cap, and two in three have a commitment. */
function oneTeam(draft, openLine) {
  const lineIds = [openLine().id, openLine().id];
  const months = [12, 24, null][++serial % 3];
  decideTeam(draft, {
    tariffCode: serial % 2 ? 'PLAN_ZA_TIM_L' : 'PLAN_ZA_TIM_XL_PLUS',
    name: 'Tim',
    lineIds,
    holderId: lineIds[0],
    settlement: 'INVOICE',
    commitment: months && { months, serviceDiscount: true },
  });
}

async function walk(url, key, args, fields) {
  const query = `query ($after: String) { portfolio(${args}, first: 250, after: $after) {
    pageInfo { hasNextPage endCursor } edges { cursor node { ${fields} } } } }`;
  const [cursors, times] = [new Set(), []];
  for (let pageInfo = { hasNextPage: true }; pageInfo.hasNextPage;) {
    const started = performance.now();
    const { portfolio } = JSON.parse(await post(url, key, { query, variables: { after: pageInfo.endCursor } })).data;
    times.push(Math.round(performance.now() - started));
    for (const { cursor } of portfolio.edges) cursors.add(cursor);
    pageInfo = portfolio.pageInfo;
  }
  const medianMs = times.toSorted((one, other) => one - other)[times.length >> 1];
  return { args, withContracts: fields !== FACTS, entries: cursors.size, pages: times.length, medianMs };
}

/** The plan of a page from the middle of the list. */
async function explain({ database, catalog, clock }, caller) {
  const listing = portfolioListing(caller, {}, 'COMMITMENT_END', { catalog, now: await clock.now() });
  const after = (await pageOf(database, listing, { first: ACCOUNTS >> 1, after: null })).entries.at(-1).key;
  const explaining = {
    async rows(statement) {
      console.table(await database.rows(sql`EXPLAIN ${statement}`), ['table', 'type', 'key', 'rows', 'Extra']);
      return [];
    },
  };
  await pageOf(explaining, listing, { first: 250, after });
}

const seeded = await seed('HT', ACCOUNTS, oneTeam);
const database = { url: seeded.url, poolSize: 2 };
const core = await openCore({ database, catalog: loadCatalog(), sandboxClock: null, log: console });
const server = await serve(seeded);
try {
  const admin = administrator('bench', 'Benchmark');
  const [first, ...others] = seeded.accounts.map(({ id }) => id);
  const rep = await createApiKey(core, admin, { name: 'Sales', role: 'SALES_REP', accountIds: [first] });
  const [{ callerId }] = await grantTable.select(core.database, sql``);
  await grantTable.insert(
    core.database,
    others.map((accountId) => ({ callerId, accountId })),
  );
  await core.database.rows(sql`ANALYZE TABLE account, account_grant, portfolio_entry`);
  for (const [who, key, reach] of [
    ['A representative with every account listed', rep.secret, { id: callerId, listedOnly: true }],
    ["The operator's administrator", seeded.key, { operatorCode: 'HT' }],
  ]) {
    console.log(who);
    console.table([
      await walk(server.url, key, 'orderBy: COMMITMENT_END', FACTS),
      await walk(server.url, key, 'filter: { atCap: true, hopOpenWithinDays: 180 }, orderBy: HOP_OPENING', FACTS),
      await walk(server.url, key, 'orderBy: FREE_SEATS', `${FACTS} ${CONTRACT}`),
    ]);
    await explain(core, { ...admin, ...reach });
  }
  console.log(`The server's peak memory: ${server.peakMegabytes()} MB`);
} finally {
  await server.stop();
  await core.database.close();
  await seeded.drop();
}
