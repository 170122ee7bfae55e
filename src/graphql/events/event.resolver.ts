import { Args, Resolver, Root } from 'type-graphql';
import { requireEventTypes } from '../../services/events/event-types';
import { eventListing } from '../../services/reading/listings';
import { AccountView } from '../accounts/account.type';
import { type Connection, PageArgs, pageIn } from '../toolkit/connection';
import { Adds, OptionalArg } from '../toolkit/fields';
import { EventConnection, EventView, OF_TYPES } from './event.type';

@Resolver(() => AccountView)
export class EventResolver {
  @Adds(() => EventConnection, 'Oldest first. Resuming from a cursor misses nothing.')
  events(
    @Root() { visible, id }: AccountView,
    @OptionalArg('types', () => [String], OF_TYPES) types: string[] | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Connection<EventView>> {
    requireEventTypes(types);
    return pageIn(visible.context, eventListing(id, types), page, (event) => new EventView(event));
  }
}
