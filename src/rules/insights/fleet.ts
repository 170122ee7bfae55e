import { LRUCache } from 'lru-cache';
import type { AccountState } from '../../book/account-state';
import type { Book } from '../../book/book';
import { tariffAt } from '../../book/contracts';
import type { Line } from '../../book/line-rows';
import {
  contractOfLine,
  lineKindAt,
  type LineStatus,
  lineStatusAt,
  numberAt,
  ownLines,
  teamOfLine,
} from '../../book/lines';
import type { LineKind } from '../../book/price-list';
import type { Period } from '../../values/calendar';
import { type Price, totalOf } from '../../values/vat';
import { billsOf, mergeRecaps } from '../invoicing/bills';
import { matchesSearch } from '../lines/search';

export type LineOrder = 'PHONE_NUMBER' | 'LABEL' | 'COST_CENTRE' | 'SPEND';

/** A line must meet all that is given. */
export interface LineFilter {
  readonly search?: string | null;
  readonly status?: LineStatus | null;
  readonly teamId?: string | null;
  readonly inTeam?: boolean | null;
  readonly tariffCode?: string | null;
  readonly costCentre?: string | null;
  readonly kind?: LineKind | null;
  readonly hasControls?: boolean | null;
}

export interface Ordering {
  /** In order of opening unless given. */
  readonly orderBy?: LineOrder | null;
  readonly descending?: boolean;
}

/** A line's place in an order. Text is empty where the line has none, and spend is in cents. */
export interface Place {
  readonly value: string | number;
  readonly seq: number;
  readonly id: string;
}

/** A book never changes, so what is worked out from it holds for as long as it is kept. */
interface Fleet {
  readonly period: Period;
  readonly lists: LRUCache<string, readonly Place[]>;
  spend?: ReadonlyMap<string | null, Price>;
}

const LISTS_KEPT = 8;
const CROATIAN = new Intl.Collator('hr', { numeric: true });
const fleets = new WeakMap<Book, Fleet>();

/** Its row of the current bill's recap. */
export function spendOfLine(state: AccountState, lineId: string): Price {
  const fleet = fleetOf(state);
  fleet.spend ??= new Map(
    mergeRecaps(billsOf(state, state.period)).map(({ lineId: id, net, vat, gross }) => [id, { net, vat, gross }]),
  );
  return fleet.spend.get(lineId) ?? totalOf([]);
}

/** The account's lines that meet a filter, in order. For a stored book, and not for a draft. */
export function linesInOrder(state: AccountState, filter: LineFilter, ordering: Ordering): readonly Place[] {
  const { lists } = fleetOf(state);
  const { orderBy = null, descending = false } = ordering;
  const orderKey = [orderBy, descending].join();
  const all =
    lists.get(orderKey) ??
    ownLines(state)
      .map((line) => ({ value: valueOf(state, line, orderBy), seq: line.seq, id: line.id }))
      .sort(comparing(ordering));
  lists.set(orderKey, all);

  const key = orderKey + JSON.stringify(filter);
  const matches = matching(state, filter);
  const found = lists.get(key) ?? all.filter(({ id }) => matches(state.book.lines.require(id)));
  lists.set(key, found);
  return found;
}

/** Text goes by the Croatian alphabet. A line with none comes last, either way round. */
export function comparing({ descending }: Ordering): (one: Place, other: Place) => number {
  return (one, other) => {
    const [first, second] = descending ? [other, one] : [one, other];
    const byValue =
      typeof first.value === 'number'
        ? first.value - Number(second.value)
        : CROATIAN.compare(first.value, String(second.value));
    const byId = Number(first.id > second.id) - Number(first.id < second.id);
    return Number(one.value === '') - Number(other.value === '') || byValue || first.seq - second.seq || byId;
  };
}

function valueOf(state: AccountState, line: Line, orderBy: LineOrder | null): Place['value'] {
  if (orderBy === 'SPEND') return spendOfLine(state, line.id).gross.times(100).toNumber();
  if (orderBy === 'PHONE_NUMBER') return numberAt(state, line.id);
  return (orderBy && (orderBy === 'LABEL' ? line.label : line.costCentre)) ?? '';
}

function matching(state: AccountState, filter: LineFilter): (line: Line) => boolean {
  const { status, teamId, inTeam, tariffCode, costCentre, kind, hasControls } = filter;
  const isFound = matchesSearch(state, filter.search ?? '');
  const tariffOf = (lineId: string): string | null => {
    const contractId = contractOfLine(state, lineId);
    return contractId && tariffAt(state, contractId).code;
  };
  return (line) =>
    (status == null || lineStatusAt(state, line.id) === status) &&
    (teamId == null || teamOfLine(state, line.id) === teamId) &&
    (inTeam == null || (teamOfLine(state, line.id) !== null) === inTeam) &&
    (tariffCode == null || tariffOf(line.id) === tariffCode) &&
    (costCentre == null || (line.costCentre ?? '').normalize() === costCentre.trim().normalize()) &&
    (kind == null || lineKindAt(state, line.id) === kind) &&
    (hasControls == null || (line.controls !== null) === hasControls) &&
    isFound(line);
}

function fleetOf({ book, period }: AccountState): Fleet {
  const known = fleets.get(book);
  if (known?.period === period) return known;
  const fleet = { period, lists: new LRUCache<string, readonly Place[]>({ max: LISTS_KEPT }) };
  fleets.set(book, fleet);
  return fleet;
}
