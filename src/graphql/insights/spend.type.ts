import { ID, InputType, ObjectType } from 'type-graphql';
import { CHARGE_KINDS, type ChargeKind } from '../../book/outcome';
import type { UsageClass } from '../../book/usage-rows';
import type { SpendDimension, SpendSeries } from '../../rules/insights/spend';
import { labelOf } from '../../rules/insights/spend-label';
import type { MonthlySpend } from '../../services/insights/spend-report';
import type { Period } from '../../values/calendar';
import { ChargeKindEnum } from '../answers/charge.type';
import { PriceView } from '../answers/money.type';
import { TeamView } from '../contracts/contract.type';
import { LineView } from '../lines/line.type';
import { connectionType } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { YearMonth } from '../toolkit/scalars';
import { UsageClassEnum } from '../usage/usage.type';
import type { VisibleAccount } from '../visible-account';

export const SpendDimensionEnum = enumOf<SpendDimension>('SpendDimension', 'What spend is broken down by.', {
  TEAM: 'A series for each team, and one for all that is outside teams.',
  LINE: 'A series for each line, and one for what lines share.',
  COST_CENTRE: 'A series for each cost centre (mjesto troška), as it was when invoiced, and one for what has none.',
  CHARGE_KIND: 'A series for each kind of charge.',
  USAGE_CLASS: 'A series for each class of usage, such as roaming, and one for all that is not usage.',
});

@InputType('SpendFilter', { description: 'Only the items that have all that is given.' })
export class SpendFilterInput {
  @Nullable(() => ID, 'Of this team.') teamId?: string | null;
  @Nullable(() => ID, 'Of this line.') lineId?: string | null;
  @Nullable(() => String, 'Of this cost centre, as it was when invoiced.') costCentre?: string | null;
  @Nullable(() => ChargeKindEnum, 'Of this kind.') chargeKind?: ChargeKind | null;
  @Nullable(() => UsageClassEnum, 'For usage of this class.') usageClass?: UsageClass | null;
}

@ObjectType('MonthlySpend', { description: "One period's invoices together, with the late usage that they bill." })
export class MonthlySpendView {
  @Required(() => YearMonth, 'The period.') readonly period: Period;
  @Required(() => Boolean, 'Not invoiced yet: the figures are those of the current bill.') readonly isEstimate: boolean;
  @Required(() => PriceView, 'What its invoices come to.') readonly charged: PriceView;
  @Required(() => PriceView, 'The credit notes on those invoices, whenever issued. Zero or below.')
  readonly credited: PriceView;
  @Required(() => PriceView, 'The two together.') readonly total: PriceView;

  constructor(visible: VisibleAccount, month: MonthlySpend) {
    this.period = month.period;
    this.isEstimate = month.isEstimate;
    this.charged = visible.price(month.charged);
    this.credited = visible.price(month.credited);
    this.total = visible.price(month.total);
  }
}

@ObjectType('SpendPoint', { description: 'What a series comes to in one period.' })
class SpendPointView {
  @Required(() => YearMonth, 'The period.') period!: Period;
  @Required(() => PriceView, 'Zero where there was nothing.') total!: PriceView;
}

@ObjectType('SpendSeries', {
  description: 'The spend of one team, line, cost centre, kind of charge or class of usage, month by month.',
})
export class SpendSeriesView {
  @Nullable(() => TeamView, "By `TEAM`: the team, while it is the account's.") readonly team: TeamView | null;
  @Nullable(() => LineView, 'By `LINE`: the line.') readonly line: LineView | null;
  @Nullable(() => String, 'By `COST_CENTRE`: the cost centre.') readonly costCentre: string | null;
  @Nullable(() => ChargeKindEnum, 'By `CHARGE_KIND`: the kind.') readonly chargeKind: ChargeKind | null;
  @Nullable(() => UsageClassEnum, 'By `USAGE_CLASS`: the class.') readonly usageClass: UsageClass | null;
  @Required(
    () => Boolean,
    "It holds the credit notes that name no items, and is below zero. A credited item lowers that item's own series.",
  )
  readonly isCreditNotes: boolean;
  @Required(() => PriceView, 'Of all the months together.') readonly total: PriceView;

  constructor(
    private readonly visible: VisibleAccount,
    private readonly by: SpendDimension,
    private readonly series: SpendSeries,
  ) {
    const { key } = series;
    this.team = by === 'TEAM' && key && visible.state.owns(key) ? new TeamView(visible, key) : null;
    this.line = by === 'LINE' && key ? new LineView(visible, key) : null;
    this.costCentre = by === 'COST_CENTRE' ? key : null;
    this.chargeKind = by === 'CHARGE_KIND' ? (CHARGE_KINDS.find((kind) => kind === key) ?? null) : null;
    this.usageClass = by === 'USAGE_CLASS' ? (key as UsageClass | null) : null;
    this.isCreditNotes = series.isCreditNotes;
    this.total = visible.price(series.total);
  }

  @Required(
    () => String,
    "For a legend: a team's name, a line's label or number, a cost centre, a kind of charge or a class of usage.",
  )
  get label(): string {
    return this.visible.say(labelOf(this.visible.state, this.by, this.series));
  }

  @Required(() => [SpendPointView], 'One for each month of the report, oldest first.')
  async points(): Promise<SpendPointView[]> {
    const points = await this.visible.run(this.series.points());
    this.visible.context.countItems(points.length);
    return points.map(({ period, total }) => ({ period, total: this.visible.price(total) }));
  }
}

export const SpendSeriesConnection = connectionType('SpendSeries', () => SpendSeriesView);
