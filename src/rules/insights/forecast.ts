import { CHARGE_KINDS, type Charge, type ChargeKind } from '../../book/outcome';
import type { Period } from '../../values/calendar';
import type { Clause } from '../../values/clause';
import { groupBy } from '../../values/grouping';
import type { Text } from '../../values/text';
import { type Price, totalOf } from '../../values/vat';

export const LONGEST_FORECAST = 36;

/** All the items of the invoices that close one period. */
export interface InvoicedMonth {
  readonly period: Period;
  readonly items: readonly (Charge & Price)[];
}

export interface BeforeAndAfter {
  readonly before: Price;
  readonly after: Price;
}

/** A month's items that read alike, taken together. */
export interface ForecastItem extends BeforeAndAfter {
  readonly kind: ChargeKind;
  readonly description: Text;
  readonly clause: Clause | null;
  /** How many there are with the request. */
  readonly count: number;
}

export interface ForecastMonth extends BeforeAndAfter {
  readonly period: Period;
  readonly items: readonly ForecastItem[];
}

/** BILL-22: one period's invoices without a request, set beside those with it. */
export function compareMonths(before: InvoicedMonth['items'], after: InvoicedMonth): ForecastMonth {
  const keyOf = ({ kind, description, clause }: Charge): string =>
    [kind, description.en, clause?.terms, clause?.article].join('\n');
  const [without, withIt] = [groupBy(before, keyOf), groupBy(after.items, keyOf)];
  const items = [...new Map([...withIt, ...without])].flatMap(([key, [first]]): ForecastItem[] => {
    const [was, is] = [without.get(key) ?? [], withIt.get(key) ?? []];
    if (!first) return [];
    const { kind, description, clause } = first;
    return [{ kind, description, clause, count: is.length, before: totalOf(was), after: totalOf(is) }];
  });
  items.sort((one, other) => CHARGE_KINDS.indexOf(one.kind) - CHARGE_KINDS.indexOf(other.kind));
  return { period: after.period, items, ...totalsOf(items) };
}

export function totalsOf(parts: readonly BeforeAndAfter[]): BeforeAndAfter {
  return { before: totalOf(parts.map(({ before }) => before)), after: totalOf(parts.map(({ after }) => after)) };
}
