import type { AccountState } from '../../book/account-state';
import type { Commitment } from '../../book/contract-rows';
import { tariffOn } from '../../book/contracts';
import { type Entry, spansOf } from '../../book/entry';
import type { Tariff } from '../../book/price-list';
import { inOrder } from '../../book/rows';
import type { Instant } from '../../values/calendar';
import { expiryOf } from '../commitments/term';

export type HistoryKind = 'TARIFF' | 'MEMBER' | 'HOLDER' | 'COMMITMENT' | 'SUSPENSION';

export interface HistorySpan {
  readonly kind: HistoryKind;
  readonly from: Instant;
  /** Null while nothing ends it. */
  readonly until: Instant | null;
  readonly tariff?: Tariff;
  readonly lineId?: string;
  readonly commitment?: Commitment;
}

/** Oldest first, with what is scheduled. */
export function historyOf(state: AccountState, contractId: string): HistorySpan[] {
  const { book, calendar } = state;
  const end = book.tariffs.of(contractId).find(({ tariffCode }) => tariffCode === null)?.at ?? Infinity;
  const span = (
    kind: HistoryKind,
    row: Omit<Entry, 'changeId'>,
    until: Instant | null,
    about: Partial<HistorySpan>,
  ): HistorySpan & typeof row => {
    const last = Math.min(until ?? Infinity, end);
    return {
      id: row.id,
      seq: row.seq,
      at: row.at,
      kind,
      from: row.at,
      until: last === Infinity ? null : last,
      ...about,
    };
  };
  const lineIds = new Set(book.placements.of(contractId).map(({ lineId }) => lineId));
  const holders = spansOf(book.holders.of(contractId))
    .map(({ entry }) => entry)
    .filter(({ lineId }, index, all) => lineId !== all[index - 1]?.lineId);
  const isOwn = book.contracts.require(contractId).lineId !== null;
  return [
    ...spansOf(book.tariffs.of(contractId)).flatMap(({ entry, until }) =>
      entry.tariffCode
        ? span('TARIFF', entry, until, { tariff: tariffOn(state, entry.tariffCode, calendar.dayOf(entry.at)) })
        : [],
    ),
    ...[...(isOwn ? [] : lineIds)].flatMap((lineId) =>
      spansOf(book.placements.of(lineId)).flatMap(({ entry, until }) =>
        entry.teamId === contractId ? span('MEMBER', entry, until, { lineId }) : [],
      ),
    ),
    ...spansOf(holders).map(({ entry, until }) => span('HOLDER', entry, until, { lineId: entry.lineId })),
    ...book.commitments
      .of(contractId)
      .map((commitment) =>
        span('COMMITMENT', commitment, commitment.endedAt ?? expiryOf(state, commitment), { commitment }),
      ),
    ...book.suspensions.of(contractId).map((suspension) => span('SUSPENSION', suspension, suspension.until, {})),
  ]
    .sort(inOrder)
    .map(({ id, seq, at, ...rest }) => rest);
}
