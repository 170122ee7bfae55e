import type { EventType } from '../../book/events';
import type { Instant } from '../../values/calendar';
import { bigInteger, id, instant, integer, json, optional, word } from '../columns';
import { type RowOf, Table } from '../table';

export type WebhookEndpoint = RowOf<typeof endpointTable>;

/** Its instants are in wall time. The secrets are kept as they are, because signing needs them. */
export const endpointTable = new Table('webhook_endpoint', {
  columns: {
    id,
    /** The caller that created it. */
    ownerId: id,
    ownerName: word(200),
    operatorCode: optional(word()),
    accountId: optional(id),
    url: word(2000),
    /** Null for all. */
    eventTypes: optional(json<readonly EventType[]>()),
    secret: word(64),
    formerSecret: optional(word(64)),
    formerSecretEndsAt: optional(instant),
    createdAt: instant,
    /** When its receiver answered 410 Gone. */
    disabledAt: optional(instant),
    /** Until when its receiver wants no requests. */
    pausedUntil: optional(instant),
  },
  key: ['id'],
  indexes: [['ownerId']],
});

/** Whose events an endpoint gets: an account's id, a caller's id for the accounts granted to it, or `*` for all. */
export const sourceTable = new Table('webhook_source', {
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

export type Delivery = RowOf<typeof deliveryTable>;

/**
 * One event on its way to one endpoint: the outbox while it is pending, and the log afterward. It has no foreign key
 * to its endpoint: deleting one must never fail the business change that races with it.
 */
export const deliveryTable = new Table('webhook_delivery', {
  columns: {
    id,
    endpointId: id,
    eventId: id,
    accountId: id,
    /** The event's, in business time. The other instants are in wall time. */
    occurredAt: instant,
    position: bigInteger,
    status: word<DeliveryStatus>(),
    /** Since it was queued or replayed. */
    failures: integer,
    /** Zero for at once, and null once it is finished. While it is claimed, when the claim runs out. */
    dueAt: optional(instant),
    claimId: optional(id),
    finishedAt: optional(instant),
    attempts: json<readonly Attempt[]>(),
  },
  key: ['id'],
  indexes: [
    ['dueAt', 'endpointId'],
    ['endpointId', 'dueAt', 'position'],
    ['endpointId', 'occurredAt', 'position'],
    ['finishedAt'],
    ['accountId', 'position'],
  ],
});
