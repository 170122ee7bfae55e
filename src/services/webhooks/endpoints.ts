import { newId, typeOfId } from '../../store/ids';
import { accountListing, deliveryListing, endpointListing } from '../../store/listings';
import { findIn } from '../../store/paging';
import type { Sql } from '../../store/sql';
import type { Delivery, WebhookEndpoint } from '../../store/tables/webhooks';
import {
  addEndpoint,
  countEndpointsOf,
  endpointById,
  removeEndpoint,
  updateEndpoint,
} from '../../store/webhook-endpoints';
import { EVERY_ACCOUNT } from '../../store/webhook-outbox';
import { type Caller, holdsGrants, isTokenCaller } from '../../values/access';
import { HOUR } from '../../values/calendar';
import { notFound } from '../../values/input';
import { type Reason, reason, type Refusal, refusal } from '../../values/refusal';
import type { Core } from '../core';
import { isEventType, judgeEventTypes } from '../events/event-types';
import { MadeOnce, type WithIdempotencyKey } from '../keys/made-once';
import { hasPrivateLiteral } from './addresses';
import { newSecret } from './message';

const MOST_ENDPOINTS = 50;
export const LONGEST_OVERLAP_HOURS = 168;
const LONGEST_URL = 2000;

export interface EndpointRequest extends WithIdempotencyKey {
  readonly url: string;
  readonly accountId?: string | null;
  readonly eventTypes?: readonly string[] | null;
}

export interface RotationRequest extends WithIdempotencyKey {
  readonly webhookEndpointId: string;
  readonly overlapHours: number;
}

export async function createEndpoint(
  core: Core,
  caller: Caller,
  request: EndpointRequest,
  allowPrivate: boolean,
): Promise<WebhookEndpoint | Refusal[]> {
  const once = new MadeOnce(core, caller, 'createWebhookEndpoint', request, madeAlready);
  const repeated = await once.refusals();
  if (repeated.length > 0) return repeated;

  const { url, accountId = null, eventTypes } = request;
  const inReach = accountListing(caller, { phoneNumbers: [] });
  const account =
    accountId && typeOfId(accountId) === 'account' ? await findIn(core.database, inReach, accountId) : null;
  const owned = await countEndpointsOf(core.database, caller.id);
  const [badUrl, badTypes] = [judgeUrl(url, allowPrivate), judgeEventTypes(eventTypes)];
  const refusals = [
    badUrl && refusal(badUrl, 'url'),
    accountId !== null && !account ? refusal(notFound('account'), 'accountId') : null,
    badTypes && refusal(badTypes, 'eventTypes'),
    owned >= MOST_ENDPOINTS ? refusal(TOO_MANY) : null,
  ].filter((why) => why !== null);
  if (refusals.length > 0) return refusals;

  const endpoint: WebhookEndpoint = {
    id: newId('endpoint'),
    ownerId: caller.id,
    ownerName: caller.name,
    operatorCode: account?.operatorCode ?? caller.operatorCode,
    accountId,
    url: new URL(url).href,
    eventTypes: eventTypes ? [...new Set(eventTypes.filter(isEventType))] : null,
    secret: newSecret(),
    formerSecret: null,
    formerSecretEndsAt: null,
    createdAt: core.wallTime(),
    disabledAt: null,
    pausedUntil: null,
  };
  const sources = account ? [account.id] : sourcesOf(caller);
  return once.store(
    (db) => addEndpoint(db, endpoint, sources).then(() => endpoint),
    ({ id }) => id,
  );
}

/** The former secret signs too for some hours, so that a receiver can change over without refusing anything. */
export async function rotateSecret(
  core: Core,
  caller: Caller,
  request: RotationRequest,
): Promise<WebhookEndpoint | Refusal[]> {
  const { webhookEndpointId: id, overlapHours } = request;
  if (overlapHours < 0 || overlapHours > LONGEST_OVERLAP_HOURS) return [refusal(BAD_OVERLAP, 'overlapHours')];
  if (!(await endpointFor(core, caller, id))) return [NO_SUCH_ENDPOINT];

  const rotate = async (db: Sql): Promise<WebhookEndpoint | Refusal[]> => {
    const endpoint = await endpointById(db, id);
    if (!endpoint) return [NO_SUCH_ENDPOINT];
    const changes = {
      secret: newSecret(),
      formerSecret: overlapHours > 0 ? endpoint.secret : null,
      formerSecretEndsAt: overlapHours > 0 ? core.wallTime() + overlapHours * HOUR : null,
    };
    const isFirst = await updateEndpoint(db, { id, secret: endpoint.secret }, changes);
    return isFirst ? { ...endpoint, ...changes } : rotate(db);
  };
  return new MadeOnce(core, caller, 'rotateWebhookSecret', request, rotatedAlready).store(rotate, () => id);
}

