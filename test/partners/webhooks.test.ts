import { setTimeout as sleep } from 'node:timers/promises';
import { Webhook } from 'standardwebhooks';
import { isPublicAddress } from '../../src/services/webhooks/addresses';
import { prune } from '../../src/services/time/pruning';
import { sql } from '../../src/store/sql';
import { Company } from '../support/company';
import { sandboxAt, startTimski } from '../support/timski';
import { eventually, movableClock, receiver } from './receiver';
import { metric, rename } from './subscriber';

const env = { WEBHOOK_ALLOW_PRIVATE: 'true' };
const DAY = 86_400_000;

const listen = (api, { url }, details) => api.do('createWebhookEndpoint', { url, ...details });
const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);

async function logOf(api, { id }) {
  const query = `query ($id: ID!) { node(id: $id) { ... on WebhookEndpoint {
    deliveries(first: 100) { nodes { id status nextAttemptAt event { type account { id } } attempts { result httpStatus } } } } } }`;
  return (await api.query(query, { id })).node.deliveries;
}

const firstAttemptOf = (api, endpoint) => eventually(async () => (await logOf(api, endpoint))[0]?.attempts[0]);
const allAre = (api, endpoint, status) =>
  eventually(async () => (await logOf(api, endpoint)).every((delivery) => delivery.status === status));

async function opened(options = {}) {
  const api = await sandboxAt('2026-03-01', { env, ...options });
  return { api, company: await api.company('HT') };
}

test('the standardwebhooks package verifies a delivery, with either secret during a rotation', async () => {
  const { api, company } = await opened();
  const partner = await receiver();
  const { id: webhookEndpointId, secret } = await listen(api, partner);
  await rename(company, 'Čačak i Đurđa d.o.o.');
  const [request] = await partner.gets(1);
  const [event] = (await company.read('events(types: ["account.updated"]) { nodes { id sequence } }')).events;

  expect(verify(secret, request)).toEqual({
    ...event,
    type: 'account.updated',
    timestamp: '2026-03-01T08:00:00.000Z',
    accountId: company.id,
    actor: { id: 'key_settings', name: 'ADMIN_API_KEY', role: 'OPERATOR_ADMIN' },
    data: { name: 'Čačak i Đurđa d.o.o.' },
  });
  expect(request.headers['webhook-id']).toBe(event.id);

  const second = (await api.do('rotateWebhookSecret', { webhookEndpointId })).secret;
  await rename(company, 'Both');
  const during = (await partner.gets(2))[1];
  expect([verify(secret, during).data.name, verify(second, during).data.name]).toEqual(['Both', 'Both']);

  const third = (await api.do('rotateWebhookSecret', { webhookEndpointId, overlapHours: 0 })).secret;
  await rename(company, 'One');
  const after = (await partner.gets(3))[2];
  expect(verify(third, after).data.name).toBe('One');
  expect(() => verify(second, after)).toThrow('No matching signature');
});

test('a rotation that is retried under its idempotency key leaves the former secret signing', async () => {
  const { api, company } = await opened();
  const partner = await receiver();
  const { id: webhookEndpointId, secret } = await listen(api, partner);
  const rotate = (more) => api.attempt('rotateWebhookSecret', { webhookEndpointId, idempotencyKey: 'once', ...more });

  const answers = [...(await Promise.all([rotate(), rotate(), rotate()])), await rotate({ overlapHours: 24 })];
  const [rotated, ...repeats] = answers.sort((one, other) => one.codes.length - other.codes.length);

  const refused = { secret: null, userErrors: [{ code: 'ALREADY_EXISTS', field: ['input', 'idempotencyKey'] }] };
  expect(repeats).toMatchObject([refused, refused, refused]);
  expect((await rotate({ overlapHours: 0 })).codes).toEqual(['IDEMPOTENCY_KEY_REUSED']);
  expect((await rotate({ idempotencyKey: ' ' })).codes).toEqual(['INVALID_INPUT']);
  await rename(company, 'Both');
  const [request] = await partner.gets(1);
  expect([secret, rotated.secret].map((each) => verify(each, request).data.name)).toEqual(['Both', 'Both']);
  expect((await rotate({ idempotencyKey: 'twice' })).codes).toEqual([]);
});

