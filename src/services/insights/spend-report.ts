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
import { addPeriods, type Period, periodsBetween, periodsThrough } from '../../values/calendar';
import { type Price, totalOf } from '../../values/vat';
import { flatMapEach } from '../../values/work';
import type { Core } from '../core';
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
  private creditsWithoutItems?: Promise<SpendCell[]>;
  private monthly?: Promise<MonthlySpend[]>;
  private readonly breakdowns = new Map<string, Promise<SpendSeries[]>>();

  constructor(
    private readonly core: Core,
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
    return (this.monthly ??= this.core.pace.oneAtATime(() => this.sumMonths()));
  }

  series(dimension: SpendDimension, filter: SpendFilter = {}): Promise<SpendSeries[]> {
    const key = dimension + JSON.stringify(filter);
    // Shared only while it is under way, as a request may ask for hundreds, each with a series for every line.
    const series =
      this.breakdowns.get(key) ??
      this.core.pace.oneAtATime(() => this.sumSeries(dimension, filter)).finally(() => this.breakdowns.delete(key));
    this.breakdowns.set(key, series);
    return series;
  }

  private async sumSeries(dimension: SpendDimension, filter: SpendFilter): Promise<SpendSeries[]> {
    const [{ database: db, pace }, { state, closed }] = [this.core, this];
    const fields = Object.values(FIELD_OF).filter((field) => field in filter);
    const running = flatMapEach(await this.runningItems(), (item): SpendCell[] => {
      const { net, vat, gross, period } = item;
      const isWanted = fields.every((field) => item[field] === filter[field]);
      return isWanted ? [{ net, vat, gross, period, key: item[FIELD_OF[dimension]] }] : [];
    });
    const charged = (await itemSpend(db, state.accountId, closed, dimension, filter)).concat(await pace.run(running));
    const credited =
      fields.length > 0
        ? []
        : await (this.creditsWithoutItems ??= creditedSpend(db, state.accountId, closed, 'WITHOUT_ITEMS'));
    return pace.run(seriesOf(state, dimension, { charged, credited }, this.periods));
  }

  private async sumMonths(): Promise<MonthlySpend[]> {
    const { database: db, pace } = this.core;
    const cells = [...(await invoicedSpend(db, this.state.accountId, this.closed)), ...(await this.runningItems())];
    const credits = await creditedSpend(db, this.state.accountId, this.closed, 'ALL');
    return (await pace.run(pointsOf(cells, this.periods))).map(({ period, total: charged }) => {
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

  private async runningItems(): Promise<RunningItem[]> {
    let items: RunningItem[] = [];
    for (const period of this.periods.slice(this.closed.length))
      items = items.concat(await this.core.pace.run(runningItems(this.state, period)));
    return items;
  }
}
