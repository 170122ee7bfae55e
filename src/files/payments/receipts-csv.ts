import type { ReceiptRequest } from '../../rules/receipts/receipt';
import type { ByteSource } from '../table/bytes';
import { mayBeEmpty, optional, required } from '../table/format';
import { amountCell, currencyCell, inCurrency } from '../table/number-cells';
import { Problem } from '../table/problem';
import { readTable, type TableRow } from '../table/read-table';
import { dayCell } from '../table/time-cells';
import { identifierCell, textCell } from '../table/word-cells';

const NO_CURRENCY = new Problem(
  'The amount has no currency. Fill in this column, or write it as 12.50 EUR.',
  'Iznos nema valutu. Ispunite ovaj stupac ili ga upišite kao 12,50 EUR.',
  'currency',
);

/** `ReceivePaymentInput`'s fields in snake case, under a header. Without its column every reference would be lost. */
export function readReceiptsCsv(source: ByteSource): AsyncGenerator<TableRow<ReceiptRequest>, void> {
  return readTable(source, {
    columns: {
      externalId: required('external_id', identifierCell),
      amount: required('amount', amountCell),
      currency: optional('currency', currencyCell),
      receivedOn: required('received_on', dayCell),
      reference: mayBeEmpty('reference', textCell, 'payment_reference'),
      payerName: optional('payer_name', textCell, 'payer'),
    },
    assemble: (row): ReceiptRequest | Problem => {
      const written = inCurrency(row.amount, row.currency, 'amount');
      if (written instanceof Problem) return written;
      const { amount, currency } = written;
      const { externalId, receivedOn, reference, payerName } = row;
      return currency ? { externalId, amount: { amount, currency }, receivedOn, reference, payerName } : NO_CURRENCY;
    },
  });
}
