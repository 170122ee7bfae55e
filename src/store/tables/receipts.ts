import type { Receipt } from '../../rules/receipts/receipt';
import { cents, day, id, name, optional, word } from '../columns';
import { Table } from '../table';

export const receiptTable = new Table<Receipt>('receipt', {
  columns: {
    id,
    operatorCode: word(),
    externalId: name,
    amount: cents,
    currency: word(3),
    receivedOn: day,
    reference: optional(name),
    payerName: optional(name),
    transferId: optional(name),
    authorId: id,
    authorName: name,
    status: word(),
    unmatchedReason: optional(word()),
    accountId: optional(id),
    invoiceId: optional(id),
    paymentId: optional(id),
    reversalId: optional(name),
  },
  key: ['id'],
  unique: [['externalId', 'operatorCode'], ['reversalId', 'operatorCode'], ['paymentId']],
  indexes: [['accountId'], ['receivedOn', 'id'], ['status', 'receivedOn', 'id'], ['reference'], ['transferId']],
  references: { accountId: 'account' },
});
