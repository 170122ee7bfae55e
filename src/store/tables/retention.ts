import type { EventType } from '../../book/events';
import { bigInteger, cents, id, millionths, word } from '../columns';
import { type RowOf, Table } from '../table';

/** What a line's pruned prepaid records had cost and taken from its buckets, so that its ledgers can still be checked. */
export const prunedUsageTable = new Table('pruned_usage', {
  columns: { lineId: id, accountId: id, cost: millionths, covered: bigInteger },
  key: ['lineId', 'accountId'],
});

export type PrunedEvent = RowOf<typeof prunedEventTable>;

/** Where an account's last pruned event of a type stood, which tells whether a cursor has fallen behind. */
export const prunedEventTable = new Table('pruned_event', {
  columns: { accountId: id, type: word<EventType>(64), position: bigInteger, feedBatch: bigInteger },
  key: ['accountId', 'type'],
  indexes: [['feedBatch']],
});

/** What credit settled as an invoice was issued. It is written when the event that tells so is pruned. */
export const settledAtIssueTable = new Table('settled_at_issue', {
  columns: { invoiceId: id, amount: cents },
  key: ['invoiceId'],
});

/** The erased accounts that may still have personal details in some table. */
export const pendingErasureTable = new Table('pending_erasure', { columns: { accountId: id }, key: ['accountId'] });
