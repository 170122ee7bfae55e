import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { readSettings } from '../../src/server/settings';
import { Company } from '../support/company';
import { sandboxAt } from '../support/timski';
import { localServer, movableClock, receiver } from './receiver';
import { lastCursor, rename, subscribe } from './subscriber';

const ADMIN = { timski_role: 'OPERATOR_ADMIN', timski_operator: '*' };

async function withIssuer(settings = {}) {
  const wallTime = movableClock();
  const { publicKey, privateKey } = await generateKeyPair('ES256');
  const keys = [{ ...(await exportJWK(publicKey)), kid: 'one' }];
  const issuer = { status: 200 };
  const { url } = await localServer((_request, response) =>
    response.writeHead(issuer.status).end(JSON.stringify({ keys })),
  );
  const env = {
    OIDC_ISSUER: url,
    OIDC_AUDIENCE: 'timski',
    OIDC_JWKS_URL: `${url}/keys`,
    WEBHOOK_ALLOW_PRIVATE: 'true',
    ...settings,
  };
  const api = await sandboxAt('2026-03-01', { env, wallTime });
  const claimsOf = (claims) => ({
    iss: url,
    aud: 'timski',
    sub: 'ana',
    exp: Math.floor(wallTime() / 1000) + 600,
    ...claims,
  });
  const bearer = async (claims, key = privateKey, alg = 'ES256') =>
    api.withKey(await new SignJWT(claimsOf(claims)).setProtectedHeader({ alg, kid: 'one' }).sign(key));
  return { api, bearer, claimsOf, issuer, keys, wallTime };
}

const statusOf = async (client) => (await client.request('{ viewer { id } }')).status;
const accountsOf = async (client) =>
  (await client.query('{ accounts { nodes { id } } }')).accounts.map(({ id }) => id).sort();

test('tokens from a local issuer work; expired, unsigned, wrong-audience and wrong-key ones do not', async () => {
  const { api, bearer, claimsOf, issuer, keys, wallTime } = await withIssuer();
  const good = await bearer({ ...ADMIN, name: 'Ana Anić' });
  issuer.status = 500;
  expect(await statusOf(good)).toBe(503);
  issuer.status = 200;
  expect(await good.query('{ viewer { id name role operatorCode } }')).toEqual({
    viewer: {
      id: expect.stringMatching(/^user_\w{32}$/),
      name: 'Ana Anić',
      role: 'OPERATOR_ADMIN',
      operatorCode: null,
    },
  });

  const now = Math.floor(wallTime() / 1000);
  const bad = {
    expired: await bearer({ ...ADMIN, exp: now - 1 }),
    endless: await bearer({ ...ADMIN, exp: undefined }),
    early: await bearer({ ...ADMIN, nbf: now + 500 }),
    unsigned: api.withKey(new UnsecuredJWT(claimsOf(ADMIN)).encode()),
    audience: await bearer({ ...ADMIN, aud: 'another' }),
    issuer: await bearer({ ...ADMIN, iss: 'another' }),
    key: await bearer(ADMIN, (await generateKeyPair('ES256')).privateKey),
    symmetric: await bearer(ADMIN, new TextEncoder().encode(JSON.stringify(keys[0])), 'HS256'),
    garbled: api.withKey('a.b.c'),
    noSubject: await bearer({ ...ADMIN, sub: undefined }),
    noRole: await bearer({ timski_operator: 'HT' }),
    noOperator: await bearer({ timski_role: 'OPERATOR_ADMIN' }),
    noAccounts: await bearer({ timski_role: 'ACCOUNT_ADMIN', timski_operator: 'HT' }),
    partnerOfAll: await bearer({ timski_role: 'PARTNER', timski_operator: '*', timski_scopes: 'READ' }),
  };
  for (const [name, client] of Object.entries(bad)) expect([name, await statusOf(client)]).toEqual([name, 401]);
  wallTime.skip(600_000);
  expect(await statusOf(good)).toBe(401);
});

