import { Args, ArgsType, Ctx, Query, Resolver } from 'type-graphql';
import type { ReceiptStatus } from '../../rules/receipts/receipt';
import { receiptListing } from '../../services/reading/listings';
import type { Context } from '../context';
import { type Connection, PageArgs, pageIn } from '../toolkit/connection';
import { Nullable } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { ReceiptConnection, ReceiptStatusEnum, ReceiptView } from './receipt.type';

@ArgsType()
class ReceiptsArgs extends PageArgs {
  @Nullable(() => ReceiptStatusEnum, 'Only those that stand so.') status?: ReceiptStatus | null;
}

@Resolver(() => ReceiptView)
export class ReceiptResolver {
  @Query(() => ReceiptConnection, {
    description:
      'Those of the accounts in reach, the latest day first. Only a caller that reaches the whole operator sees those without an account. Needs MANAGE_BILLING.',
  })
  @Needs('MANAGE_BILLING')
  receipts(@Args(() => ReceiptsArgs) args: ReceiptsArgs, @Ctx() context: Context): Promise<Connection<ReceiptView>> {
    const listing = receiptListing(context.caller, args.status);
    return pageIn(context, listing, args, (receipt) => new ReceiptView(context, receipt));
  }
}
