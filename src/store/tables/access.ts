import type { Caller } from '../../values/access';
import type { Instant } from '../../values/calendar';
import { bigInteger, flag, hash, id, instant, integer, json, name, optional, word } from '../columns';
import { Table } from '../table';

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

export const grantTable = new Table<{ readonly callerId: string; readonly accountId: string }>('account_grant', {
  columns: { callerId: id, accountId: id },
  key: ['callerId', 'accountId'],
  indexes: [['accountId']],
  references: { accountId: 'account' },
});

export interface IdempotencyRecord {
  readonly callerId: string;
  readonly keyHash: string;
  readonly requestHash: string;
  readonly answer: unknown;
  /** In wall time. */
  readonly createdAt: Instant;
}

export const idempotencyTable = new Table<IdempotencyRecord>('idempotency_record', {
  columns: { callerId: id, keyHash: hash, requestHash: hash, answer: json(), createdAt: instant },
  key: ['callerId', 'keyHash'],
});

/** What a caller has spent in one minute on one replica. Each replica writes only its own rows, so none conflict. */
export interface RateUsage {
  /** Since 1970, in wall time. */
  readonly minute: number;
  readonly callerId: string;
  readonly replicaId: string;
  readonly cost: number;
}

export const rateUsageTable = new Table<RateUsage>('rate_usage', {
  columns: { minute: bigInteger, callerId: id, replicaId: id, cost: bigInteger },
  key: ['minute', 'callerId', 'replicaId'],
});

/** One row: what every replica signs links to documents with. */
export const linkSecretTable = new Table<{ readonly id: number; readonly secret: string }>('link_secret', {
  columns: { id: integer, secret: hash },
  key: ['id'],
});

/** One row, for the database as a whole. */
export interface Installation {
  readonly id: number;
  /** Null for good on a live database. */
  readonly sandboxClock: Instant | null;
  readonly firstKeyMade: boolean;
}

export const installationTable = new Table<Installation>('installation', {
  columns: { id: integer, sandboxClock: optional(instant), firstKeyMade: flag },
  key: ['id'],
});
