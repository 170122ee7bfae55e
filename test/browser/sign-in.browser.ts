import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { join } from 'node:path';
import { launch } from '../cli/command';
import { afterTest } from '../support/database';
import { watchedPage } from './chromium';
import { runningDemo } from './demo';
import { portalAs, userOf } from './portal';

/** The portal renews a token a minute before its end, so this one is renewed within seconds. */
const TOKEN_SECONDS = 62;

const cleanups = [];
let issuer;

beforeAll(async () => {
  const provider = launch(join(__dirname, 'provider.mjs'), [], { onDone: (cleanup) => cleanups.push(cleanup) });
  [issuer] = await provider.printed(/http:\/\/127\S+(?=\n)/);
});
afterAll(() => Promise.all(cleanups.map((cleanup) => cleanup())));

const demo = runningDemo(() => ({
  OIDC_ISSUER: issuer,
  OIDC_AUDIENCE: 'urn:timski:api',
  OIDC_JWKS_URL: `${issuer}/jwks`,
  OIDC_SIGN_IN_PARAMETERS: 'scope=openid api&resource=urn:timski:api',
}));

beforeAll(async () => {
  const claims = { name: 'Ogledna Korisnica', timski_role: 'ACCOUNT_ADMIN', timski_accounts: [demo.fleetId] };
  await fetch(issuer, {
    method: 'POST',
    body: JSON.stringify({ portal: `${demo.url}/portal`, claims, tokenSeconds: TOKEN_SECONDS }),
  });
});

async function signedOutAt(address) {
  const { page } = await watchedPage([address, issuer]);
  const user = userOf(page);
  await page.goto(address);
  return user;
}

test('a user signs in at an OpenID provider with PKCE, comes back to the screen asked for, works on a renewed token, and signs out', async () => {
  const { id } = await demo.line('+385980001002');
  const address = `${demo.url}/portal${demo.fleet}/lines/${id}?period=2026-08`;
  const user = await signedOutAt(address);
  const { page } = user;
  const [authorization] = await Promise.all([
    page.waitForRequest(`${issuer}/auth?**`),
    user.press('Sign in with your work account'),
  ]);
  expect(Object.fromEntries(new URL(authorization.url()).searchParams)).toMatchObject({
    response_type: 'code',
    code_challenge_method: 'S256',
  });

  const renewal = page.waitForResponse((response) =>
    /grant_type=refresh_token/.test(response.request().postData() ?? ''),
  );
  await user.follow('Allow');
  await user.sees('Ogledna Korisnica');
  expect(page.url()).toBe(address);

  const { access_token: renewed } = await (await renewal).json();
  await page.waitForFunction((token) => JSON.stringify(sessionStorage).includes(token), renewed);
  const [next] = await Promise.all([page.waitForRequest('**/graphql'), user.select('Month', 'July')]);
  expect(next.headers().authorization).toBe(`Bearer ${renewed}`);
  await user.press('Edit');
  await user.type('Label', 'Marko');
  await user.confirm('Save');
  const { events } = await demo.api.read(
    demo.fleetId,
    'events(newestFirst: true, first: 1) { nodes { type actor { name } } }',
  );
  expect(events).toEqual([{ type: 'line.updated', actor: { name: 'Ogledna Korisnica' } }]);

  await user.press('Sign out');
  await user.press('Sign out here too');
  await user.press('Sign in with your work account');
  await page.getByRole('link', { name: 'Allow' }).waitFor();
});

test("the provider's refusal is shown, and so is an answer that this tab did not ask for", async () => {
  const user = await signedOutAt(`${demo.url}/portal`);
  await user.press('Sign in with your work account');
  await user.follow('Deny');
  await user.sees('Signing in failed: The user said no.');

  await user.page.goto(`${demo.url}/portal/signed-in?code=another&state=users`);
  expect(await user.text()).toMatch(/Sign in Signing in failed: .*state/);
});

test('a wrong key is refused with the reason, and a pasted one opens the screen asked for', async () => {
  const user = await signedOutAt(`${demo.url}/portal${demo.fleet}/invoices`);
  await user.page.getByLabel('API key').fill('tsk_wrong');
  await user.press('Sign in with the key');
  await user.sees('The key is unknown, expired or revoked.');

  await user.page.getByLabel('API key').fill(` ${demo.portalKeys.ACCOUNT_VIEWER}\u200b`);
  await user.page.keyboard.press('Enter');
  await user.sees('August 2026');
  await user.press('Sign out');
  await user.page.getByLabel('API key').waitFor();
  expect(await user.page.evaluate(() => JSON.stringify([sessionStorage, localStorage]))).not.toContain('tsk_');
});

test('a key in the address is taken out of it, and its open screen is signed out once it is revoked', async () => {
  const { id, secret } = await demo.api.do('createApiKey', {
    name: 'Gost',
    role: 'ACCOUNT_VIEWER',
    accountIds: [demo.fleetId],
  });
  const user = await portalAs(demo, secret, `${demo.fleet}/lines?search=Ana`);
  await user.settled();
  await user.subscribed;
  expect(user.page.url()).toBe(`${demo.url}/portal${demo.fleet}/lines?search=Ana`);

  await demo.api.do('revokeApiKey', { apiKeyId: id });
  await user.sees('You are signed out.');
  expect(await user.page.locator('body').innerText()).not.toContain('Ogledna logistika');
});

test("it works under a proxy's path", async () => {
  const proxy = createServer((request, response) => {
    if (!request.url.startsWith('/mobile/')) return response.writeHead(404).end();
    const { method, headers } = request;
    request.pipe(
      forward(demo.url + request.url.slice('/mobile'.length), { method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      ),
    );
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => proxy.close().closeAllConnections());
  const portal = `http://127.0.0.1:${proxy.address().port}/mobile/portal`;

  const user = await signedOutAt(`${portal}${demo.fleet}/teams#key=${demo.portalKeys.ACCOUNT_VIEWER}`);
  await user.follow('Invoices');
  await user.sees('August 2026');
  expect(user.page.url()).toBe(`${portal}${demo.fleet}/invoices`);
});
