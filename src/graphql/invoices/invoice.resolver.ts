import { Args, ArgsType, Ctx, ID, ObjectType, Query, Resolver, Root } from 'type-graphql';
import type { Recap } from '../../book/ledger-rows';
import { runningBills } from '../../rules/insights/remembered';
import { type Bill, type BillItem, mergeRecaps } from '../../rules/invoicing/bills';
import { invoiceListing, paymentListing } from '../../services/reading/listings';
import type { Period } from '../../values/calendar';
import { type Price, type Priced, totalling } from '../../values/vat';
import { mapEach } from '../../values/work';
import { AccountView } from '../accounts/account.type';
import { ChargeConnection, ChargeView } from '../answers/charge.type';
import { PriceView } from '../answers/money.type';
import type { Context } from '../context';
import { type Connection, PageArgs, pageFromLong, pageIn } from '../toolkit/connection';
import { Adds, Required, RequiredArg, WithDefault } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { YearMonth } from '../toolkit/scalars';
import { OncePerRequest, type VisibleAccount } from '../visible-account';
import { InvoicesArgs, invoiceFilterOf } from './all-invoices.resolver';
import {
  InvoiceConnection,
  InvoiceView,
  PaymentConnection,
  PaymentView,
  RecapConnection,
  RecapRowView,
} from './invoice.type';

@ArgsType()
class PaymentsArgs extends PageArgs {
  @WithDefault(() => Boolean, false, 'Reverses the order.') newestFirst!: boolean;
}

@ObjectType('BillEstimate', {
  description: "What a period's invoices will come to if nothing more happens, from the same code that issues them.",
})
class BillEstimateView {
  @Required(() => YearMonth, 'The present period.') readonly period: Period;
  @Required(() => PriceView, 'Of all its invoices together.') readonly total: PriceView;
  private rows?: Promise<Recap[]>;
  private allItems?: Promise<{ item: Priced<BillItem> }[]>;

  constructor(
    private readonly visible: VisibleAccount,
    private readonly bills: readonly Bill[],
    total: Price,
  ) {
    this.period = visible.state.period;
    this.total = visible.price(total);
  }

  @Required(() => RecapConnection, 'A row for each line, and one with no number for what is shared.')
  async recap(@Args(() => PageArgs) page: PageArgs): Promise<Connection<RecapRowView>> {
    const rows = (this.rows ??= this.visible.run(mergeRecaps(this.bills)));
    return pageFromLong(this.visible.context, rows, page, (row) => new RecapRowView(this.visible, row));
  }

  @Required(() => ChargeConnection, 'The items so far, invoice by invoice.')
  async items(@Args(() => PageArgs) page: PageArgs): Promise<Connection<ChargeView>> {
    const { context, state } = this.visible;
    const items = (this.allItems ??= this.visible.run(
      mapEach(
        this.bills.flatMap((bill) => bill.items),
        (item) => ({ item }),
      ),
    ));
    return pageFromLong(
      context,
      items,
      page,
      ({ item }) => new ChargeView(context, item, item.price, state.account.currency, item.chargeId),
    );
  }
}

const estimates = new OncePerRequest<Promise<BillEstimateView>>();

@Resolver(() => AccountView)
export class InvoiceResolver {
  @Query(() => InvoiceView, { nullable: true, description: 'An invoice, or null where there is none in reach.' })
  @Needs('READ')
  invoice(
    @RequiredArg('id', () => ID, "The invoice's id.") id: string,
    @Ctx() context: Context,
  ): Promise<InvoiceView | null> {
    return InvoiceView.byId(context, id);
  }

  @Adds(() => InvoiceConnection, 'Newest first.')
  async invoices(
    @Root() { visible, id }: AccountView,
    @Args(() => InvoicesArgs) args: InvoicesArgs,
  ): Promise<Connection<InvoiceView>> {
    const listing = invoiceListing(id, await invoiceFilterOf(visible.context, args));
    return pageIn(visible.context, listing, args, (invoice) => new InvoiceView(visible, invoice));
  }

  @Adds(() => PaymentConnection, 'All that settled its invoices or moved its credit, oldest first.')
  payments(
    @Root() { visible, id }: AccountView,
    @Args(() => PaymentsArgs) args: PaymentsArgs,
  ): Promise<Connection<PaymentView>> {
    const listing = { ...paymentListing(id), newestFirst: args.newestFirst };
    return pageIn(visible.context, listing, args, (payment) => new PaymentView(visible, payment));
  }

  @Adds(() => BillEstimateView, "What this period's invoices will come to if nothing more happens.", 'nullable')
  currentBill(@Root() { visible }: AccountView): Promise<BillEstimateView> {
    return estimates.of(visible, '', async () => {
      const bills = await visible.run(runningBills(visible.state));
      return new BillEstimateView(visible, bills, await visible.run(totalling(bills.map(({ total }) => total))));
    });
  }
}
