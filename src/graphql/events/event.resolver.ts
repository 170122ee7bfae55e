import { Args, Resolver, Root } from 'type-graphql';
import { eventListing } from '../../store/listings';
import { AccountView } from '../accounts/account.type';
import { type Connection, PageArgs, pageIn } from '../toolkit/connection';
import { Adds, OptionalArg } from '../toolkit/fields';
import { EventConnection, EventView } from './event.type';

@Resolver(() => AccountView)
export class EventResolver {
  @Adds(() => EventConnection, 'Oldest first. Resuming from a cursor misses nothing.')
  events(
    @Root() { sight, id }: AccountView,
    @OptionalArg('types', () => [String], 'Only those of these types.') types: string[] | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Connection<EventView>> {
    return pageIn(sight.context, sight.isWhole ? eventListing(id, types) : null, page, (event) => new EventView(event));
  }
}
