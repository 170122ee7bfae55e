import { setTimeout as sleep } from 'node:timers/promises';
import { sandboxAt, startTimski } from '../support/timski';
import { lastCursor, rename, subscribe } from './subscriber';

/** Each alias costs 1 for its object and a tenth for its scalar. */
const clocks = (count) =>
  `{ ${Array.from({ length: count }, (_, index) => `c${index}: clock { sandbox }`).join(' ')} }`;
const statusOf = async (client, query, variables) => (await client.request(query, variables)).status;

async function limitedTo(limit) {
  const clock = { now: Date.parse('2026-12-01T10:00:15Z') };
  const options = { env: { RATE_LIMIT: String(limit) }, wallTime: () => clock.now };
  const api = await sandboxAt('2026-03-01', options);
  const replica = () => startTimski({ ...options, env: { ...options.env, DATABASE_URL: api.databaseUrl } });
  return { api, clock, replica };
}

test("a caller's minute is shared between replicas, and past it the answer is 429 with Retry-After", async () => {
  const { api, clock, replica } = await limitedTo(100);
  const here = await api.as('SALES_REP');
  const there = (await replica()).withKey(here.key);

  // 33 each.
  for (const client of [here, there, here]) expect(await statusOf(client, clocks(30))).toBe(200);
  const refused = await there.request(clocks(1));
  expect(refused).toMatchObject({ status: 429, errors: [{ extensions: { code: 'RATE_LIMITED' } }] });
  expect(refused.headers.get('retry-after')).toBe('45');
  expect((await here.fetch('/invoices/invoice_none.pdf')).status).toBe(429);
  expect(await statusOf(api, clocks(1))).toBe(200);

  clock.now += 45_000;
  expect(await statusOf(there, clocks(30))).toBe(200);
});

test('small requests are not written one by one, and two replicas pass the limit by a tenth at most', async () => {
  const { api, replica } = await limitedTo(1000);
  const replicas = [api, await replica()];
  let taken = 0;
  const statements = await api.statementsOf(async () => {
    while (taken < 200 && (await statusOf(replicas[taken % 2], clocks(10))) === 200) taken += 1;
  });
  expect(taken).toBeGreaterThanOrEqual(Math.floor(1000 / 11));
  expect(taken * 11).toBeLessThanOrEqual(1100);
  expect(statements.filter((text) => text.startsWith('INSERT')).length).toBeLessThanOrEqual(11);
});

test('Aliases dodge the limit: a field under many aliases is counted as many times', async () => {
  const { api } = await limitedTo(500);
  expect(await api.request(clocks(500))).toMatchObject({
    status: 429,
    errors: [{ message: expect.stringContaining('costs 550') }],
  });
  expect(await api.request(clocks(1000))).toMatchObject({
    status: 400,
    errors: [{ message: expect.stringContaining('1000 aliases'), extensions: { code: 'QUERY_TOO_COMPLEX' } }],
  });
});

test('the cost follows the variables, and a field with a bad argument does not let the others run for free', async () => {
  const { api } = await limitedTo(200);
  const paged =
    'query ($first: Int, $skip: Boolean = false) { accounts(first: $first) @skip(if: $skip) { nodes { id } } }';
  expect(await statusOf(api, paged, { first: 1 })).toBe(200);
  expect(await statusOf(api, paged, { first: 250 })).toBe(429);
  expect(await statusOf(api, paged, { first: 250, skip: true })).toBe(200);
  expect(await statusOf(api, paged, { first: 250, skip: false })).toBe(429);

  const mixed = 'query ($id: ID = "x") { node(id: $id) { id } accounts(first: 250) { nodes { id } } }';
  const answer = await api.request(mixed, { id: null });
  expect([answer.status, answer.data]).toEqual([400, undefined]);
});

test('a subscription pays for each event, and past the limit it waits and loses none', async () => {
  const { api, clock } = await limitedTo(1000);
  const company = await api.company('HT');
  const viewer = await api.as('ACCOUNT_VIEWER', { accountIds: [company.id] });
  // About 280: once to subscribe, and once for each event.
  const query = `subscription { events(accountId: "${company.id}", after: "${await lastCursor(company)}") {
    data { ... on AccountEventData { name } } account { lines(first: 250) { nodes { id } } } } }`;
  for (const name of ['A', 'B', 'C']) await rename(company, name);
  const subscription = subscribe(viewer, {}, query);
  await subscription.gets(2);
  await sleep(300);
  expect(subscription.names()).toEqual(['A', 'B']);
  expect(await subscribe(viewer, {}, query).fails()).toMatchObject([{ extensions: { code: 'RATE_LIMITED' } }]);

  clock.now += 60_000;
  await subscription.gets(3);
  expect(subscription.names()).toEqual(['A', 'B', 'C']);
});
