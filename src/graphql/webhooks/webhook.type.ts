import { Args, ID, Int, ObjectType } from 'type-graphql';
import {
  type AttemptResult,
  type Delivery,
  deliveryListing,
  type DeliveryStatus,
  type WebhookEndpoint,
} from '../../services/reading/listings';
import { deliveryFor, endpointFor } from '../../services/webhooks/endpoints';
import type { Instant } from '../../values/calendar';
import type { Context } from '../context';
import { EventView } from '../events/event.type';
import { NodeView } from '../nodes/node.type';
import { type Connection, connectionType, PageArgs, pageIn } from '../toolkit/connection';
import { enumOf, Nullable, OptionalArg, Required } from '../toolkit/fields';
import { DateTime } from '../toolkit/scalars';

const DeliveryStatusEnum = enumOf<DeliveryStatus>('WebhookDeliveryStatus', 'How far a delivery has got.', {
  PENDING: 'It waits for its first attempt, or for a retry.',
  DELIVERED: 'The receiver accepted it.',
  FAILED: 'Its retries ran out, or its endpoint stopped.',
});

const AttemptResultEnum = enumOf<AttemptResult>('WebhookAttemptResult', 'How an attempt ended.', {
  ACCEPTED: 'The receiver answered with a 2xx status.',
  REJECTED: 'The receiver answered with an error status.',
  REDIRECTED: 'The receiver answered with a redirect, which is never followed.',
  TIMED_OUT: 'The receiver did not answer in time.',
  UNREACHABLE: 'The name was not found, or the connection was refused or cut.',
  CERTIFICATE_INVALID: "The receiver's TLS certificate is not trusted, has expired, or is for another name.",
  ADDRESS_NOT_ALLOWED: 'The name leads to an address that is not public.',
});

@ObjectType('WebhookAttempt', { description: 'One request to a receiver.' })
class WebhookAttemptView {
  @Required(() => DateTime, 'When it began, by the real clock.') startedAt!: Instant;
  @Required(() => AttemptResultEnum, 'How it ended.') result!: AttemptResult;
  @Nullable(() => Int, 'The status of the answer, where there was one.') httpStatus!: number | null;
  @Required(() => Int, 'How long it took, in milliseconds.') durationMs!: number;
}

@ObjectType('WebhookDelivery', {
  implements: NodeView,
  description:
    'One event on its way to one endpoint. Once it is finished it is kept for 30 days, unless the server is set otherwise.',
})
export class WebhookDeliveryView extends NodeView {
  @Required(() => ID, 'The `id` in the body, and the `webhook-id` header.') readonly eventId: string;
  @Required(() => DeliveryStatusEnum, 'How far it has got.') readonly status: DeliveryStatus;
  @Required(() => [WebhookAttemptView], 'The last 20, oldest first.') readonly attempts: WebhookAttemptView[];
  @Nullable(() => DateTime, 'By the real clock. Null once it is finished.') readonly nextAttemptAt: Instant | null;

  constructor(
    private readonly context: Context,
    { id, eventId, status, attempts, dueAt }: Delivery,
    pausedUntil: Instant | null,
  ) {
    super(id);
    this.eventId = eventId;
    this.status = status;
    this.attempts = attempts.map(({ at, ...attempt }) => ({ ...attempt, startedAt: at }));
    this.nextAttemptAt = dueAt === null ? null : Math.max(dueAt, pausedUntil ?? 0, context.core.wallTime());
  }

  static async byId(this: void, context: Context, id: string): Promise<WebhookDeliveryView | null> {
    const found = await deliveryFor(context.core, context.caller, id);
    return found && new WebhookDeliveryView(context, found.delivery, found.endpoint.pausedUntil);
  }

  @Nullable(() => EventView, 'What is delivered. Null without READ.')
  async event(): Promise<EventView | null> {
    const event = await this.context.reader.deliveredEvent(this.eventId);
    return event && new EventView(event);
  }
}

const WebhookDeliveryConnection = connectionType('WebhookDelivery', () => WebhookDeliveryView);

@ObjectType('WebhookEndpoint', {
  implements: NodeView,
  description: 'An address to which events are posted, signed to the Standard Webhooks specification.',
})
export class WebhookEndpointView extends NodeView {
  @Required(() => String, 'Where events are posted.') readonly url: string;
  @Nullable(() => ID, "The one account whose events it gets. Null for all in its creator's reach.")
  readonly accountId: string | null;
  @Nullable(() => [String], 'The types that it gets. Null for all.') readonly eventTypes: readonly string[] | null;
  @Required(() => ID, 'Who created it, as `Viewer.id` and `Actor.id` know them.') readonly creatorId: string;
  @Required(() => String, "Its creator's name, as it was then.") readonly creatorName: string;
  @Required(() => DateTime, 'By the real clock.') readonly createdAt: Instant;
  @Nullable(() => DateTime, 'Until when the secret before the last rotation signs too, by the real clock.')
  readonly formerSecretEndsAt: Instant | null;
  @Nullable(() => DateTime, 'When its receiver answered 410 Gone, by the real clock. It gets nothing until a replay.')
  readonly disabledAt: Instant | null;
  @Nullable(() => DateTime, 'Until when nothing is sent because its receiver is overloaded, by the real clock.')
  readonly pausedUntil: Instant | null;

  constructor(
    private readonly context: Context,
    endpoint: WebhookEndpoint,
  ) {
    super(endpoint.id);
    this.url = endpoint.url;
    this.accountId = endpoint.accountId;
    this.eventTypes = endpoint.eventTypes;
    this.creatorId = endpoint.ownerId;
    this.creatorName = endpoint.ownerName;
    this.createdAt = endpoint.createdAt;
    this.formerSecretEndsAt = endpoint.formerSecretEndsAt;
    this.disabledAt = endpoint.disabledAt;
    this.pausedUntil = (endpoint.pausedUntil ?? 0) > context.core.wallTime() ? endpoint.pausedUntil : null;
  }

  static async byId(this: void, context: Context, id: string): Promise<WebhookEndpointView | null> {
    const endpoint = await endpointFor(context.core, context.caller, id);
    return endpoint && new WebhookEndpointView(context, endpoint);
  }

  @Required(
    () => Boolean,
    'False while it is disabled, and for good once the key that created it has expired or been revoked.',
  )
  async active(): Promise<boolean> {
    return this.disabledAt === null && !(await this.context.reader.hasLapsed(this.creatorId));
  }

  @Required(() => WebhookDeliveryConnection, 'The delivery log, newest event first.')
  deliveries(
    @OptionalArg('status', () => DeliveryStatusEnum, 'Only those that have got this far.')
    status: DeliveryStatus | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Connection<WebhookDeliveryView>> {
    const { context, id, pausedUntil } = this;
    const listing = deliveryListing(context.caller, id, status);
    return pageIn(context, listing, page, (delivery) => new WebhookDeliveryView(context, delivery, pausedUntil));
  }
}

export const WebhookEndpointConnection = connectionType('WebhookEndpoint', () => WebhookEndpointView);
