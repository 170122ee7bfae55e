import { Args, Ctx, ID, InputType, Int, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import { endpointListing, type WebhookEndpoint } from '../../services/reading/listings';
import { MOST_NAMED, replayDeliveries, type ReplayRequest } from '../../services/webhooks/deliveries';
import {
  createEndpoint,
  deleteEndpoint,
  type EndpointRequest,
  LONGEST_OVERLAP_HOURS,
  rotateSecret,
  type RotationRequest,
} from '../../services/webhooks/endpoints';
import type { Refusal } from '../../values/refusal';
import { UserErrorView } from '../answers/user-error.type';
import type { Context } from '../context';
import { type Connection, PageArgs, pageIn } from '../toolkit/connection';
import { Nullable, Required, RequiredArg, WithDefault } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { WebhookEndpointConnection, WebhookEndpointView } from './webhook.type';

const REASONS = 'Every reason why the request was turned down.';

@InputType({ description: 'A new webhook endpoint.' })
class CreateWebhookEndpointInput implements EndpointRequest {
  @Required(() => String, 'An https or http address.') url!: string;
  @Nullable(() => ID, "Every account in the caller's reach unless given.") accountId?: string | null;
  @Nullable(() => [String], 'Such as invoice.issued. Every type unless given.') eventTypes?: string[] | null;
  @Nullable(
    () => String,
    'The same caller and key makes no second one. A repeat is refused with ALREADY_EXISTS, as the secret cannot be shown again.',
  )
  idempotencyKey?: string | null;
}

@InputType({ description: 'An endpoint whose secret is to be replaced.' })
class RotateWebhookSecretInput implements RotationRequest {
  @Required(() => ID, 'The endpoint.') webhookEndpointId!: string;
  @WithDefault(() => Int, 24, `For how long the present secret signs too: from 0 to ${LONGEST_OVERLAP_HOURS}.`)
  overlapHours!: number;
  @Nullable(
    () => String,
    'The same caller and key rotates only once. A repeat is refused with ALREADY_EXISTS, as the secret cannot be shown again.',
  )
  idempotencyKey?: string | null;
}

@InputType({ description: 'An endpoint to delete.' })
class DeleteWebhookEndpointInput {
  @Required(() => ID, 'The endpoint.') webhookEndpointId!: string;
}

@InputType({ description: 'Deliveries to send again.' })
class ReplayWebhookDeliveriesInput implements ReplayRequest {
  @Required(() => ID, 'The endpoint.') webhookEndpointId!: string;
  @Nullable(() => [ID], `Up to ${MOST_NAMED}, in any status. All that are pending or failed unless given.`)
  deliveryIds?: string[] | null;
}

@ObjectType({ description: 'The answer to a mutation that gives an endpoint a secret.' })
class WebhookEndpointPayload {
  @Required(() => [UserErrorView], REASONS) userErrors!: UserErrorView[];
  @Nullable(() => WebhookEndpointView, 'The endpoint. Null on a refusal.') webhookEndpoint?: WebhookEndpointView;
  @Nullable(() => String, 'What its deliveries are signed with. Shown this once.') secret?: string;
}

@ObjectType({ description: 'The answer to `deleteWebhookEndpoint`.' })
class DeleteWebhookEndpointPayload {
  @Required(() => [UserErrorView], REASONS) userErrors!: UserErrorView[];
  @Nullable(() => ID, 'The endpoint that is gone. Null on a refusal.') deletedId?: string;
}

@ObjectType({ description: 'The answer to `replayWebhookDeliveries`.' })
class ReplayWebhookDeliveriesPayload {
  @Required(() => [UserErrorView], REASONS) userErrors!: UserErrorView[];
  @Nullable(() => WebhookEndpointView, 'The endpoint. Null on a refusal.') webhookEndpoint?: WebhookEndpointView;
  @Nullable(() => Int, 'How many deliveries are due again. Null on a refusal.') replayed?: number;
}

@Resolver()
export class WebhookResolver {
  @Query(() => WebhookEndpointConnection, {
    description:
      "Oldest first. An operator's administrator sees those within its operator, and anyone else its own and those of the keys it issued, and theirs. Needs MANAGE_WEBHOOKS.",
  })
  @Needs('MANAGE_WEBHOOKS')
  webhookEndpoints(
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<WebhookEndpointView>> {
    return pageIn(context, endpointListing(context.caller), page, (row) => new WebhookEndpointView(context, row));
  }

  @Mutation(() => WebhookEndpointPayload, {
    description:
      "Posts events to an address from now on, for as long as the caller's key works. Needs MANAGE_WEBHOOKS.",
  })
  @Needs('MANAGE_WEBHOOKS')
  async createWebhookEndpoint(
    @RequiredArg('input', () => CreateWebhookEndpointInput, 'What is asked for.') input: CreateWebhookEndpointInput,
    @Ctx() context: Context,
  ): Promise<WebhookEndpointPayload> {
    const { core, caller, services } = context;
    return withSecret(context, await createEndpoint(core, caller, input, services.allowPrivateWebhooks));
  }

  @Mutation(() => WebhookEndpointPayload, { description: 'Gives an endpoint a new secret. Needs MANAGE_WEBHOOKS.' })
  @Needs('MANAGE_WEBHOOKS')
  async rotateWebhookSecret(
    @RequiredArg('input', () => RotateWebhookSecretInput, 'What is asked for.') input: RotateWebhookSecretInput,
    @Ctx() context: Context,
  ): Promise<WebhookEndpointPayload> {
    const { core, caller } = context;
    return withSecret(context, await rotateSecret(core, caller, input));
  }

  @Mutation(() => DeleteWebhookEndpointPayload, {
    description: 'Removes an endpoint. What is pending for it is not sent. Needs MANAGE_WEBHOOKS.',
  })
  @Needs('MANAGE_WEBHOOKS')
  async deleteWebhookEndpoint(
    @RequiredArg('input', () => DeleteWebhookEndpointInput, 'What is asked for.') input: DeleteWebhookEndpointInput,
    @Ctx() context: Context,
  ): Promise<DeleteWebhookEndpointPayload> {
    const refusals = await deleteEndpoint(context.core, context.caller, input.webhookEndpointId);
    return refusals.length > 0 ? refused(context, refusals) : { userErrors: [], deletedId: input.webhookEndpointId };
  }

  @Mutation(() => ReplayWebhookDeliveriesPayload, {
    description:
      'Sends deliveries again at once, with a fresh round of retries, and resumes an endpoint that is paused or disabled. Needs MANAGE_WEBHOOKS.',
  })
  @Needs('MANAGE_WEBHOOKS')
  async replayWebhookDeliveries(
    @RequiredArg('input', () => ReplayWebhookDeliveriesInput, 'What is asked for.') input: ReplayWebhookDeliveriesInput,
    @Ctx() context: Context,
  ): Promise<ReplayWebhookDeliveriesPayload> {
    const done = await replayDeliveries(context.core, context.caller, input);
    if (Array.isArray(done)) return refused(context, done);
    return { userErrors: [], webhookEndpoint: viewOf(context, done.endpoint), replayed: done.replayed };
  }
}

function withSecret(context: Context, endpoint: WebhookEndpoint | Refusal[]): WebhookEndpointPayload {
  if (Array.isArray(endpoint)) return refused(context, endpoint);
  return { userErrors: [], webhookEndpoint: viewOf(context, endpoint), secret: endpoint.secret };
}

function viewOf(context: Context, endpoint: WebhookEndpoint): WebhookEndpointView {
  return new WebhookEndpointView(context, endpoint);
}

function refused({ language }: Context, refusals: readonly Refusal[]): { userErrors: UserErrorView[] } {
  return { userErrors: UserErrorView.all(refusals, language) };
}
