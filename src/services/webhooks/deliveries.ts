import type { Caller } from '../../values/access';
import { reason, type Refusal, refusal } from '../../values/refusal';
import { typeOfId } from '../../store/ids';
import type { Listing } from '../../store/paging';
import { inReachOf } from '../../store/reach';
import { allOf, sql, type Statement } from '../../store/sql';
import { type Delivery, type DeliveryStatus, deliveryTable, type WebhookEndpoint } from '../../store/tables/webhooks';
import { deliveryIds, resumeEndpoint } from '../../store/webhook-queue';
import type { Core } from '../core';
import { lapsedAmong } from '../keys/secrets';
import { endpointFor, NO_SUCH_ENDPOINT } from './endpoints';

export const MOST_NAMED = 250;

export interface ReplayRequest {
  readonly webhookEndpointId: string;
  readonly deliveryIds?: readonly string[] | null;
}

/** Newest first. A token's reach may have shrunk since its subject created the endpoint. */
export function deliveryListing(caller: Caller, endpointId: string, status?: DeliveryStatus | null): Listing<Delivery> {
  return {
    table: deliveryTable,
    join: sql`JOIN account ON account.id = account_id`,
    where: allOf(visibleTo(caller, endpointId), status && sql`status = ${status}`),
    order: ['occurredAt', 'position', 'id'],
    newestFirst: true,
  };
}

/**
 * Those named, or else all that have not been accepted, are due at once and start their retries anew. An endpoint that
 * its receiver had paused or disabled is resumed.
 */
export async function replayDeliveries(
  core: Core,
  caller: Caller,
  request: ReplayRequest,
): Promise<{ endpoint: WebhookEndpoint; replayed: number } | Refusal[]> {
  const endpoint = await endpointFor(core, caller, request.webhookEndpointId);
  if (!endpoint) return [NO_SUCH_ENDPOINT];
  if ((await lapsedAmong(core, [endpoint.ownerId])).size > 0) return [refusal(STOPPED, 'webhookEndpointId')];
  const named = request.deliveryIds && [...new Set(request.deliveryIds)];
  if (named && named.length > MOST_NAMED) return [refusal(TOO_MANY, 'deliveryIds')];

  const chosen = named
    ? sql`webhook_delivery.id IN ${named.filter((id) => typeOfId(id) === 'delivery')}`
    : sql`status <> 'DELIVERED'`;
  const wanted = allOf(visibleTo(caller, endpoint.id), chosen);
  if (named?.length) {
    const found = await deliveryIds(core.database, wanted).next();
    if (found.done || found.value.length < named.length) return [refusal(NO_SUCH_DELIVERY, 'deliveryIds')];
  }

  // First, or the dispatcher would end the deliveries again.
  await resumeEndpoint(core.database, endpoint.id);
  let replayed = 0;
  for await (const ids of deliveryIds(core.database, wanted)) {
    replayed += await deliveryTable.update(
      core.database,
      { status: 'PENDING', failures: 0, dueAt: 0, claimId: null, finishedAt: null },
      sql`id IN ${ids}`,
    );
  }
  return { endpoint: { ...endpoint, disabledAt: null, pausedUntil: null }, replayed };
}

function visibleTo(caller: Caller, endpointId: string): Statement {
  return allOf(sql`endpoint_id = ${endpointId}`, inReachOf(caller));
}

const STOPPED = reason(
  'INVALID_INPUT',
  'The key that created the endpoint has expired or been revoked, so nothing more is sent to it.',
  'Ključ kojim je webhook stvoren istekao je ili je opozvan pa se na njega više ništa ne šalje.',
);

const TOO_MANY = reason(
  'INVALID_INPUT',
  `Name ${MOST_NAMED} deliveries at most.`,
  `Navedite najviše ${MOST_NAMED} isporuka.`,
);

const NO_SUCH_DELIVERY = reason('NOT_FOUND', 'The endpoint has no such delivery.', 'Webhook nema takvu isporuku.');
