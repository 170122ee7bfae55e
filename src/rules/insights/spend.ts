import type { AccountState } from '../../book/account-state';
import { isTeam } from '../../book/contracts';
import type { InvoiceItem } from '../../book/ledger-rows';
import type { Charge } from '../../book/outcome';
import type { Period } from '../../values/calendar';
import { type Price, totalling } from '../../values/vat';
import { forEach, groupEach, sorted, type Work } from '../../values/work';
import { Remembered, runningBills } from './remembered';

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
  readonly points: () => Work<SpendPoint[]>;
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

const rememberedItems = new Remembered<readonly RunningItem[]>(2);

export function spendFilterOf(
  asked?: Partial<Record<'teamId' | 'lineId' | 'costCentre' | 'chargeKind' | 'usageClass', string | null>> | null,
): SpendFilter {
  const { teamId, lineId, costCentre, chargeKind, usageClass } = asked ?? {};
  const given = { contractId: teamId, lineId, costCentre: costCentre?.trim(), kind: chargeKind, usageClass };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value != null));
}

/** The items of a period that is not invoiced yet, each under the period of its invoice. */
export function runningItems(state: AccountState, period: Period): Work<readonly RunningItem[]> {
  return rememberedItems.of(state, period, () => itemsOfBills(state, period));
}

function* itemsOfBills(state: AccountState, period: Period): Work<RunningItem[]> {
  // Only a parked account has a second open period, and what arose before it belongs to the first.
  const isFirstOpen = period === state.account.openPeriod;
  const running: RunningItem[] = [];
  for (const { items, recap } of yield* runningBills(state, period)) {
    const costCentres = new Map(recap.map((row) => [row.lineId, row.costCentre]));
    yield* forEach(
      items,
      ({ contractId, lineId, kind, price: { net, vat, gross }, usageClass = null, period: own }) => {
        const costCentre = costCentres.get(lineId) ?? null;
        if (isFirstOpen || own === period)
          running.push({ net, vat, gross, period, contractId, lineId, kind, usageClass, costCentre });
      },
    );
  }
  return running;
}

/** A point for every period, the empty ones too. */
export function* pointsOf(cells: readonly Omit<SpendCell, 'key'>[], periods: readonly Period[]): Work<SpendPoint[]> {
  const byPeriod = yield* groupEach(cells, ({ period }) => period);
  const points: SpendPoint[] = [];
  for (const period of periods) points.push({ period, total: yield* totalling(byPeriod.get(period) ?? []) });
  return points;
}

/**
 * The largest first. A credit note on an amount has no team, line or kind: such notes are a series of their own, the
 * last, with which the series add up to each month's total.
 */
export function* seriesOf(
  state: AccountState,
  dimension: SpendDimension,
  { charged, credited }: Record<'charged' | 'credited', readonly SpendCell[]>,
  periods: readonly Period[],
): Work<SpendSeries[]> {
  const keyOf = ({ key }: SpendCell): string | null => {
    if (dimension !== 'TEAM' || key === null) return key;
    const contract = state.book.contracts.get(key);
    return contract && isTeam(contract) ? key : null;
  };
  const all: SpendSeries[] = [];
  for (const [key, cells] of yield* groupEach(charged, keyOf)) {
    all.push(yield* oneSeries(key, cells, periods));
    yield;
  }
  const largestFirst = yield* sorted(
    all,
    (one, other) => other.total.gross.comparedTo(one.total.gross) || ((one.key ?? '') < (other.key ?? '') ? -1 : 1),
  );
  if (credited.length === 0) return largestFirst;
  return [...largestFirst, { ...(yield* oneSeries(null, credited, periods)), isCreditNotes: true }];
}

function* oneSeries(key: string | null, cells: readonly SpendCell[], periods: readonly Period[]): Work<SpendSeries> {
  // Only the series on the page that was asked for need their points.
  return { key, isCreditNotes: false, total: yield* totalling(cells), points: () => pointsOf(cells, periods) };
}
