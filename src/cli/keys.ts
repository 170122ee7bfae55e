import { z } from 'zod';
import { isoInstant } from '../book/events';
import { createApiKey, revokeApiKey } from '../services/keys/api-keys';
import { keyListing } from '../store/listings';
import { allRowsOf } from '../store/paging';
import type { ApiKey } from '../store/tables/access';
import type { Role, Scope } from '../values/access';
import type { Instant } from '../values/calendar';
import { inColumns } from './columns';
import { UsageError } from './failure';
import { COMMAND_LINE, withCore } from './opening';

export interface KeyOptions {
  readonly name: string;
  readonly role: Role;
  readonly operator?: string;
  readonly account?: string[];
  readonly line?: string;
  readonly scope?: Scope[];
  readonly expires?: string;
}

const OPTION_OF: Partial<Record<string, string>> = {
  name: '--name',
  operatorCode: '--operator',
  accountIds: '--account',
  lineId: '--line',
  scopes: '--scope',
  expiresAt: '--expires',
};

/** The secret alone goes to standard output, for a script to take. */
export function createKey({ name, role, operator, account, line, scope, expires }: KeyOptions): Promise<void> {
  const expiresAt = expires === undefined ? null : readExpiry(expires);
  const request = { name, role, operatorCode: operator, accountIds: account, lineId: line, scopes: scope, expiresAt };
  return withCore(async (core) => {
    const minted = await createApiKey(core, COMMAND_LINE, request);
    if (Array.isArray(minted)) {
      const causes = minted.map(({ field, message }) => `${OPTION_OF[field?.[1] ?? ''] ?? 'The key'}: ${message.en}`);
      throw new UsageError(causes.join('\n'));
    }
    console.error(`Made ${minted.apiKey.id}. Its secret is shown this once.`);
    console.log(minted.secret);
  });
}

export function listKeys({ json }: { json?: true }): Promise<void> {
  return withCore(async (core) => {
    const keys = await allRowsOf(core.database, keyListing(COMMAND_LINE));
    const shown = keys.map((key) => ({
      id: key.id,
      name: key.name,
      role: key.role,
      scopes: key.scopes,
      operatorCode: key.operatorCode,
      status: statusOf(key, core.wallTime()),
      createdAt: isoInstant(key.createdAt),
      expiresAt: key.expiresAt === null ? null : isoInstant(key.expiresAt),
    }));
    const rows = shown.map((key) => [
      key.id,
      key.role,
      key.operatorCode ?? '-',
      key.status,
      key.expiresAt ?? '-',
      key.name,
    ]);
    const table = inColumns([['ID', 'ROLE', 'OPERATOR', 'STATUS', 'EXPIRES', 'NAME'], ...rows]);
    console.log(json ? JSON.stringify(shown, null, 2) : table.join('\n'));
  });
}

export function revokeKey(id: string, { withDescendants }: { withDescendants?: true }): Promise<void> {
  return withCore(async (core) => {
    const key = await revokeApiKey(core, COMMAND_LINE, id, { withDescendants });
    // The argument is not quoted, as it may be a secret given by mistake.
    if (Array.isArray(key)) throw new Error('There is no API key with that id. `timski keys list` shows the ids.');
    console.log(`Revoked ${key.id} (${key.name})${withDescendants ? ', and every key that stems from it' : ''}.`);
  });
}

function readExpiry(written: string): Instant {
  if (z.iso.datetime({ offset: true }).safeParse(written).success) return Date.parse(written);
  throw new UsageError('--expires: must be an instant with its offset, such as 2030-01-01T00:00:00Z');
}

function statusOf({ revokedAt, expiresAt }: ApiKey, now: Instant): string {
  if (revokedAt !== null) return 'REVOKED';
  return expiresAt !== null && expiresAt <= now ? 'EXPIRED' : 'ACTIVE';
}
