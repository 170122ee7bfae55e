import { Int, ObjectType } from 'type-graphql';
import type { ChargeKind } from '../../book/outcome';
import { type BeforeAndAfter, type ForecastItem, type ForecastMonth, totalsOf } from '../../rules/insights/forecast';
import type { Period } from '../../values/calendar';
import type { Currency } from '../../values/money';
import { priceLess } from '../../values/vat';
import type { Context } from '../context';
import { Nullable, Required } from '../toolkit/fields';
import { YearMonth } from '../toolkit/scalars';
import { ChargeKindEnum } from './charge.type';
import { ClauseView } from './clause.type';
import { PriceView } from './money.type';

@ObjectType({ description: 'Two amounts that are set side by side.' })
abstract class Compared {
  @Required(() => PriceView, 'Without the request.') readonly before: PriceView;
  @Required(() => PriceView, 'With the request.') readonly after: PriceView;
  @Required(() => PriceView, '`after` less `before`: below zero where the request saves.')
  readonly difference: PriceView;

  constructor({ before, after }: BeforeAndAfter, currency: Currency) {
    this.before = new PriceView(before, currency);
    this.after = new PriceView(after, currency);
    this.difference = new PriceView(priceLess(after, before), currency);
  }
}

@ObjectType('ForecastItem', { description: "A month's invoice items that read alike, taken together." })
class ForecastItemView extends Compared {
  @Required(() => ChargeKindEnum, 'What they are for.') readonly kind: ChargeKind;
  @Required(() => String, 'As the invoice words it.') readonly description: string;
  @Required(() => Int, 'How many there are with the request. Zero where it does away with them.')
  readonly count: number;
  @Nullable(() => ClauseView, 'The article that imposes them. Null where the price list alone does.')
  readonly clause: ClauseView | null;

  constructor({ language }: Context, item: ForecastItem, currency: Currency) {
    super(item, currency);
    this.kind = item.kind;
    this.description = item.description[language];
    this.count = item.count;
    this.clause = ClauseView.of(item.clause, language);
  }
}

@ObjectType('ForecastMonth', {
  description: "All the account's invoices for one period, without the request and with it.",
})
class ForecastMonthView extends Compared {
  @Required(() => YearMonth, 'The period that they bill. They are issued on the 1st after it.') readonly period: Period;

  constructor(
    private readonly context: Context,
    private readonly month: ForecastMonth,
    private readonly currency: Currency,
  ) {
    super(month, currency);
    this.period = month.period;
  }

  @Required(() => [ForecastItemView], 'What the totals are made of, in the order of an invoice.')
  get items(): ForecastItemView[] {
    this.context.countItems(this.month.items.length);
    return this.month.items.map((item) => new ForecastItemView(this.context, item, this.currency));
  }
}

@ObjectType('Forecast', {
  description:
    'The invoices that will be issued if nothing else is asked and nothing more is used. Its amounts are the sums of all its months.',
})
export class ForecastView extends Compared {
  @Required(() => [ForecastMonthView], 'From the current period on.') readonly months: ForecastMonthView[];

  constructor(context: Context, months: readonly ForecastMonth[], currency: Currency) {
    super(totalsOf(months), currency);
    context.countItems(months.length);
    this.months = months.map((month) => new ForecastMonthView(context, month, currency));
  }
}