test('Webhook before commit: a dry run, a refusal and a rolled-back request send nothing', async () => {
  const { api, company } = await opened();
  const line = await company.line();
  const partner = await receiver();
  const endpoint = await listen(api, partner);

  await rename(company, 'Quoted', { dryRun: true });
  expect(await api.refusals('addLine', { accountId: company.id, phoneNumber: line.phoneNumber })).toEqual([
    'ALREADY_EXISTS',
  ]);
  // The idempotency record is written after the events and their deliveries.
  const failAtLast = (text) => {
    if (/^INSERT INTO .idempotency_record/.test(text)) throw new Error('The disk is full.');
  };
  api.core.database.observers.add(failAtLast);
  await expect(rename(company, 'Rolled back', { idempotencyKey: 'once' })).rejects.toThrow('INTERNAL_SERVER_ERROR');
  await rename(company, 'Real');

  await allAre(api, endpoint, 'DELIVERED');
  expect(partner.requests.map(({ event }) => event.data.name)).toEqual(['Real']);
});

test('a receiver that is down and comes back gets every event, even across a restart', async () => {
  const { api, company } = await opened();
  const partner = await receiver((response) => response.destroy());
  const endpoint = await listen(api, partner);
  for (const name of ['A', 'B', 'C']) await rename(company, name);
  expect(await firstAttemptOf(api, endpoint)).toEqual({ result: 'UNREACHABLE', httpStatus: null });
  expect(await metric(api, 'timski_webhook_deliveries_pending')).toBe(3);
  await api.stop();

  Object.assign(partner, { requests: [], answer: (response) => response.writeHead(204).end() });
  const restarted = await startTimski({ env: { ...env, DATABASE_URL: api.databaseUrl } });
  await allAre(restarted, endpoint, 'DELIVERED');
  expect(partner.requests.map(({ event }) => event.data.name).sort()).toEqual(['A', 'B', 'C']);
});

test('retries back off and end; a replay sends again; the log is kept for 30 days', async () => {
  const wallTime = movableClock();
  const { api, company } = await opened({ wallTime });
  const partner = await receiver((response) => response.writeHead(500).end('No'));
  const endpoint = await listen(api, partner);
  const webhookEndpointId = endpoint.id;
  await rename(company, 'A');

  const pauses = [];
  for (;;) {
    const query = `{ webhookEndpoints { nodes { deliveries { nodes { nextAttemptAt attempts { startedAt result } } } } } }`;
    const { nextAttemptAt, attempts } = await eventually(async () => {
      const [delivery] = (await api.query(query)).webhookEndpoints[0].deliveries;
      return delivery.attempts.length > pauses.length && delivery;
    });
    if (!nextAttemptAt) break;
    pauses.push(Date.parse(nextAttemptAt) - Date.parse(attempts[pauses.length].startedAt));
    wallTime.skip(Math.max(0, Date.parse(nextAttemptAt) - wallTime()));
  }
  expect(pauses).toHaveLength(15);
  expect(pauses[0]).toBeGreaterThanOrEqual(2000);
  expect(Math.floor(pauses.reduce((sum, pause) => sum + pause) / DAY)).toBe(3);
  const [failed] = await logOf(api, endpoint);
  expect(failed).toMatchObject({ status: 'FAILED', attempts: Array(16).fill({ result: 'REJECTED', httpStatus: 500 }) });

  partner.answer = (response) => response.end();
  expect((await api.do('replayWebhookDeliveries', { webhookEndpointId })).replayed).toBe(1);
  await allAre(api, endpoint, 'DELIVERED');
  expect((await api.do('replayWebhookDeliveries', { webhookEndpointId })).replayed).toBe(0);
  expect(await api.refusals('replayWebhookDeliveries', { webhookEndpointId, deliveryIds: [failed.id, 'x'] })).toEqual([
    'NOT_FOUND',
  ]);
  await api.do('replayWebhookDeliveries', { webhookEndpointId, deliveryIds: [failed.id] });
  await allAre(api, endpoint, 'DELIVERED');
  expect(partner.requests).toHaveLength(18);
  expect(new Set(partner.requests.map(({ body }) => body)).size).toBe(1);

  const keptAfter = async (days) => {
    wallTime.skip(days * DAY);
    await prune(api.core, {});
    return (await logOf(api, endpoint)).length;
  };
  expect([await keptAfter(29), await keptAfter(2)]).toEqual([1, 0]);
});

