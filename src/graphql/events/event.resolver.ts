import { Args, ArgsType, Ctx, ID, Query, Resolver, Root } from 'type-graphql';
import { idsAbout } from '../../rules/insights/audit-trail';
import { requireEventTypes } from '../../services/events/event-types';
import { eventListing, feedListing } from '../../services/reading/listings';
import { addDays } from '../../values/calendar';
import { AccountView } from '../accounts/account.type';
import type { Context } from '../context';
import { type Connection, PageArgs, pageIn, pageRequest } from '../toolkit/connection';
import { Adds, Nullable, WithDefault } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { Day } from '../toolkit/scalars';
import { EventConnection, EventView, OF_TYPES } from './event.type';

@ArgsType()
class FeedArgs extends PageArgs {
  @Nullable(() => [String], OF_TYPES) types?: string[] | null;
}

@ArgsType()
class TrailArgs extends FeedArgs {
  @Nullable(() => ID, 'Only those about this line, team, contract, invoice or offer.') about?: string | null;
  @Nullable(() => ID, 'Only what this actor did.') actorId?: string | null;
  @Nullable(() => Day, 'From this day on.') from?: string | null;
  @Nullable(() => Day, 'Up to and including this day.') through?: string | null;
  @WithDefault(() => Boolean, false, 'Reverses the order.') newestFirst!: boolean;
}

@Resolver(() => AccountView)
export class EventResolver {
  @Adds(() => EventConnection, 'Its audit trail. Oldest first, resuming from a cursor misses nothing.')
  async events(
    @Root() { visible, id }: AccountView,
    @Args(() => TrailArgs) args: TrailArgs,
  ): Promise<Connection<EventView>> {
    const { state, context } = visible;
    const { types, about, actorId, from, through, newestFirst } = args;
    requireEventTypes(types);
    const listing = eventListing(id, {
      types,
      actorId,
      newestFirst,
      naming: about == null ? null : idsAbout(state, about),
      from: from ? state.calendar.startOf(from) : null,
      until: through ? state.calendar.startOf(addDays(through, 1)) : null,
    });
    const page = await pageIn(context, listing, args, (event) => new EventView(event));
    // The other filters are for looking things up, and what was pruned may not have met them.
    if (!newestFirst && (about ?? actorId ?? from ?? through) == null)
      await context.services.feed.requireNoneMissed(context.caller, id, pageRequest(args).after, types);
    return page;
  }
}

@Resolver()
export class FeedResolver {
  @Query(() => EventConnection, {
    description:
      "Of every account in reach, each account's in order. A reader that keeps its last cursor misses none and sees none twice.",
  })
  @Needs('READ')
  async events(@Args(() => FeedArgs) args: FeedArgs, @Ctx() context: Context): Promise<Connection<EventView>> {
    requireEventTypes(args.types);
    const isGrowing = await context.services.feed.publish();
    const page = await pageIn(context, feedListing(context.caller, args), args, (event) => new EventView(event));
    await context.services.feed.requireNoneMissed(context.caller, null, pageRequest(args).after, args.types);
    page.isGrowing = isGrowing;
    return page;
  }
}
