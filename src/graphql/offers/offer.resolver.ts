import { Args, ArgsType, Ctx, ID, Query, Resolver } from 'type-graphql';
import type { OfferStatus } from '../../rules/offers/offer';
import { offerListing } from '../../services/reading/listings';
import type { Context } from '../context';
import { type Connection, PageArgs, pageIn } from '../toolkit/connection';
import { Nullable, RequiredArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { OfferConnection, OfferStatusEnum, OfferView } from './offer.type';

@ArgsType()
class OffersArgs extends PageArgs {
  @Nullable(() => ID, "Only this account's.") accountId?: string | null;
  @Nullable(() => OfferStatusEnum, 'Only those that stand so.') status?: OfferStatus | null;
}

@Resolver(() => OfferView)
export class OfferResolver {
  @Query(() => OfferView, { nullable: true, description: 'An offer, or null where there is none in reach.' })
  @Needs('READ')
  offer(@RequiredArg('id', () => ID, 'Its id.') id: string, @Ctx() context: Context): Promise<OfferView | null> {
    return OfferView.byId(context, id);
  }

  @Query(() => OfferConnection, {
    description:
      "Those of the accounts in reach, newest first. An offer to a prospect is seen by its author and the operator's administrators only.",
  })
  @Needs('READ')
  async offers(@Args(() => OffersArgs) args: OffersArgs, @Ctx() context: Context): Promise<Connection<OfferView>> {
    const now = await context.reader.now();
    const listing = offerListing(context.caller, { accountId: args.accountId, status: args.status, now });
    return pageIn(context, listing, args, (offer) => new OfferView(context, offer, now));
  }
}
