import type { Actor } from '../../values/access';
import type { AccountEvent } from '../../book/events';
import { bigInteger, id, instant, json, optional, word } from '../columns';
import { Table } from '../table';
import type { Positioned } from './ledger';

export interface StoredEvent extends AccountEvent, Positioned {
  readonly id: string;
  /** Null for what the passing of time did. */
  readonly actor: Actor | null;
}

export const eventTable = new Table<StoredEvent>('event', {
  columns: {
    accountId: id,
    position: bigInteger,
    id,
    type: word(64),
    occurredAt: instant,
    data: json(),
    actor: optional(json()),
  },
  key: ['accountId', 'position'],
  unique: [['id']],
  references: { accountId: 'account' },
});