describe('a receiver that says stop', () => {
  const answering = (status, headers) => (response) => response.writeHead(status, headers).end();
  const stateOf = async (api, { id }, fields) =>
    (await api.query(`query ($id: ID!) { node(id: $id) { ... on WebhookEndpoint { ${fields} } } }`, { id })).node;
  const namesAt = (partner) => partner.requests.map(({ event }) => event.data.name);

  test('with 410 gets nothing more, until a replay', async () => {
    const { api, company } = await opened();
    const partner = await receiver(() => undefined);
    const endpoint = await listen(api, partner);
    const held = new Promise((resolve) => (partner.answer = resolve));
    await rename(company, 'A');
    await rename(company, 'B');
    answering(410)(await held);
    partner.answer = answering(200);
    await eventually(async () => (await logOf(api, endpoint)).every(({ status }) => status !== 'PENDING'));
    await rename(company, 'C');

    expect((await logOf(api, endpoint)).map(({ status }) => status)).toEqual(['FAILED', 'FAILED']);
    expect(namesAt(partner)).toEqual(['A']);
    expect(await stateOf(api, endpoint, 'active disabledAt')).toEqual({
      active: false,
      disabledAt: expect.any(String),
    });

    expect((await api.do('replayWebhookDeliveries', { webhookEndpointId: endpoint.id })).replayed).toBe(2);
    await rename(company, 'D');
    await allAre(api, endpoint, 'DELIVERED');
    expect(namesAt(partner)).toEqual(['A', 'A', 'B', 'D']);
    expect(await stateOf(api, endpoint, 'active')).toEqual({ active: true });
  });

  test('with 429 and Retry-After gets no event until then, and holds up no other', async () => {
    const wallTime = movableClock();
    const { api, company } = await opened({ wallTime });
    const [busy, other] = [await receiver(answering(429, { 'retry-after': '600' })), await receiver()];
    const endpoint = await listen(api, busy);
    await listen(api, other);
    await rename(company, 'A');
    await firstAttemptOf(api, endpoint);
    busy.answer = answering(200);

    wallTime.skip(480_000);
    for (const [index, name] of ['B', 'C'].entries()) {
      await rename(company, name);
      await other.gets(index + 2);
    }
    expect(namesAt(busy)).toEqual(['A']);
    wallTime.skip(120_000);
    await allAre(api, endpoint, 'DELIVERED');
    expect(namesAt(busy).sort()).toEqual(['A', 'A', 'B', 'C']);
  });

  test('is left alone for as long as its status and Retry-After ask, and a day at most', async () => {
    const now = Date.UTC(2026, 2, 1, 12);
    const { api, company } = await opened({ wallTime: () => now });
    // The seconds until this delivery's retry, which may come a tenth late, and until the endpoint's pause ends.
    const cases = [
      [429, '90', 90, 90],
      [503, 'Sun, 01 Mar 2026 13:00:00 GMT', 3600, 3600],
      [429, '9'.repeat(400), 86_400, 86_400],
      [429, 'soon', 2, 2],
      [429, 'Sun, 01 Mar 2026 11:00:00 GMT', 2, 2],
      [502, null, 2, 2],
      [504, null, 2, 2],
      [500, '90', 90, null],
      [503, null, 2, null],
    ];
    const endpoints = [];
    for (const [status, header] of cases)
      endpoints.push(await listen(api, await receiver(answering(status, header ? { 'retry-after': header } : {}))));
    await rename(company, 'A');

    const secondsTo = (instant) => instant && Math.floor((Date.parse(instant) - now) / 1000);
    for (const [index, endpoint] of endpoints.entries()) {
      const [status, header] = cases[index];
      await firstAttemptOf(api, endpoint);
      const [{ nextAttemptAt }] = await logOf(api, endpoint);
      const { pausedUntil } = await stateOf(api, endpoint, 'pausedUntil');
      expect([status, header, secondsTo(nextAttemptAt), secondsTo(pausedUntil)]).toEqual(cases[index]);
    }
  });
});

