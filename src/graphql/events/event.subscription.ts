import { ID, Resolver, Root, type SubscribeResolverData, Subscription } from 'type-graphql';
import { Rejection } from '../../services/errors';
import { requireEventTypes } from '../../services/events/event-types';
import { CursorError, type StoredEvent } from '../../services/reading/listings';
import { notFound } from '../../values/input';
import { AccountView } from '../accounts/account.type';
import type { SubscriptionContext } from '../context';
import { pageRequest } from '../toolkit/connection';
import { requireCursorOf } from '../toolkit/cursors';
import { OptionalArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { eventListOf, EventView, FEED, OF_TYPES } from './event.type';

interface EventsArgs {
  readonly accountId?: string | null;
  readonly after?: string | null;
  readonly types?: readonly string[] | null;
}

@Resolver()
export class EventSubscription {
  @Subscription(() => EventView, {
    description:
      "Events as they happen, each account's in order, over graphql-ws. It ends when the key or the token does. A line's user hears only of its own line, and sees `id`, `type` and `occurredAt`.",
    subscribe: follow,
  })
  @Needs('READ')
  events(
    @Root() event: StoredEvent,
    @OptionalArg('accountId', () => ID, 'One account. Every account in reach unless given.')
    _accountId: EventsArgs['accountId'],
    @OptionalArg(
      'after',
      () => String,
      "To resume with nothing missed: an event's `cursor` or, without `accountId`, its `feedCursor`. From now on unless given.",
    )
    _after: EventsArgs['after'],
    @OptionalArg('types', () => [String], OF_TYPES) _types: EventsArgs['types'],
  ): EventView {
    return new EventView(event);
  }
}

async function follow({
  args: { accountId = null, after, types },
  context,
}: SubscribeResolverData<unknown, EventsArgs, SubscriptionContext>): Promise<AsyncIterable<StoredEvent>> {
  const { feed } = context.services;
  requireEventTypes(types);
  if (accountId !== null && !(await AccountView.byId(context, accountId)))
    throw new Rejection('NOT_FOUND', notFound('account').message);
  requireCursorOf(accountId === null ? FEED : eventListOf(accountId), after);
  const key =
    pageRequest({ after }).after ??
    (accountId === null ? await feed.endOfFeed() : [await feed.lastPosition(accountId)]);
  if (key.map((part) => typeof part).join() !== (accountId === null ? 'number,string,number' : 'number'))
    throw new CursorError();
  if (after) await feed.requireNoneMissed(context.caller, accountId, key, types);
  return ofTypes(feed.follow(context.caller, accountId, key, context.ended), types);
}

async function* ofTypes(events: AsyncIterable<StoredEvent>, types: EventsArgs['types']): AsyncGenerator<StoredEvent> {
  for await (const event of events) if (types?.includes(event.type) ?? true) yield event;
}
