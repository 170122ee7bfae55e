import type { Caller } from '../../values/access';
import type { Instant } from '../../values/calendar';
import { bigInteger, flag, hash, id, instant, integer, json, name, optional, word } from '../columns';
import { type RowOf, Table } from '../table';

/** Its instants are in wall time. */
export interface ApiKey extends Caller {
  readonly secretHash: string;
  readonly issuerId: string;
  readonly createdAt: Instant;
  readonly revokedAt: Instant | null;
}

export const apiKeyTable = new Table<ApiKey>('api_key', {
  columns: {
    id,
    name,
    role: word(),
    scopes: json(),
    operatorCode: optional(word()),
    listedOnly: flag,
    lineId: optional(id),
    secretHash: hash,
    issuerId: id,
    createdAt: instant,
    expiresAt: optional(instant),
    revokedAt: optional(instant),
  },
  key: ['id'],
  unique: [['secretHash']],
  indexes: [['issuerId']],
});

export const grantTable = new Table('account_grant', {
  columns: { callerId: id, accountId: id },
  key: ['callerId', 'accountId'],
  indexes: [['accountId']],
  references: { accountId: 'account' },
});

export type IdempotencyRecord = RowOf<typeof idempotencyTable>;

/** `createdAt` is in wall time. `accountId` is null where the request had no account, and in what release 1.0 wrote. */
export const idempotencyTable = new Table('idempotency_record', {
  columns: {
    callerId: id,
    keyHash: hash,
    requestHash: hash,
    answer: json<object>(),
    createdAt: instant,
    accountId: optional(id),
  },
  key: ['callerId', 'keyHash'],
  indexes: [['accountId', 'createdAt']],
});

export type RateUsage = RowOf<typeof rateUsageTable>;

/** What a caller has spent in a minute of wall time, counted from 1970. Each replica writes only its own rows. */
export const rateUsageTable = new Table('rate_usage', {
  columns: { minute: bigInteger, callerId: id, replicaId: id, cost: bigInteger },
  key: ['minute', 'callerId', 'replicaId'],
});

/** One row: what every replica signs links to documents with. */
export const linkSecretTable = new Table('link_secret', { columns: { id: integer, secret: hash }, key: ['id'] });

/** One row, for the database as a whole. On a live database `sandboxClock` is null for good. */
export const installationTable = new Table('installation', {
  columns: { id: integer, sandboxClock: optional(instant), firstKeyMade: flag },
  key: ['id'],
});
