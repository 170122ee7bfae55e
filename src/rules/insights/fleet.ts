import type { AccountState } from '../../book/account-state';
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
import { type Price, totalOf } from '../../values/vat';
import { filterEach, mapEach, sorted, type Work } from '../../values/work';
import { mergeRecaps } from '../invoicing/bills';
import { matchesSearch } from '../lines/search';
import { Remembered, runningBills } from './remembered';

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

/** A line's row of the current bill's recap. */
export type SpendOfLine = (lineId: string) => Price;

const CROATIAN = new Intl.Collator('hr', { numeric: true });
const NO_SPEND = totalOf([]);
const spends = new Remembered<SpendOfLine>(1);
const orders = new Remembered<readonly Place[]>(4);
const lists = new Remembered<readonly Place[]>(8);

/** For a stored book, and not for a draft. */
export function spendOfLines(state: AccountState): Work<SpendOfLine> {
  return spends.of(state, '', function* () {
    const rows = yield* mergeRecaps(yield* runningBills(state));
    return lookUpIn(
      new Map(yield* mapEach(rows, ({ lineId, net, vat, gross }) => [lineId, { net, vat, gross }] as const)),
    );
  });
}

/** The account's lines that meet a filter, in order. For a stored book, and not for a draft. */
export function linesInOrder(state: AccountState, filter: LineFilter, ordering: Ordering): Work<readonly Place[]> {
  const { orderBy = null, descending = false } = ordering;
  const orderKey = [orderBy, descending].join();
  function* inOrder(): Work<Place[]> {
    const valueOf = yield* valuesBy(state, orderBy);
    const places = yield* mapEach(yield* ownLines(state), (line) => ({
      value: valueOf(line),
      seq: line.seq,
      id: line.id,
    }));
    return yield* sorted(places, comparing({ descending }));
  }
  return lists.of(state, orderKey + JSON.stringify(filter), function* () {
    const matches = matching(state, filter);
    return yield* filterEach(yield* orders.of(state, orderKey, inOrder), ({ id }) =>
      matches(state.book.lines.require(id)),
    );
  });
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

function lookUpIn(spend: ReadonlyMap<string | null, Price>): SpendOfLine {
  return (lineId) => spend.get(lineId) ?? NO_SPEND;
}

function* valuesBy(state: AccountState, orderBy: LineOrder | null): Work<(line: Line) => Place['value']> {
  if (orderBy === 'PHONE_NUMBER') return ({ id }) => numberAt(state, id);
  if (orderBy !== 'SPEND') return (line) => (orderBy && (orderBy === 'LABEL' ? line.label : line.costCentre)) ?? '';
  const spendOf = yield* spendOfLines(state);
  return ({ id }) => spendOf(id).gross.times(100).toNumber();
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
