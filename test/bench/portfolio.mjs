import { strictEqual } from 'node:assert';
import { built, seed } from './data.mjs';
import { ask, median, secondsOf, serving } from './measuring.mjs';

const { decideTeam } = built('rules/teams/forming');

const ACCOUNTS = 10_000;
const FACTS = 'hopOpensOn commitmentLastDay freeSeats';

/** Every other team is at its cap, and two in three have a commitment. */
function oneTeam(draft, openLine, index) {
  const lineIds = [openLine().id, openLine().id];
  const months = [12, 24, null][index % 3];
  decideTeam(draft, {
    tariffCode: index % 2 ? 'PLAN_ZA_TIM_L' : 'PLAN_ZA_TIM_XL_PLUS',
    name: 'Tim',
    lineIds,
    holderId: lineIds[0],
    settlement: 'INVOICE',
    commitment: months && { months, serviceDiscount: true },
  });
}

/** Pages through the portfolio of a representative who has every account listed. */
export async function portfolio() {
  const data = await seed('LIVE', 'HT', ACCOUNTS, oneTeam);
  await serving(data, async (server) => {
    const { secret } = (
      await ask(
        server,
        data.key,
        'mutation ($ids: [ID!]) { createApiKey(input: { name: "Sales", role: SALES_REP, accountIds: $ids }) { secret } }',
        { ids: data.accounts.map(({ id }) => id) },
      )
    ).createApiKey;

    const walk = async (what, args, fields, expected) => {
      const query = `query ($after: String) { portfolio(${args}, first: 250, after: $after) { pageInfo { hasNextPage endCursor } edges { cursor node { ${fields} } } } }`;
      const [cursors, times] = [new Set(), []];
      for (let page = { pageInfo: { hasNextPage: true } }; page.pageInfo.hasNextPage;) {
        times.push(
          await secondsOf(
            async () => (page = (await ask(server, secret, query, { after: page.pageInfo.endCursor })).portfolio),
          ),
        );
        for (const { cursor } of page.edges) cursors.add(cursor);
      }
      strictEqual(cursors.size, expected);
      console.log(`Portfolio, ${what}: ${expected} entries, ${Math.round(1000 * median(times))} ms a page of 250`);
    };
    await walk('all', 'orderBy: COMMITMENT_END', FACTS, ACCOUNTS);
    await walk('at the cap', 'filter: { atCap: true }, orderBy: HOP_OPENING', FACTS, ACCOUNTS / 2);
    await walk(
      'with contracts',
      'orderBy: FREE_SEATS',
      `${FACTS} contract { account { name } tariff { name } }`,
      ACCOUNTS,
    );
    console.log(`The server's peak over these: ${server.peakMegabytes()} MB`);
  }).finally(data.drop);
}
