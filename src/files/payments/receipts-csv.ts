import type { ReceiptRequest } from '../../rules/receipts/receipt';
import { text } from '../../values/text';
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

export const RECEIPT_COLUMNS = {
  externalId: required('external_id', identifierCell),
  amount: required('amount', amountCell),
  currency: {
    ...optional('currency', currencyCell),
    whenLacking: text(
      'The file also needs currency, unless each amount states its own.',
      'Potreban je i stupac currency, osim ako je uz svaki iznos navedena valuta.',
    ),
  },
  receivedOn: required('received_on', dayCell),
  reference: mayBeEmpty('reference', textCell, 'payment_reference'),
  payerName: optional('payer_name', textCell, 'payer'),
};

/** `ReceivePaymentInput`'s fields in snake case, under a header. Without its column every reference would be lost. */
export function readReceiptsCsv(source: ByteSource): AsyncGenerator<TableRow<ReceiptRequest>, void> {
  return readTable(source, {
    columns: RECEIPT_COLUMNS,
    assemble: (row): ReceiptRequest | Problem => {
      const written = inCurrency(row.amount, row.currency, 'amount');
      if (written instanceof Problem) return written;
      const { amount, currency } = written;
      const { externalId, receivedOn, reference, payerName } = row;
      return currency ? { externalId, amount: { amount, currency }, receivedOn, reference, payerName } : NO_CURRENCY;
    },
  });
}
