import { createHmac, randomBytes } from 'node:crypto';
import { isoInstant } from '../../book/events';
import type { StoredEvent } from '../../store/tables/events';
import type { WebhookEndpoint } from '../../store/tables/webhooks';
import type { Instant } from '../../values/calendar';

const SECRET_PREFIX = 'whsec_';

export interface Message {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

export function newSecret(): string {
  return SECRET_PREFIX + randomBytes(32).toString('base64');
}

/** As Standard Webhooks has it. The id is the event's, and so the same on every attempt. */
export function messageOf(event: StoredEvent, endpoint: WebhookEndpoint, now: Instant): Message {
  const { id, type, occurredAt, accountId, position, actor, data } = event;
  const body = JSON.stringify({
    id,
    type,
    timestamp: isoInstant(occurredAt),
    accountId,
    sequence: position,
    actor,
    data,
  });
  const timestamp = String(Math.floor(now / 1000));
  const signatures = secretsOf(endpoint, now).map((secret) => {
    const key = Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64');
    return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
  });
  return {
    headers: {
      'content-type': 'application/json',
      'user-agent': 'Timski',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': signatures.join(' '),
    },
    body,
  };
}

function secretsOf({ secret, formerSecret, formerSecretEndsAt }: WebhookEndpoint, now: Instant): string[] {
  return formerSecret !== null && now < (formerSecretEndsAt ?? 0) ? [secret, formerSecret] : [secret];
}
