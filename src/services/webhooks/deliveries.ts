import { typeOfId } from '../../store/ids';
import type { WebhookEndpoint } from '../../store/tables/webhooks';
import { updateEndpoint } from '../../store/webhook-endpoints';
import { countDeliveries, requeueDeliveries } from '../../store/webhook-queue';
import type { Caller } from '../../values/access';
import { reason, type Refusal, refusal } from '../../values/refusal';
import type { Core } from '../core';
import { lapsedAmong } from '../keys/secrets';
import { deliveryListing } from '../../store/listings';
import { endpointFor, NO_SUCH_ENDPOINT } from './endpoints';

export const MOST_NAMED = 250;

export interface ReplayRequest {
  readonly webhookEndpointId: string;
  readonly deliveryIds?: readonly string[] | null;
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

  const visible = deliveryListing(caller, endpoint.id);
  const ids = named?.filter((id) => typeOfId(id) === 'delivery');
  if (named && (await countDeliveries(core.database, visible, ids ?? [])) < named.length)
    return [refusal(NO_SUCH_DELIVERY, 'deliveryIds')];

  // First, or the dispatcher would end the deliveries again.
  const resumed = { disabledAt: null, pausedUntil: null };
  await updateEndpoint(core.database, { id: endpoint.id }, resumed);
  return { endpoint: { ...endpoint, ...resumed }, replayed: await requeueDeliveries(core.database, visible, ids) };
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
