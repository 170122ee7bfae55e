import type { AccountState } from '../../book/account-state';
import {
  FIELD_OF,
  pointsOf,
  type RunningItem,
  runningItems,
  seriesOf,
  type SpendCell,
  type SpendDimension,
  type SpendFilter,
  type SpendSeries,
} from '../../rules/insights/spend';
import { creditedSpend, invoicedSpend, itemSpend } from '../../store/spend';
import type { Sql } from '../../store/sql';
import { addPeriods, type Period, periodsBetween, periodsThrough } from '../../values/calendar';
import { type Price, totalOf } from '../../values/vat';
import { badInput, requireWithin } from '../errors';

export const MOST_MONTHS = 36;

export interface MonthlySpend {
  readonly period: Period;
  readonly isEstimate: boolean;
  readonly charged: Price;
  /** Below zero. */
  readonly credited: Price;
  readonly total: Price;
}

/** An account's spend over some months: the database sums what was invoiced, and the running bill gives the rest. */
export class SpendReport {
  readonly periods: readonly Period[];
  private readonly closed: readonly Period[];
  private running?: RunningItem[];
  private creditsWithoutItems?: Promise<SpendCell[]>;
  private monthly?: Promise<MonthlySpend[]>;
  private readonly breakdowns: Partial<Record<string, Promise<SpendSeries[]>>> = {};

  constructor(
    private readonly db: Sql,
    private readonly state: AccountState,
    months: number,
    through: Period,
  ) {
    requireWithin('months', months, 1, MOST_MONTHS);
    if (periodsBetween(state.period, through) > 0)
      throw badInput(
        `\`through\` may not be after the present period, ${state.period}.`,
        `\`through\` ne smije biti nakon tekućeg razdoblja, ${state.period}.`,
      );
    this.periods = periodsThrough(addPeriods(through, 1 - months), through);
    // By the book, so that a month that closes meanwhile is not counted twice.
    this.closed = this.periods.filter((period) => period < state.account.openPeriod);
  }

  months(): Promise<MonthlySpend[]> {
    return (this.monthly ??= this.sumMonths());
  }

  series(dimension: SpendDimension, filter: SpendFilter = {}): Promise<SpendSeries[]> {
    return (this.breakdowns[dimension + JSON.stringify(filter)] ??= this.sumSeries(dimension, filter));
  }

  private async sumSeries(dimension: SpendDimension, filter: SpendFilter): Promise<SpendSeries[]> {
    const { db, state, closed } = this;
    const fields = Object.values(FIELD_OF).filter((field) => field in filter);
    const running = this.runningItems().filter((item) => fields.every((field) => item[field] === filter[field]));
    const charged = [
      ...(await itemSpend(db, state.accountId, closed, dimension, filter)),
      ...running.map((item) => ({ ...item, key: item[FIELD_OF[dimension]] })),
    ];
    const credited =
      fields.length > 0
        ? []
        : await (this.creditsWithoutItems ??= creditedSpend(db, state.accountId, closed, 'WITHOUT_ITEMS'));
    return seriesOf(state, dimension, { charged, credited }, this.periods);
  }

  private async sumMonths(): Promise<MonthlySpend[]> {
    const cells = [...(await invoicedSpend(this.db, this.state.accountId, this.closed)), ...this.runningItems()];
    const credits = await creditedSpend(this.db, this.state.accountId, this.closed, 'ALL');
    return pointsOf(cells, this.periods).map(({ period, total: charged }) => {
      const credited = totalOf(credits.filter((cell) => cell.period === period));
      return {
        period,
        isEstimate: !this.closed.includes(period),
        charged,
        credited,
        total: totalOf([charged, credited]),
      };
    });
  }

  private runningItems(): RunningItem[] {
    return (this.running ??= this.periods
      .slice(this.closed.length)
      .flatMap((period) => runningItems(this.state, period)));
  }
}
