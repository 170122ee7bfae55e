// Databases as the older release leaves them, and what its clients still hold: keys, cursors, links and sent requests.
import fc from 'fast-check';
import { older } from './releases.mjs';

const { mutationOf } = older('test/support/client');
const { receiver } = older('test/partners/receiver');
const support = older('test/support/timski');

const STEPS = 150;
/** So long ago that every webhook is due again by now. */
const wallTime = () => Date.now() - 600_000;

export async function demo() {
  const { FIRST_INSTANT, seed } = older('dist/src/cli/demo/seed');
  const timski = await start(new Date(FIRST_INSTANT).toISOString());
  await seed(timski.core);
  return leave(timski, []);
}

export async function sequence(operatorCode, seed) {
  const { World } = older('test/sequences/world');
  const { movesOn } = older('test/sequences/moves');
  const timski = await start('2016-01-20');
  const companies = [
    await timski.company(operatorCode),
    await timski.company(operatorCode),
    await timski.person(operatorCode),
  ];
  const world = new World(timski, operatorCode, companies);
  for (const index of [0, 0, 0, 0, 0, 1, 1])
    await companies[index].line(undefined, { phoneNumber: world.freshNumber() });

  const chances = fc.sample(fc.noBias(fc.nat(1_000_000)), { seed, numRuns: STEPS * 100 });
  const pick = (choices) => choices[chances.pop() % choices.length];
  const sent = [];
  for (let step = 0; step < STEPS; step++) {
    await world.look();
    const moves = Object.entries(movesOn(world, pick));
    const [name, [, inputOf]] = pick(moves.flatMap((move) => Array(move[1][0]).fill(move)));
    const input = inputOf();
    // The clock stands still toward the end, so that scheduled changes are left.
    if (name === 'advanceClock') await world.advance(step < STEPS - 30 ? Math.min(input.hours, 24 * 45) : 1);
    else if (name === 'recordUsage') await timski.attempt(name, input);
    else {
      const { query, variables } = mutationOf(name, input, { idempotencyKey: `step ${step}` });
      const { data } = await timski.request(query, variables);
      if (data?.[name].userErrors.length === 0) sent.push({ name, query, variables });
    }
  }
  return leave(timski, sent);
}

function start(when) {
  return support.sandboxAt(when, { env: { WEBHOOK_ALLOW_PRIVATE: 'true' }, wallTime });
}

async function leave(timski, sent) {
  const hook = await receiver((response) => response.writeHead(503).end());
  const { secret } = await timski.do('createWebhookEndpoint', { url: hook.url });
  const { accounts } = await timski.query('{ accounts { nodes { id lines { nodes { id status } } } } }');
  const keys = {};
  for (const { id: accountId, lines } of accounts) {
    for (const { id: lineId } of lines) await timski.attempt('updateLine', { lineId, costCentre: 'Đakovo' });
    keys.ACCOUNT_VIEWER ??= (await timski.as('ACCOUNT_VIEWER', { accountIds: [accountId] })).key;
    const lineId = lines.find(({ status }) => status === 'ACTIVE')?.id;
    if (lineId) keys.LINE_USER ??= (await timski.as('LINE_USER', { lineId })).key;
  }

  const accountId = accounts[0].id;
  const nextPages = [];
  for (const list of ['events', 'lines', 'contracts', 'invoices']) {
    const page = (args, fields) => `{ account(id: "${accountId}") { ${list}(${args}) { ${fields} } } }`;
    const { account } = await timski.query(page('first: 2', 'pageInfo { endCursor }'));
    const after = JSON.stringify(account[list].pageInfo.endCursor);
    nextPages.push(page(`first: 2, after: ${after}`, 'nodes { id }'));
  }
  const { invoices } = await timski.read(accountId, 'invoices(first: 3) { nodes { csvUrl xmlUrl } }');
  const links = invoices.flatMap(Object.values).flatMap((url) => url?.slice(timski.url.length) ?? []);

  await hook.gets(1);
  await timski.stop();
  return { url: timski.databaseUrl, hook, secret, keys, sent, nextPages, links };
}
