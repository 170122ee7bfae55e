// An OpenID provider on loopback, with one user. It prints its address, and then reads its client and the user's claims.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const AUDIENCE = 'urn:timski:api';

const server = createServer();
await once(server.listen(0, '127.0.0.1'), 'listening');
const issuer = `http://127.0.0.1:${server.address().port}`;
console.log(issuer);

const [setting, settingAnswer] = await once(server, 'request');
const { portal, claims, tokenSeconds } = await json(setting);

const provider = new Provider(issuer, {
  jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
  cookies: { keys: ['a key for tests only'] },
  clients: [
    {
      client_id: 'timski-portal',
      token_endpoint_auth_method: 'none',
      grant_types: ['authorization_code', 'refresh_token'],
      redirect_uris: [`${portal}/signed-in`],
      post_logout_redirect_uris: [portal],
    },
  ],
  clientBasedCORS: (_context, origin) => origin === new URL(portal).origin,
  pkce: { required: () => true },
  issueRefreshToken: () => true,
  extraTokenClaims: () => claims,
  findAccount: (_context, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
  features: {
    // Its own pages load a font from another host.
    devInteractions: { enabled: false },
    rpInitiatedLogout: {
      logoutSource: (context, form) => {
        context.body = `${form}<button form="op.logoutForm" name="logout" value="yes">Sign out here too</button>`;
      },
    },
    resourceIndicators: {
      useGrantedResource: () => true,
      getResourceServerInfo: () => ({
        scope: 'api',
        audience: AUDIENCE,
        accessTokenFormat: 'jwt',
        accessTokenTTL: tokenSeconds,
      }),
    },
  },
});

async function interact(request, response) {
  const { searchParams } = new URL(request.url, issuer);
  if (searchParams.has('deny'))
    return provider.interactionFinished(request, response, {
      error: 'access_denied',
      error_description: 'The user said no.',
    });
  if (!searchParams.has('allow'))
    return response
      .setHeader('content-type', 'text/html')
      .end('<link rel="icon" href="data:,"><a href="?allow">Allow</a> <a href="?deny">Deny</a>');
  const grant = new provider.Grant({ accountId: 'user-1', clientId: 'timski-portal' });
  grant.addOIDCScope('openid');
  grant.addResourceScope(AUDIENCE, 'api');
  return provider.interactionFinished(request, response, {
    login: { accountId: 'user-1' },
    consent: { grantId: await grant.save() },
  });
}

const answer = provider.callback();
server.on('request', (request, response) =>
  (request.url.startsWith('/interaction/') ? interact : answer)(request, response),
);
settingAnswer.end();
