import { LRUCache } from 'lru-cache';
import type { TokenCaller } from '../values/access';
import { text } from '../values/text';
import type { Core } from '../services/core';
import { sha256 } from '../store/ids';
import { HttpFault, unauthenticated } from './faults';
import type { Settings } from './settings';
import { callerOfClaims } from './token-claims';

/** Never a shared secret, and never `none`. */
const ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
  'Ed25519',
];
/** How far the issuer's clock may be ahead of ours. Expiry gets no such leeway. */
const CLOCK_SKEW_SECONDS = 30;
const TOKEN_FAULTS =
  /^ERR_(JWT_|JWS_|JOSE_(ALG_NOT_ALLOWED|NOT_SUPPORTED)|JWKS_(NO_MATCHING_KEY|MULTIPLE_MATCHING_KEYS))/;

type Verify = (token: string) => Promise<Record<string, unknown>>;

/** Signs in with OpenID Connect access tokens. Null where no issuer is set. */
export function tokenReader(core: Core, settings: Settings): ((token: string) => Promise<TokenCaller>) | null {
  const { OIDC_ISSUER: issuer, OIDC_AUDIENCE: audience, OIDC_JWKS_URL: keys, OIDC_CLAIM_PREFIX: prefix } = settings;
  if (!issuer || !audience || !keys) return null;
  if (!settings.OIDC_STRICT_REACH) {
    core.log.warn(
      {},
      `A partner's token without the claim ${prefix}accounts reaches its whole operator, and some issuers leave out a list that is empty. Put * in that claim where the whole operator is meant, and set OIDC_STRICT_REACH=true.`,
    );
  }
  let verifying: Promise<Verify> | undefined;
  // A signature costs more than many a query, and a dashboard sends one token again and again.
  const verified = new LRUCache<string, TokenCaller>({ max: 5000, ttl: 60_000 });

  return async (token) => {
    const hash = sha256(token);
    let caller = verified.get(hash);
    if (!caller) {
      const verify = await (verifying ??= verifier(core, issuer, audience, keys));
      caller = callerOfClaims(await verify(token), settings, core.catalog);
      verified.set(hash, caller);
    }
    if (core.wallTime() >= (caller.expiresAt ?? 0)) throw expired();
    return caller;
  };
}

async function verifier(core: Core, issuer: string, audience: string, keysUrl: string): Promise<Verify> {
  const { createRemoteJWKSet, jwtVerify } = await import('jose');
  const keys = createRemoteJWKSet(new URL(keysUrl));
  const expected = { issuer, audience, algorithms: ALGORITHMS, requiredClaims: ['sub', 'exp'] };
  return async (token) => {
    try {
      const clock = { currentDate: new Date(core.wallTime()), clockTolerance: CLOCK_SKEW_SECONDS };
      return (await jwtVerify(token, keys, { ...expected, ...clock })).payload;
    } catch (error) {
      throw faultFor(core, error);
    }
  };
}

function faultFor({ log }: Core, error: unknown): HttpFault {
  const { code = '', claim } = error as { code?: string; claim?: string };
  if (code === 'ERR_JWT_EXPIRED') return expired();
  if (claim) {
    return unauthenticated(
      `The token's claim "${claim}" is missing, or not what this server expects.`,
      `Tvrdnja "${claim}" u tokenu nedostaje ili nije onakva kakvu ovaj poslužitelj očekuje.`,
    );
  }
  if (TOKEN_FAULTS.test(code)) {
    return unauthenticated(
      "The token is malformed, or not signed with one of the issuer's keys.",
      'Token je neispravan ili nije potpisan nijednim od ključeva izdavatelja.',
    );
  }
  log.error({ err: error }, "The token issuer's keys could not be fetched");
  const message = text(
    "The token cannot be checked just now, because its issuer's keys are out of reach. Try again.",
    'Token se trenutačno ne može provjeriti jer ključevi izdavatelja nisu dostupni. Pokušajte ponovno.',
  );
  return new HttpFault(503, 'SERVICE_UNAVAILABLE', message);
}

function expired(): HttpFault {
  return unauthenticated('The token has expired.', 'Token je istekao.');
}
