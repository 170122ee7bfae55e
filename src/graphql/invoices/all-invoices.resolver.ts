import { Args, ArgsType, Ctx, Int, Query, Resolver } from 'type-graphql';
import type { Invoice } from '../../book/ledger-rows';
import { allInvoiceListing, type InvoiceFilter } from '../../services/reading/listings';
import type { Period } from '../../values/calendar';
import { withoutInvisibles } from '../../values/pasted-text';
import type { Context } from '../context';
import { type Connection, PageArgs, pageIn } from '../toolkit/connection';
import { Nullable, OptionalArg, RequiredArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { YearMonth } from '../toolkit/scalars';
import { VisibleAccount } from '../visible-account';
import { InvoiceConnection, InvoiceView } from './invoice.type';

/** A number comes again at most once a year and operator. */
const MOST_NAMESAKES = 250;

@ArgsType()
export class InvoicesArgs extends PageArgs {
  @Nullable(() => YearMonth, 'Only those for this period.') period?: Period | null;
  @Nullable(() => Boolean, 'Only those with something due, or only the others.') unpaid?: boolean | null;
  @Nullable(() => Boolean, 'Only those with something due past its day, or only the others.') overdue?: boolean | null;
}

export async function invoiceFilterOf(
  { core, reader }: Context,
  { period, unpaid, overdue }: InvoicesArgs,
): Promise<InvoiceFilter> {
  const now = await reader.now();
  const today = new Map([...core.catalog].map(([code, { calendar }]) => [code, calendar.dayOf(now)]));
  return { period, unpaid, overdue: overdue == null ? null : { is: overdue, today } };
}

@Resolver()
export class AllInvoicesResolver {
  @Query(() => InvoiceConnection, { description: 'Of every account in reach, the last issued first.' })
  @Needs('READ')
  async invoices(
    @Args(() => InvoicesArgs) args: InvoicesArgs,
    @Ctx() context: Context,
  ): Promise<Connection<InvoiceView | null>> {
    const listing = allInvoiceListing(context.caller, await invoiceFilterOf(context, args));
    return pageIn(context, listing, args, (invoice) => viewOf(context, invoice));
  }

  @Query(() => InvoiceView, {
    nullable: true,
    description: 'An invoice by its number, or null where there is none in reach.',
  })
  @Needs('READ')
  async invoiceByNumber(
    @RequiredArg('number', () => String, 'As the invoice has it.') number: string,
    @OptionalArg('year', () => Int, 'Of issue, for a number that comes again each year. The latest unless given.')
    year: number | null | undefined,
    @Ctx() context: Context,
  ): Promise<InvoiceView | null> {
    const listing = allInvoiceListing(context.caller, { number: withoutInvisibles(number).trim() });
    const { entries } = await context.reader.page(listing, { first: MOST_NAMESAKES, after: null });
    const found = entries.find(({ item }) => year == null || item.issuedOn.startsWith(`${year}-`));
    return found ? viewOf(context, found.item) : null;
  }
}

async function viewOf(context: Context, invoice: Invoice): Promise<InvoiceView | null> {
  const visible = await VisibleAccount.of(context, invoice.accountId);
  return visible && new InvoiceView(visible, invoice);
}