test('claims decide the role and the reach, and a sales representative keeps the accounts that it opens', async () => {
  const { api, bearer } = await withIssuer();
  const [first, second, eronet] = [await api.company('HT'), await api.company('HT'), await api.company('ERONET')];
  const rep = await bearer({ timski_role: 'SALES_REP', timski_accounts: [first.id] });
  const sold = await Company.open(rep, 'HT');
  const partner = { timski_role: 'PARTNER', timski_operator: 'ERONET', timski_scopes: 'READ TOP_UP', sub: 'shop' };

  expect(await accountsOf(rep)).toEqual([first.id, sold.id].sort());
  expect(await accountsOf(await bearer({ timski_role: 'SALES_REP' }))).toEqual([sold.id]);
  expect(await accountsOf(await bearer({ timski_role: 'SALES_REP', sub: 'ivo' }))).toEqual([]);
  expect(await accountsOf(await bearer(partner))).toEqual([eronet.id]);
  expect(await accountsOf(await bearer({ ...partner, timski_accounts: [] }))).toEqual([]);
  const viewer = await bearer({ timski_role: ['ACCOUNT_VIEWER'], timski_accounts: second.id, timski_scopes: 'SELL' });
  expect(await accountsOf(viewer)).toEqual([second.id]);
  await expect(Company.open(viewer, 'HT')).rejects.toThrow('FORBIDDEN');

  const [own, fellow] = await first.lines(2);
  const user = await bearer({ timski_role: 'LINE_USER', timski_accounts: [first.id], timski_line: own.id });
  expect([await user.read(own.id, 'id'), await user.read(fellow.id, 'id')]).toEqual([{ id: own.id }, null]);
});

test.each([
  { OIDC_STRICT_REACH: 'true', isAbsentAll: false },
  { OIDC_STRICT_REACH: undefined, isAbsentAll: true },
])(
  "`*` is a partner's whole operator; with OIDC_STRICT_REACH $OIDC_STRICT_REACH, that an absent list is too is $isAbsentAll",
  async ({ OIDC_STRICT_REACH, isAbsentAll }) => {
    const { api, bearer } = await withIssuer({ OIDC_STRICT_REACH });
    const [eronet] = [await api.company('ERONET'), await api.company('HT')];
    const partner = { timski_role: 'PARTNER', timski_operator: 'ERONET', timski_scopes: 'READ' };

    expect(await accountsOf(await bearer(partner))).toEqual(isAbsentAll ? [eronet.id] : []);
    expect(api.logged.some(({ msg }) => msg.includes('OIDC_STRICT_REACH=true'))).toBe(isAbsentAll);
    expect(await accountsOf(await bearer({ ...partner, timski_accounts: ['*'] }))).toEqual([eronet.id]);
    for (const claims of [
      { timski_accounts: '*', timski_operator: undefined },
      { timski_accounts: ['*', eronet.id] },
      { timski_accounts: '*', timski_role: 'ACCOUNT_ADMIN' },
      { timski_accounts: '*', timski_role: 'SALES_REP' },
    ])
      expect(await statusOf(await bearer({ ...partner, ...claims }))).toBe(401);
  },
);

test("a token's subscription ends with it, and its webhook endpoint keeps the reach it had", async () => {
  const { api, bearer, wallTime } = await withIssuer();
  const [company, other] = [await api.company('HT'), await api.company('HT')];
  const admin = await bearer({ timski_role: 'ACCOUNT_ADMIN', timski_accounts: [company.id] });
  const partner = await receiver();
  await admin.do('createWebhookEndpoint', { url: partner.url });
  const subscription = subscribe(admin, { accountId: company.id, after: await lastCursor(company) });
  await rename(company, 'Before');
  await subscription.gets(1);

  wallTime.skip(600_000);
  await rename(other, 'Of another');
  await rename(company, 'After');
  expect(await subscription.fails()).toMatchObject([{ message: 'The token has expired.' }]);
  expect(subscription.names()).toEqual(['Before']);
  expect((await partner.gets(2)).map(({ event }) => event.data.name)).toEqual(['Before', 'After']);

  const moved = await bearer({ timski_role: 'ACCOUNT_ADMIN', timski_accounts: [other.id] });
  const log = '{ webhookEndpoints { nodes { deliveries { totalCount } } } }';
  expect((await api.query(log)).webhookEndpoints).toEqual([{ deliveries: { totalCount: 2 } }]);
  expect((await moved.query(log)).webhookEndpoints).toEqual([{ deliveries: { totalCount: 0 } }]);
});

test('settings that are incomplete or malformed are all named', () => {
  const settings = {
    OIDC_ISSUER: 'x',
    RATE_LIMIT: '-1',
    CORS_ORIGINS: 'https://a.example/path',
    WEBHOOK_ALLOW_PRIVATE: 'maybe',
  };
  expect(() => readSettings(settings)).toThrow(
    /RATE_LIMIT.*WEBHOOK_ALLOW_PRIVATE.*CORS_ORIGINS.*OIDC_AUDIENCE.*OIDC_JWKS_URL/s,
  );
});