/** Its deliveries, which may be many, are left for the dispatcher to end and to clear away. */
export async function deleteEndpoint(core: Core, caller: Caller, id: string): Promise<Refusal[]> {
  if (!(await endpointFor(core, caller, id))) return [NO_SUCH_ENDPOINT];
  await core.database.atomically((db) => removeEndpoint(db, id));
  return [];
}

/** Null unless the caller sees its endpoint and reaches its account. */
export async function deliveryFor(
  core: Core,
  caller: Caller,
  id: string,
): Promise<{ delivery: Delivery; endpoint: WebhookEndpoint } | null> {
  const delivery = typeOfId(id) === 'delivery' ? await findIn(core.database, deliveryListing(caller), id) : null;
  const endpoint = delivery && (await endpointFor(core, caller, delivery.endpointId));
  return delivery && endpoint && { delivery, endpoint };
}

export async function endpointFor(core: Core, caller: Caller, id: string): Promise<WebhookEndpoint | null> {
  if (typeOfId(id) !== 'endpoint' || !caller.scopes.includes('MANAGE_WEBHOOKS')) return null;
  return findIn(core.database, endpointListing(caller), id);
}

/** The caller's reach, in the form that the outbox looks it up by. The endpoint's operator limits it further. */
function sourcesOf(caller: Caller): string[] {
  if (!caller.listedOnly) return [EVERY_ACCOUNT];
  return [...(isTokenCaller(caller) ? caller.claimedAccountIds : []), ...(holdsGrants(caller) ? [caller.id] : [])];
}

function judgeUrl(written: string, allowPrivate: boolean): Reason | null {
  const url = URL.canParse(written) ? new URL(written) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.href.length > LONGEST_URL) {
    return reason(
      'INVALID_INPUT',
      `This must be an https or http address of ${LONGEST_URL} characters at most.`,
      `Ovo mora biti https ili http adresa od najviše ${LONGEST_URL} znakova.`,
    );
  }
  if (url.username || url.password) {
    return reason(
      'INVALID_INPUT',
      'The address may not hold a user name or a password. The signature shows who sends.',
      'Adresa ne smije sadržavati korisničko ime ni lozinku. Pošiljatelja dokazuje potpis.',
    );
  }
  if (allowPrivate || !hasPrivateLiteral(url)) return null;
  return reason(
    'INVALID_INPUT',
    'Webhooks go to public addresses only, unless the server has WEBHOOK_ALLOW_PRIVATE set.',
    'Webhookovi se šalju samo na javne adrese, osim ako je na poslužitelju uključen WEBHOOK_ALLOW_PRIVATE.',
  );
}

function madeAlready(id: string): Reason {
  return reason(
    'ALREADY_EXISTS',
    `This request has already made the endpoint ${id}, whose secret cannot be shown again. If you do not have the secret, rotate it to get a new one.`,
    `Ovim je zahtjevom već stvoren webhook ${id}, čija se tajna ne može ponovno prikazati. Ako je nemate, zamijenite je novom.`,
  );
}

function rotatedAlready(id: string): Reason {
  return reason(
    'ALREADY_EXISTS',
    `This request has already given the endpoint ${id} a new secret, which cannot be shown again. If you do not have it, rotate with a new key. The secret that the receiver uses then stops signing at once.`,
    `Ovim je zahtjevom webhook ${id} već dobio novu tajnu, koja se ne može ponovno prikazati. Ako je nemate, zamijenite je uz novi ključ. Tajna kojom se primatelj služi tada odmah prestaje vrijediti.`,
  );
}

export const NO_SUCH_ENDPOINT = refusal(notFound('endpoint'), 'webhookEndpointId');

const TOO_MANY = reason(
  'INVALID_INPUT',
  `A caller has ${MOST_ENDPOINTS} webhook endpoints at most. Delete one first.`,
  `Pozivatelj može imati najviše ${MOST_ENDPOINTS} webhookova. Najprije izbrišite jedan.`,
);

const BAD_OVERLAP = reason(
  'INVALID_INPUT',
  `The overlap must be from 0 to ${LONGEST_OVERLAP_HOURS} hours.`,
  `Preklapanje mora trajati od 0 do ${LONGEST_OVERLAP_HOURS} sati.`,
);
