import { ID, Resolver, Root, type SubscribeResolverData, Subscription } from 'type-graphql';
import { Rejection } from '../../services/errors';
import { requireEventTypes } from '../../services/events/event-types';
import { CursorError, type StoredEvent } from '../../services/reading/listings';
import { notFound } from '../../values/input';
import { AccountView } from '../accounts/account.type';
import type { SubscriptionContext } from '../context';
import { pageRequest } from '../toolkit/connection';
import { requireCursorOf } from '../toolkit/cursors';
import { OptionalArg, RequiredArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { eventListOf, EventView, OF_TYPES } from './event.type';

interface EventsArgs {
  readonly accountId: string;
  readonly after?: string | null;
  readonly types?: readonly string[] | null;
}

@Resolver()
export class EventSubscription {
  @Subscription(() => EventView, {
    description:
      "An account's events as they happen, in order, over graphql-ws. It ends when the key or the token does.",
    subscribe: follow,
  })
  @Needs('READ')
  events(
    @Root() event: StoredEvent,
    @RequiredArg('accountId', () => ID, 'The account.') _accountId: string,
    @OptionalArg(
      'after',
      () => String,
      "An event's cursor, to resume from with nothing missed. From now on unless given.",
    )
    _after: EventsArgs['after'],
    @OptionalArg('types', () => [String], OF_TYPES) _types: EventsArgs['types'],
  ): EventView {
    return new EventView(event);
  }
}

async function follow({
  args: { accountId, after, types },
  context,
}: SubscribeResolverData<unknown, EventsArgs, SubscriptionContext>): Promise<AsyncIterable<StoredEvent>> {
  const { feed } = context.services;
  requireEventTypes(types);
  if (!(await AccountView.byId(context, accountId))) throw new Rejection('NOT_FOUND', notFound('account').message);
  requireCursorOf(eventListOf(accountId), after);
  const [position, ...rest] = pageRequest({ after }).after ?? [await feed.lastPosition(accountId)];
  if (typeof position !== 'number' || rest.length > 0) throw new CursorError();
  return ofTypes(feed.follow(accountId, position, context.ended), types);
}

async function* ofTypes(events: AsyncIterable<StoredEvent>, types: EventsArgs['types']): AsyncGenerator<StoredEvent> {
  for await (const event of events) if (types?.includes(event.type) ?? true) yield event;
}
