import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Database } from '../../store/database';
import { linkSecretOf } from '../../store/installation';
import type { Caller } from '../../values/access';
import type { Core } from '../core';

export const LINK_MINUTES = 15;

/** What a link carries in place of a key. */
export interface LinkSignature {
  /** Seconds since 1970, in wall time. */
  readonly expires: string;
  readonly signature: string;
}

const secrets = new WeakMap<Database, Promise<string>>();

/** For one file of a document that the caller may read. The link expires with the caller's key at the latest. */
export async function signLink(core: Core, caller: Caller, path: string): Promise<LinkSignature> {
  const until = Math.min(core.wallTime() + LINK_MINUTES * 60_000, caller.expiresAt ?? Infinity);
  const expires = String(Math.floor(until / 1000));
  return { expires, signature: await signatureOf(core, path, expires) };
}

export async function judgeLink(
  core: Core,
  path: string,
  signed: LinkSignature,
): Promise<'VALID' | 'EXPIRED' | 'INVALID'> {
  const expected = Buffer.from(await signatureOf(core, path, signed.expires));
  const given = Buffer.from(signed.signature);
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return 'INVALID';
  return core.wallTime() < Number(signed.expires) * 1000 ? 'VALID' : 'EXPIRED';
}

async function signatureOf({ database }: Core, path: string, expires: string): Promise<string> {
  return createHmac('sha256', await secretOf(database))
    .update(JSON.stringify([path, expires]))
    .digest('base64url');
}

function secretOf(database: Database): Promise<string> {
  const known = secrets.get(database);
  if (known) return known;
  const secret = linkSecretOf(database, randomBytes(32).toString('hex'));
  secrets.set(database, secret);
  secret.catch(() => secrets.delete(database));
  return secret;
}
