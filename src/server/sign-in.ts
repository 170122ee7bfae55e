import { timingSafeEqual } from 'node:crypto';
import { administrator, type Caller } from '../values/access';
import type { Core } from '../services/core';
import { callerWithSecret } from '../services/keys/secrets';
import { sha256 } from '../store/ids';
import { unauthenticated } from './faults';
import type { Settings } from './settings';
import { tokenReader } from './tokens';

/** Takes an `Authorization` header, and throws a 401 where it signs nobody in. */
export type SignIn = (authorization: string | undefined) => Promise<Caller>;

const FROM_SETTINGS = administrator('key_settings', 'ADMIN_API_KEY');

export function signInWith(core: Core, settings: Settings): SignIn {
  const { ADMIN_API_KEY } = settings;
  const readToken = tokenReader(core, settings);
  const adminHash = ADMIN_API_KEY && Buffer.from(sha256(ADMIN_API_KEY));
  return async (authorization) => {
    const secret = /^Bearer +(\S+) *$/i.exec(authorization ?? '')?.[1];
    if (!secret)
      throw unauthenticated(
        'Send a key as "Authorization: Bearer <key>".',
        'Pošaljite ključ kao "Authorization: Bearer <ključ>".',
      );
    if (adminHash && timingSafeEqual(adminHash, Buffer.from(sha256(secret)))) return FROM_SETTINGS;
    if (readToken && secret.includes('.')) return readToken(secret);
    const caller = await callerWithSecret(core, secret);
    if (!caller)
      throw unauthenticated('The key is unknown, expired or revoked.', 'Ključ je nepoznat, istekao ili opozvan.');
    return caller;
  };
}
