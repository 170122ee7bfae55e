import { CHARGE_KINDS, type Charge, type ChargeKind } from '../../book/outcome';
import type { Period } from '../../values/calendar';
import type { Clause } from '../../values/clause';
import type { Text } from '../../values/text';
import { type Price, totalling, totalOf } from '../../values/vat';
import { groupEach, type Work } from '../../values/work';

export const LONGEST_FORECAST = 36;

/** The items of a period's invoices that read alike, taken together. */
export interface AlikeItems extends Pick<Charge, 'kind' | 'description' | 'clause'> {
  readonly count: number;
  readonly total: Price;
}

/** What the invoices that close one period hold, by how it reads. */
export interface InvoicedMonth {
  readonly period: Period;
  readonly items: ReadonlyMap<string, AlikeItems>;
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

export function* gatherAlike(items: readonly (Charge & Price)[]): Work<InvoicedMonth['items']> {
  const keyOf = ({ kind, description, clause }: Charge): string =>
    [kind, description.en, clause?.terms, clause?.article].join('\n');
  const gathered = new Map<string, AlikeItems>();
  for (const [key, alike] of yield* groupEach(items, keyOf)) {
    const [first] = alike;
    if (!first) continue;
    const { kind, description, clause } = first;
    gathered.set(key, { kind, description, clause, count: alike.length, total: yield* totalling(alike) });
  }
  return gathered;
}

/** BILL-22: one period's invoices without a request, set beside those with it. */
export function compareMonths(without: InvoicedMonth['items'], after: InvoicedMonth): ForecastMonth {
  const items = [...new Map([...after.items, ...without])].map(([key, { kind, description, clause }]): ForecastItem => {
    const [was, is] = [without.get(key), after.items.get(key)];
    const totalIn = (alike?: AlikeItems): Price => alike?.total ?? totalOf([]);
    return { kind, description, clause, count: is?.count ?? 0, before: totalIn(was), after: totalIn(is) };
  });
  items.sort((one, other) => CHARGE_KINDS.indexOf(one.kind) - CHARGE_KINDS.indexOf(other.kind));
  return { period: after.period, items, ...totalsOf(items) };
}

export function totalsOf(parts: readonly BeforeAndAfter[]): BeforeAndAfter {
  return { before: totalOf(parts.map(({ before }) => before)), after: totalOf(parts.map(({ after }) => after)) };
}
