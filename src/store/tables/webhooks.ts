import type { Instant } from '../../values/calendar';
import type { EventType } from '../../book/events';
import { bigInteger, id, instant, integer, json, optional, word } from '../columns';
import { Table } from '../table';

/** Its instants are in wall time. The secrets are kept as they are, because signing needs them. */
export interface WebhookEndpoint {
  readonly id: string;
  /** The caller that created it. */
  readonly ownerId: string;
  readonly ownerName: string;
  readonly operatorCode: string | null;
  readonly accountId: string | null;
  readonly url: string;
  /** Null for all. */
  readonly eventTypes: readonly EventType[] | null;
  readonly secret: string;
  readonly formerSecret: string | null;
  readonly formerSecretEndsAt: Instant | null;
  readonly createdAt: Instant;
  /** When its receiver answered 410 Gone. */
  readonly disabledAt: Instant | null;
  /** Until when its receiver wants no requests. */
  readonly pausedUntil: Instant | null;
}

export const endpointTable = new Table<WebhookEndpoint>('webhook_endpoint', {
  columns: {
    id,
    ownerId: id,
    ownerName: word(200),
    operatorCode: optional(word()),
    accountId: optional(id),
    url: word(2000),
    eventTypes: optional(json()),
    secret: word(64),
    formerSecret: optional(word(64)),
    formerSecretEndsAt: optional(instant),
    createdAt: instant,
    disabledAt: optional(instant),
    pausedUntil: optional(instant),
  },
  key: ['id'],
  indexes: [['ownerId']],
});

/** Whose events an endpoint gets: an account's id, a caller's id for the accounts granted to it, or `*` for all. */
export const sourceTable = new Table<{ readonly source: string; readonly endpointId: string }>('webhook_source', {
  columns: { source: id, endpointId: id },
  key: ['source', 'endpointId'],
  indexes: [['endpointId']],
});

export type DeliveryStatus = 'PENDING' | 'DELIVERED' | 'FAILED';
export type AttemptResult =
  'ACCEPTED' | 'REJECTED' | 'REDIRECTED' | 'TIMED_OUT' | 'UNREACHABLE' | 'CERTIFICATE_INVALID' | 'ADDRESS_NOT_ALLOWED';

export interface Attempt {
  readonly at: Instant;
  readonly result: AttemptResult;
  readonly httpStatus: number | null;
  readonly durationMs: number;
}

/** One event on its way to one endpoint: the outbox while it is pending, and the log afterward. */
export interface Delivery {
  readonly id: string;
  readonly endpointId: string;
  readonly eventId: string;
  readonly accountId: string;
  /** The event's, in business time. The other instants are in wall time. */
  readonly occurredAt: Instant;
  readonly position: number;
  readonly status: DeliveryStatus;
  /** Since it was queued or replayed. */
  readonly failures: number;
  /** Zero for at once, and null once it is finished. While it is claimed, when the claim runs out. */
  readonly dueAt: Instant | null;
  readonly claimId: string | null;
  readonly finishedAt: Instant | null;
  readonly attempts: readonly Attempt[];
}

/** It has no foreign key to its endpoint: deleting one must never fail the business change that races with it. */
export const deliveryTable = new Table<Delivery>('webhook_delivery', {
  columns: {
    id,
    endpointId: id,
    eventId: id,
    accountId: id,
    occurredAt: instant,
    position: bigInteger,
    status: word(),
    failures: integer,
    dueAt: optional(instant),
    claimId: optional(id),
    finishedAt: optional(instant),
    attempts: json(),
  },
  key: ['id'],
  indexes: [
    ['dueAt', 'endpointId'],
    ['endpointId', 'dueAt', 'position'],
    ['endpointId', 'occurredAt', 'position'],
    ['finishedAt'],
  ],
});
