import { once } from 'node:events';
import { request } from 'node:http';
import { auditServer } from 'graphql-http';
import { sql } from '../../src/store/sql';
import { sandboxAt } from '../support/timski';
import { metric } from './subscriber';

test("graphql-http's audit passes every MUST, and fails only the SHOULDs that the docs explain", async () => {
  const api = await sandboxAt('2026-03-01');
  const results = await auditServer({
    url: `${api.url}/graphql`,
    fetchFn: (url, init) => api.fetch(url.slice(api.url.length), init),
  });
  const failed = (level) =>
    results.filter(({ name, status }) => name.startsWith(level) && status !== 'ok').map(({ name }) => name);
  expect(results.filter(({ name }) => name.startsWith('MUST')).length).toBeGreaterThan(10);
  expect(failed('MUST')).toEqual([]);
  expect(failed('SHOULD')).toEqual(
    Array(3).fill(expect.stringMatching(/ 200 .* failure when accepting application\/json$/)),
  );
});

test('an error in the request keeps its own code and status', async () => {
  const api = await sandboxAt('2026-03-01');
  const answerTo = async (body, path = '/graphql') => {
    const response = await api.fetch(
      path,
      body && { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) },
    );
    return [response.status, (await response.json()).errors[0].extensions.code];
  };
  expect(await answerTo({ query: '{' })).toEqual([400, 'GRAPHQL_PARSE_FAILED']);
  expect(await answerTo({ query: '{ nothing }' })).toEqual([400, 'GRAPHQL_VALIDATION_FAILED']);
  expect(await answerTo({ query: '{ __typename }', operationName: 'Other' })).toEqual([
    400,
    'OPERATION_RESOLUTION_FAILURE',
  ]);
  expect(await answerTo({ query: 'query ($id: ID!) { node(id: $id) { id } }' })).toEqual([400, 'BAD_USER_INPUT']);
  expect(await answerTo({ query: '{ __typename }', variables: 1 })).toEqual([400, 'BAD_REQUEST']);
  expect(await answerTo({ notQuery: 1 })).toEqual([400, 'BAD_REQUEST']);
  expect(await answerTo([{ query: '{ __typename }' }])).toEqual([400, 'BAD_REQUEST']);
  expect(await answerTo(undefined, '/graphql?query=mutation{__typename}')).toEqual([405, 'BAD_REQUEST']);
});

test("a client that offers to upgrade to HTTP/2, as Java's does, gets a plain answer", async () => {
  const api = await sandboxAt('2026-03-01');
  const headers = {
    authorization: `Bearer ${api.key}`,
    'content-type': 'application/json',
    connection: 'Upgrade, HTTP2-Settings',
    upgrade: 'h2c',
  };
  const [response] = await once(
    request(`${api.url}/graphql`, { method: 'POST', headers }).end('{"query":"{ __typename }"}'),
    'response',
  );
  expect(JSON.parse(Buffer.concat(await response.toArray()).toString())).toEqual({ data: { __typename: 'Query' } });
});

test.each([
  [{}, 'timeout=75'],
  [{ KEEP_ALIVE_SECONDS: '620' }, 'timeout=620'],
])("an idle connection is kept for longer than a proxy's 60 seconds: %j", async (env, announced) => {
  const api = await sandboxAt('2026-03-01', { env });
  expect((await api.fetch('/healthz')).headers.get('keep-alive')).toBe(announced);
});

test('only the origins in the settings may call from a browser, and they can read a refusal', async () => {
  const api = (
    await sandboxAt('2026-03-01', { env: { CORS_ORIGINS: 'https://a.example, https://B.example/' } })
  ).withKey(null);
  const preflight = (client, origin) =>
    client.fetch('/graphql', {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-method': 'POST', 'access-control-request-headers': 'authorization' },
    });
  const allowed = await preflight(api, 'https://b.example');
  expect([allowed.status, Object.fromEntries(allowed.headers)]).toMatchObject([
    204,
    { 'access-control-allow-origin': 'https://b.example', 'access-control-allow-headers': 'authorization' },
  ]);
  expect((await preflight(api, 'https://c.example')).headers.has('access-control-allow-origin')).toBe(false);
  expect(
    (await preflight(await sandboxAt('2026-03-01'), 'https://a.example')).headers.has('access-control-allow-origin'),
  ).toBe(false);

  const refused = await api.fetch('/graphql', { headers: { origin: 'https://a.example' } });
  expect([refused.status, refused.headers.get('access-control-allow-origin')]).toEqual([401, 'https://a.example']);
  expect(refused.headers.get('access-control-expose-headers')).toContain('Retry-After');
});

test('metrics count requests under bounded labels, and accounts that are parked', async () => {
  const api = await sandboxAt('2026-03-01');
  const [company] = [await api.company('HT'), await api.company('HT')];
  await api.request('{ nothing }');
  for (const path of ['/one', '/two']) await api.fetch(path);
  expect(await metric(api, 'timski_accounts_overdue')).toBe(0);
  await api.core.database.run(
    sql`UPDATE account SET due_at = 1, parked_reason = 'Stuck', retry_at = ${Date.UTC(2199, 0)} WHERE id = ${company.id}`,
  );

  expect(await metric(api, 'timski_http_requests_total{route="/graphql",status="200"}')).toBe(2);
  expect(await metric(api, 'timski_http_requests_total{route="other",status="404"}')).toBe(2);
  expect(await metric(api, 'timski_graphql_errors_total{code="GRAPHQL_VALIDATION_FAILED"}')).toBe(1);
  expect([await metric(api, 'timski_accounts_overdue'), await metric(api, 'timski_accounts_parked')]).toEqual([1, 1]);

  await api.core.database.run(sql`DROP TABLE webhook_delivery`);
  expect(await metric(api, 'timski_database_up')).toBe(0);
});
