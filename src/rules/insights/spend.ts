import type { AccountState } from '../../book/account-state';
import { isTeam } from '../../book/contracts';
import type { InvoiceItem } from '../../book/ledger-rows';
import type { Charge } from '../../book/outcome';
import type { Period } from '../../values/calendar';
import { groupBy } from '../../values/grouping';
import { type Price, totalOf } from '../../values/vat';
import { billsOf } from '../invoicing/bills';

export type SpendDimension = 'TEAM' | 'LINE' | 'COST_CENTRE' | 'CHARGE_KIND' | 'USAGE_CLASS';

/** Some of a period's spend. The key is a contract's or a line's id, a cost centre, a kind of charge or a class of usage. */
export interface SpendCell extends Price {
  readonly period: Period;
  readonly key: string | null;
}

export interface SpendPoint {
  readonly period: Period;
  readonly total: Price;
}

export interface SpendSeries {
  /** Null for what has no team, line or cost centre. */
  readonly key: string | null;
  readonly isCreditNotes: boolean;
  readonly total: Price;
  readonly points: readonly SpendPoint[];
}

export type RunningItem = Price &
  Pick<Charge, 'period' | 'contractId' | 'lineId' | 'kind'> &
  Pick<InvoiceItem, 'costCentre' | 'usageClass'>;

/** Only the items that have all of these values. */
export type SpendFilter = Partial<Readonly<Record<(typeof FIELD_OF)[SpendDimension], string>>>;

export const FIELD_OF = {
  TEAM: 'contractId',
  LINE: 'lineId',
  COST_CENTRE: 'costCentre',
  CHARGE_KIND: 'kind',
  USAGE_CLASS: 'usageClass',
} as const satisfies Record<SpendDimension, keyof RunningItem>;

export function spendFilterOf(
  asked?: Partial<Record<'teamId' | 'lineId' | 'costCentre' | 'chargeKind' | 'usageClass', string | null>> | null,
): SpendFilter {
  const { teamId, lineId, costCentre, chargeKind, usageClass } = asked ?? {};
  const given = { contractId: teamId, lineId, costCentre: costCentre?.trim(), kind: chargeKind, usageClass };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value != null));
}

/** The items of a period that is not invoiced yet, each under the period of its invoice. */
export function runningItems(state: AccountState, period: Period): RunningItem[] {
  // Only a parked account has a second open period, and what arose before it belongs to the first.
  const isFirstOpen = period === state.account.openPeriod;
  return billsOf(state, period).flatMap(({ items, recap }) => {
    const costCentres = new Map(recap.map((row) => [row.lineId, row.costCentre]));
    return items
      .filter((item) => isFirstOpen || item.period === period)
      .map(({ contractId, lineId, kind, price, usageClass = null }) => ({
        ...price,
        period,
        contractId,
        lineId,
        kind,
        usageClass,
        costCentre: costCentres.get(lineId) ?? null,
      }));
  });
}

/** A point for every period, the empty ones too. */
export function pointsOf(cells: readonly Omit<SpendCell, 'key'>[], periods: readonly Period[]): SpendPoint[] {
  const byPeriod = groupBy(cells, ({ period }) => period);
  return periods.map((period) => ({ period, total: totalOf(byPeriod.get(period) ?? []) }));
}

/**
 * The largest first. A credit note on an amount has no team, line or kind: such notes are a series of their own, the
 * last, with which the series add up to each month's total.
 */
export function seriesOf(
  state: AccountState,
  dimension: SpendDimension,
  { charged, credited }: Record<'charged' | 'credited', readonly SpendCell[]>,
  periods: readonly Period[],
): SpendSeries[] {
  const keyOf = ({ key }: SpendCell): string | null => {
    if (dimension !== 'TEAM' || key === null) return key;
    const contract = state.book.contracts.get(key);
    return contract && isTeam(contract) ? key : null;
  };
  const series = (key: string | null, cells: readonly SpendCell[], isCreditNotes = false): SpendSeries => ({
    key,
    isCreditNotes,
    total: totalOf(cells),
    // Only the series on the page that was asked for need theirs.
    get points() {
      return pointsOf(cells, periods);
    },
  });
  const largestFirst = [...groupBy(charged, keyOf)]
    .map(([key, cells]) => series(key, cells))
    .sort(
      (one, other) => other.total.gross.comparedTo(one.total.gross) || ((one.key ?? '') < (other.key ?? '') ? -1 : 1),
    );
  return credited.length > 0 ? [...largestFirst, series(null, credited, true)] : largestFirst;
}
