import { sql } from '../../src/store/sql';
import { compiledCommand, launch } from '../cli/command';
import { eventually, receiver } from '../partners/receiver';
import { rename, subscribe } from '../partners/subscriber';
import { sandboxAt, startTimski } from '../support/timski';

test("Empty filter matches all: a partner's empty list of accounts reaches none, and not the whole operator", async () => {
  const timski = await sandboxAt('2026-01-01');
  await timski.company('HT');
  const reached = async (details) => {
    const partner = await timski.as('PARTNER', { operatorCode: 'HT', scopes: ['READ'], ...details });
    return (await partner.query('{ accounts { totalCount } }')).accounts.totalCount;
  };

  expect(await reached({ accountIds: [] })).toBe(0);
  expect(await reached({})).toBe(1);
});

test('an empty `lineId` is refused, and makes no key for a line that is not there', async () => {
  const timski = await sandboxAt('2026-01-01');
  const refusals = (role) => timski.refusals('createApiKey', { name: 'New', role, lineId: '' });

  expect(await refusals('OPERATOR_ADMIN')).toEqual(['INVALID_INPUT']);
  expect(await refusals('LINE_USER')).toEqual(['NOT_FOUND']);
});

test('after a leak, the keys and the endpoints that a key made can be told from the others', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('HT');
  const leaked = await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] });
  const issued = await leaked.do('createApiKey', { name: 'New', role: 'ACCOUNT_VIEWER', accountIds: [company.id] });
  await leaked.do('createWebhookEndpoint', { url: 'https://partner.example/timski' });
  await timski.do('revokeApiKey', { apiKeyId: leaked.keyId });

  const { apiKeys, webhookEndpoints } = await timski.query(
    '{ apiKeys { nodes { id issuerId } } webhookEndpoints { nodes { creatorId creatorName } } }',
  );
  expect(apiKeys.filter(({ issuerId }) => issuerId === leaked.keyId).map(({ id }) => id)).toEqual([issued.id]);
  expect(webhookEndpoints).toEqual([{ creatorId: leaked.keyId, creatorName: 'A ACCOUNT_ADMIN' }]);
});

async function issuedBy(issuer, company) {
  const { id, secret } = await issuer.do('createApiKey', {
    name: 'Issued',
    role: 'ACCOUNT_ADMIN',
    accountIds: [company.id],
  });
  return Object.assign(issuer.withKey(secret), { keyId: id });
}

