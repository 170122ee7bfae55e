import type { AccountEvent } from '../../book/events';
import type { Actor } from '../../values/access';
import { bigInteger, id, instant, integer, json, optional, word } from '../columns';
import { Table } from '../table';
import type { Positioned } from './ledger';

export interface StoredEvent extends Required<AccountEvent>, Positioned {
  readonly id: string;
  /** Null for what the passing of time did. */
  readonly actor: Actor | null;
  /** Null until it has been published to the feed of all accounts. */
  readonly feedBatch: number | null;
}

export const eventTable = new Table<StoredEvent>('event', {
  columns: {
    accountId: id,
    position: bigInteger,
    id,
    type: word(64),
    occurredAt: instant,
    data: json(),
    edits: optional(json()),
    actor: optional(json()),
    feedBatch: optional(bigInteger),
  },
  key: ['accountId', 'position'],
  unique: [['id']],
  indexes: [['feedBatch', 'accountId', 'position']],
  references: { accountId: 'account' },
});

/** One row: the last batch of events that was published. Updating it is the publishers' lock. */
export const feedTable = new Table('event_feed', { columns: { id: integer, lastBatch: bigInteger }, key: ['id'] });
