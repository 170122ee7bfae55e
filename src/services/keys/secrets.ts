import { randomBytes } from 'node:crypto';
import { newId, sha256 } from '../../store/ids';
import { claimFirstKey } from '../../store/installation';
import { addKey, keyWithHash, keysById } from '../../store/keys';
import type { Sql } from '../../store/sql';
import type { ApiKey } from '../../store/tables/access';
import type { Caller } from '../../values/access';
import type { Core } from '../core';

export interface MintedKey {
  readonly apiKey: ApiKey;
  /** Known this once: only its hash is stored. */
  readonly secret: string;
}

/** A secret has 256 random bits, so a fast hash is as safe as a slow one, and lets a key be found by its hash. */
export async function mintKey(
  core: Core,
  db: Sql,
  holder: Omit<Caller, 'id'>,
  issuerId: string,
  accountIds: readonly string[] = [],
): Promise<MintedKey> {
  const secret = `tsk_${randomBytes(32).toString('base64url')}`;
  const apiKey = {
    ...holder,
    id: newId('key'),
    secretHash: sha256(secret),
    issuerId,
    createdAt: core.wallTime(),
    revokedAt: null,
  };
  await addKey(db, apiKey, accountIds);
  return { apiKey, secret };
}

/** Null for a secret that is unknown, expired or revoked. */
export async function callerWithSecret(core: Core, secret: string): Promise<Caller | null> {
  const key = await keyWithHash(core.database, sha256(secret));
  return key && works(core, key) ? key : null;
}

/** Those of the callers that are keys, and have expired or been revoked. */
export async function lapsedAmong(core: Core, callerIds: readonly string[]): Promise<Set<string>> {
  const keys = await keysById(core.database, callerIds);
  return new Set(keys.filter((key) => !works(core, key)).map(({ id }) => id));
}

function works(core: Core, { revokedAt, expiresAt }: ApiKey): boolean {
  return revokedAt === null && core.wallTime() < (expiresAt ?? Infinity);
}

/** Makes a key for all operators, once in a database's life. */
export function mintFirstKey(core: Core, holder: Caller): Promise<MintedKey | null> {
  return core.database.atomically(async (db) =>
    (await claimFirstKey(db)) ? mintKey(core, db, holder, holder.id) : null,
  );
}