/** The first issued the leaked one and its sibling; the leaked one a child, and that a grandchild. */
async function generations() {
  const timski = await sandboxAt('2026-01-01', { env: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
  const company = await timski.company('HT');
  const first = await issuedBy(timski, company);
  const [leaked, sibling] = [await issuedBy(first, company), await issuedBy(first, company)];
  const child = await issuedBy(leaked, company);
  return { timski, company, first, leaked, sibling, child, grandchild: await issuedBy(child, company) };
}

const statusesOf = (...clients) =>
  Promise.all(clients.map(async (client) => (await client.request('{ viewer { id } }')).status));

test('an issuer sees every generation of its keys, with their endpoints, and none above or beside it', async () => {
  const { first, leaked, sibling, child, grandchild } = await generations();
  const endpoint = await grandchild.do('createWebhookEndpoint', { url: (await receiver()).url });
  const listed = async (client, list) =>
    new Set((await client.query(`{ ${list} { nodes { id } } }`))[list].map(({ id }) => id));
  const idsOf = (...clients) => new Set(clients.map(({ keyId }) => keyId));

  expect(await listed(first, 'apiKeys')).toEqual(idsOf(first, leaked, sibling, child, grandchild));
  expect(await listed(child, 'apiKeys')).toEqual(idsOf(child, grandchild));
  expect(await listed(first, 'webhookEndpoints')).toEqual(new Set([endpoint.id]));
  expect(await listed(sibling, 'webhookEndpoints')).toEqual(new Set());
  expect(await sibling.refusals('revokeApiKey', { apiKeyId: grandchild.keyId })).toEqual(['NOT_FOUND']);
  expect(await first.refusals('deleteWebhookEndpoint', { webhookEndpointId: endpoint.id })).toEqual([]);
});

test('`withDescendants` closes a leak in one go: keys, subscriptions and webhooks, even below a revoked key', async () => {
  const { company, first, leaked, sibling, child, grandchild } = await generations();
  const partner = await receiver();
  await grandchild.do('createWebhookEndpoint', { url: partner.url });
  const subscription = subscribe(grandchild, { accountId: company.id });
  await first.do('revokeApiKey', { apiKeyId: child.keyId });
  expect(await statusesOf(leaked, child, grandchild)).toEqual([200, 401, 200]);

  await first.do('revokeApiKey', { apiKeyId: leaked.keyId, withDescendants: true });
  await rename(company, 'After');

  expect(await statusesOf(first, sibling, leaked, child, grandchild)).toEqual([200, 200, 401, 401, 401]);
  await subscription.fails();
  const log = '{ webhookEndpoints { nodes { active deliveries { nodes { status } } } } }';
  await eventually(async () => (await first.query(log)).webhookEndpoints[0].deliveries[0].status === 'FAILED');
  expect([subscription.results, partner.requests]).toEqual([[], []]);
});

describe('the command line', () => {
  const main = compiledCommand();

  test('`keys revoke --with-descendants` does the same', async () => {
    const { timski, first, leaked, child, grandchild } = await generations();

    const args = ['keys', 'revoke', leaked.keyId, '--with-descendants'];
    expect(await launch(main, args, { env: { DATABASE_URL: timski.databaseUrl } }).ended).toMatchObject({ code: 0 });

    expect(await statusesOf(first, leaked, child, grandchild)).toEqual([200, 401, 401, 401]);
  });
});

test('a request that is under way when its key is revoked leaves no working key behind', async () => {
  const { company, first, leaked } = await generations();

  const { errors } = await leaked.request(`mutation {
    revokeApiKey(input: { apiKeyId: "${leaked.keyId}" }) { secret }
    createApiKey(input: { name: "Late", role: ACCOUNT_VIEWER, accountIds: ["${company.id}"] }) { secret }
  }`);

  expect(errors[0].extensions.code).toBe('FORBIDDEN');
  const { apiKeys } = await first.query('{ apiKeys { nodes { name revokedAt } } }');
  expect(apiKeys.filter(({ name, revokedAt }) => name === 'Late' && !revokedAt)).toEqual([]);
});

describe("a line that returns to its account does not bring its former user's key back", () => {
  const reaches = async (user, line) => Boolean((await user.request(`{ line(id: "${line.id}") { id } }`)).data?.line);

  test('by transferLine', async () => {
    const timski = await sandboxAt('2026-01-01');
    const [home, away] = [await timski.company('ERONET'), await timski.company('ERONET')];
    const [line, fellow] = await home.lines(2);
    const [former, staying] = [
      await timski.as('LINE_USER', { lineId: line.id }),
      await timski.as('LINE_USER', { lineId: fellow.id }),
    ];
    await timski.do('transferLine', { lineId: line.id, toAccountId: away.id });
    const between = await timski.as('LINE_USER', { lineId: line.id });
    await timski.quote('transferLine', { lineId: line.id, toAccountId: home.id });
    expect([await reaches(former, line), await reaches(between, line)]).toEqual([false, true]);

    await timski.do('transferLine', { lineId: line.id, toAccountId: home.id });

    const next = await timski.as('LINE_USER', { lineId: line.id });
    expect(await Promise.all([former, between, next].map((user) => reaches(user, line)))).toEqual([false, false, true]);
    expect(await reaches(staying, fellow)).toBe(true);
  });

  async function teamThatLeft(timski) {
    const [home, away] = [await timski.company('HT'), await timski.company('HT')];
    const team = await home.team('PLAN_ZA_TIM_XXL_PLUS');
    const line = team.lines[1];
    const former = await timski.as('LINE_USER', { lineId: line.id });
    await timski.do('transferContract', { contractId: team.id, toAccountId: away.id });
    expect(await reaches(former, line)).toBe(true);
    await timski.advanceTo('2026-02-02');
    const between = await timski.as('LINE_USER', { lineId: line.id });
    await timski.do('transferContract', { contractId: team.id, toAccountId: home.id });
    return { line, former, between };
  }

  test('by transferContract, with its team', async () => {
    const timski = await sandboxAt('2026-01-01');
    const { line, former, between } = await teamThatLeft(timski);
    expect(await reaches(between, line)).toBe(true);

    await timski.advanceTo('2026-03-02');

    expect(await reaches(former, line)).toBe(false);
    expect(await reaches(await timski.as('LINE_USER', { lineId: line.id }), line)).toBe(true);
  });

  async function leaveAsReleased(timski) {
    await timski.core.database.run(sql`UPDATE api_key SET revoked_at = NULL`);
    await timski.core.database.run(sql`DELETE FROM migration WHERE name = 'ReturnedLines1797900000013'`);
    await timski.stop();
  }

  test('where it returned under release 1.0, on the real clock', async () => {
    const before = await startTimski();
    const [home, away] = [await before.company('ERONET'), await before.company('ERONET')];
    const line = await home.line();
    const former = await before.as('LINE_USER', { lineId: line.id });
    for (const { id } of [away, home]) await before.do('transferLine', { lineId: line.id, toAccountId: id });
    const next = await before.as('LINE_USER', { lineId: line.id });
    await leaveAsReleased(before);

    const timski = await startTimski({ env: { DATABASE_URL: before.databaseUrl } });
    expect(await reaches(timski.withKey(former.key), line)).toBe(false);
    expect(await reaches(timski.withKey(next.key), line)).toBe(true);
  });

  test('where release 1.0 scheduled the return', async () => {
    const before = await sandboxAt('2026-01-01');
    const { line, former, between } = await teamThatLeft(before);
    await leaveAsReleased(before);

    const timski = await sandboxAt('2026-02-02', { env: { DATABASE_URL: before.databaseUrl } });
    expect(await reaches(timski.withKey(between.key), line)).toBe(true);
    await timski.advanceTo('2026-03-02');
    expect(await reaches(timski.withKey(former.key), line)).toBe(false);
  });
});