test('two replicas send each event once, and a receiver that hangs holds up no other', async () => {
  const { api, company } = await opened();
  const replica = await startTimski({ env: { ...env, DATABASE_URL: api.databaseUrl } });
  const [slow, quick] = [await receiver(() => undefined), await receiver()];
  const [hanging, endpoint] = [await listen(api, slow), await listen(api, quick)];
  await rename(company, 'First');
  await slow.gets(1);
  for (let index = 0; index < 11; index++) await rename(company, `Name ${index}`);

  await allAre(api, endpoint, 'DELIVERED');
  expect(new Set(quick.requests.map(({ event }) => event.id)).size).toBe(12);
  expect(quick.requests).toHaveLength(12);
  expect((await logOf(api, hanging)).map(({ status }) => status)).toEqual(Array(12).fill('PENDING'));

  await Promise.all([api.stop(), replica.stop()]);
  slow.answer = (response) => response.end();
  await allAre(await startTimski({ env: { ...env, DATABASE_URL: api.databaseUrl } }), hanging, 'DELIVERED');
  expect([...api.logged, ...replica.logged]).toEqual([]);
});

test('what a replica had claimed when it died is sent once the claim runs out', async () => {
  const wallTime = movableClock();
  const { api, company } = await opened({ wallTime });
  const partner = await receiver();
  const endpoint = await listen(api, partner);
  await rename(company, 'A');
  await allAre(api, endpoint, 'DELIVERED');
  await api.core.database.run(
    sql`UPDATE webhook_delivery SET status = 'PENDING', claim_id = 'claim_dead', due_at = ${wallTime() + DAY}`,
  );
  await sleep(400);
  expect(partner.requests).toHaveLength(1);
  wallTime.skip(DAY);
  await allAre(api, endpoint, 'DELIVERED');
  expect(partner.requests).toHaveLength(2);
});

test("an endpoint gets no more than its creator's reach, and nothing once that key is revoked", async () => {
  const { api, company } = await opened();
  const [other, eronet] = [await api.company('HT'), await api.company('ERONET')];
  const partner = await receiver();
  const admin = await api.as('ACCOUNT_ADMIN', { accountIds: [company.id] });
  const seller = await api.as('PARTNER', { accountIds: [other.id], scopes: ['READ', 'SELL', 'MANAGE_WEBHOOKS'] });
  const operator = await api.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' });
  const endpoints = {
    admin: await listen(admin, partner),
    seller: await listen(seller, partner),
    operator: await listen(operator, partner),
    one: await listen(api, partner, { accountId: other.id }),
    type: await listen(api, partner, { eventTypes: ['account.opened'] }),
  };
  for (const each of [company, other, eronet]) await rename(each, 'Renamed');
  const sold = await Company.open(seller, 'HT');
  const accountsOf = async (name) => (await logOf(api, endpoints[name])).map(({ event }) => event.account.id).sort();

  expect(await accountsOf('admin')).toEqual([company.id]);
  expect(await accountsOf('seller')).toEqual([other.id, sold.id].sort());
  expect(await accountsOf('operator')).toEqual([eronet.id]);
  expect(await accountsOf('one')).toEqual([other.id]);
  expect(await accountsOf('type')).toEqual([sold.id]);

  const webhookEndpointId = endpoints.seller.id;
  expect((await admin.query('{ webhookEndpoints { nodes { id } } }')).webhookEndpoints).toEqual([
    { id: endpoints.admin.id },
  ]);
  for (const caller of [admin, operator]) {
    expect(await caller.query(`{ node(id: "${webhookEndpointId}") { id } }`)).toEqual({ node: null });
    for (const name of ['rotateWebhookSecret', 'deleteWebhookEndpoint', 'replayWebhookDeliveries'])
      expect(await caller.refusals(name, { webhookEndpointId })).toEqual(['NOT_FOUND']);
  }
  expect(await admin.refusals('createWebhookEndpoint', { url: partner.url, accountId: other.id })).toEqual([
    'NOT_FOUND',
  ]);
  await expect(listen(await api.as('SALES_REP'), partner)).rejects.toThrow('FORBIDDEN');

  await partner.gets(6);
  await api.do('revokeApiKey', { apiKeyId: admin.keyId });
  await rename(company, 'After the revocation');
  await eventually(async () => (await logOf(api, endpoints.admin))[0].status === 'FAILED');
  expect(partner.requests).toHaveLength(6);
  expect((await api.query('{ webhookEndpoints(first: 2) { nodes { active } } }')).webhookEndpoints).toEqual([
    { active: false },
    { active: true },
  ]);
  expect(await api.refusals('replayWebhookDeliveries', { webhookEndpointId: endpoints.admin.id })).toEqual([
    'INVALID_INPUT',
  ]);
});

test('a deleted endpoint gets nothing more, and a write without endpoints pays one read', async () => {
  const { api, company } = await opened();
  const partner = await receiver((response) => response.writeHead(503).end());
  const endpoint = await listen(api, partner);
  await rename(company, 'Pending');
  await firstAttemptOf(api, endpoint);
  expect((await api.do('deleteWebhookEndpoint', { webhookEndpointId: endpoint.id })).deletedId).toBe(endpoint.id);
  await eventually(async () => (await metric(api, 'timski_webhook_deliveries_pending')) === 0);

  const statements = await api.statementsOf(() => rename(company, 'Unheard'));
  expect(statements.filter((text) => text.includes('webhook'))).toEqual([expect.stringMatching(/^SELECT/)]);
  expect(partner.requests.map(({ event }) => event.data.name)).not.toContain('Unheard');
});

test('a bad request for an endpoint gets every reason at once', async () => {
  const { api } = await opened();
  const { url } = await receiver();
  const fieldsOf = async (input) =>
    (await api.attempt('createWebhookEndpoint', input)).userErrors.map(({ field }) => field[1]);
  expect(await fieldsOf({ url: 'no address', accountId: '', eventTypes: ['constructor'] })).toEqual([
    'url',
    'accountId',
    'eventTypes',
  ]);
  expect(await fieldsOf({ url, eventTypes: [] })).toEqual(['eventTypes']);
  for (const bad of [url.replace('http', 'ftp'), url.replace('//', '//user:word@'), url + 'x'.repeat(2000)])
    expect(await fieldsOf({ url: bad })).toEqual(['url']);
});

describe('the address guard', () => {
  test('its check takes public addresses only', () => {
    const special = `127.0.0.1 127.8.8.8 0.0.0.0 10.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 169.254.1.1 100.64.0.1
      198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 fe80::1 fe80::1%eth0 fc00::1 fd12::1 fec0::1 ff02::1
      ::ffff:127.0.0.1 ::ffff:a00:1 ::7f00:1 64:ff9b::a00:1 2002:a00:1:: 2001::1 2130706433 localhost`;
    expect(special.split(/\s+/).filter(isPublicAddress)).toEqual([]);
    expect(['172.32.0.1', '100.128.0.1', '2a00:1::1'].map(isPublicAddress)).toEqual([true, true, true]);
  });

  test('it stops a connection to a loopback receiver, by name or by number', async () => {
    const { api: lax, company } = await opened();
    const partner = await receiver();
    const byNumber = await listen(lax, partner);
    await lax.stop();
    const api = await startTimski({ env: { DATABASE_URL: lax.databaseUrl } });
    const byName = await listen(api, { url: partner.url.replace('127.0.0.1', 'localhost') });
    await api.do('updateAccount', { accountId: company.id, name: 'A' });

    expect(await api.refusals('createWebhookEndpoint', { url: partner.url })).toEqual(['INVALID_INPUT']);
    for (const endpoint of [byNumber, byName])
      expect(await firstAttemptOf(api, endpoint)).toEqual({ result: 'ADDRESS_NOT_ALLOWED', httpStatus: null });
    expect(partner.connections).toBe(0);
  });

  test('a redirect is not followed', async () => {
    const { api, company } = await opened();
    const target = await receiver();
    const endpoint = await listen(
      api,
      await receiver((response) => response.writeHead(307, { location: target.url }).end()),
    );
    await rename(company, 'A');
    expect(await firstAttemptOf(api, endpoint)).toEqual({ result: 'REDIRECTED', httpStatus: 307 });
    expect(target.connections).toBe(0);
  });
});
