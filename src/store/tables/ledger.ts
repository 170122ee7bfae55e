import type {
  BalanceEntry,
  BillingDocument,
  CreditedItem,
  CreditNote,
  Invoice,
  InvoiceItem,
  Numbering,
  RecapRow,
  StoredPayment,
} from '../../book/ledger-rows';
import { money } from '../../values/money';
import type { VatLine } from '../../values/vat';
import {
  bigInteger,
  cents,
  day,
  flag,
  id,
  instant,
  integer,
  json,
  millionths,
  name,
  optional,
  period,
  phoneNumber,
  word,
} from '../columns';
import { Table, type TableShape } from '../table';
import { chargeColumns, priceColumns } from './shared-columns';

/** Orders an account's rows: the version of the account that wrote the row, then its place within that write. */
export interface Positioned {
  readonly position: number;
}

/** A Croatian number names neither the year nor the seller, so by itself it is not unique. */
const NUMBER_KEY = ['number', 'operatorCode', 'issuedOn'] as const;

const documentColumns: TableShape<BillingDocument & Numbering>['columns'] = {
  id,
  accountId: id,
  operatorCode: word(),
  number: word(64),
  serial: integer,
  issuedOn: day,
  currency: word(3),
  ...priceColumns,
  vatLines: json((lines: Record<keyof VatLine, string>[]) =>
    lines.map(({ vatRate, net, vat, gross }) => ({
      vatRate: money(vatRate),
      net: money(net),
      vat: money(vat),
      gross: money(gross),
    })),
  ),
  seller: json(),
  buyer: json(),
};

export const invoiceTable = new Table<Invoice>('invoice', {
  columns: {
    ...documentColumns,
    subjectId: id,
    period,
    dueOn: day,
    paymentModel: optional(word(4)),
    consolidated: flag,
    teams: optional(json()),
    itemCount: integer,
    recapCount: integer,
    amountDue: cents,
  },
  key: ['id'],
  unique: [['accountId', 'period', 'subjectId'], NUMBER_KEY],
  indexes: [
    ['accountId', 'period', 'serial'],
    ['operatorCode', 'serial', 'issuedOn'],
    ['issuedOn', 'serial'],
  ],
  references: { accountId: 'account' },
});

export const invoiceItemTable = new Table<InvoiceItem>('invoice_item', {
  columns: {
    invoiceId: id,
    position: integer,
    ...chargeColumns,
    ...priceColumns,
    usageClass: optional(word()),
    costCentre: optional(name),
    chargeId: optional(id),
  },
  key: ['invoiceId', 'position'],
  references: { invoiceId: 'invoice' },
});

export const recapTable = new Table<RecapRow>('invoice_recap', {
  columns: {
    invoiceId: id,
    position: integer,
    lineId: optional(id),
    phoneNumber: optional(phoneNumber),
    label: optional(name),
    costCentre: optional(name),
    teamId: optional(id),
    ...priceColumns,
  },
  key: ['invoiceId', 'position'],
  references: { invoiceId: 'invoice' },
});

export const creditNoteTable = new Table<CreditNote>('credit_note', {
  columns: { ...documentColumns, invoiceId: id, reason: name },
  key: ['id'],
  unique: [NUMBER_KEY],
  indexes: [['invoiceId']],
  references: { invoiceId: 'invoice' },
});

export const creditedItemTable = new Table<CreditedItem>('credit_note_item', {
  columns: { creditNoteId: id, position: integer, invoiceId: id, ...priceColumns },
  key: ['creditNoteId', 'position'],
  indexes: [['invoiceId', 'position']],
  references: { creditNoteId: 'credit_note' },
});

/** The last number given in a series, such as `HT-2026`. */
export const counterTable = new Table('number_series', {
  columns: { series: word(64), lastSerial: integer },
  key: ['series'],
});

export const paymentTable = new Table<StoredPayment>('payment', {
  columns: {
    id: optional(id),
    accountId: id,
    position: bigInteger,
    invoiceId: optional(id),
    at: instant,
    kind: word(),
    settled: cents,
    credited: cents,
    reference: optional(name),
    reversedPaymentId: optional(word(64)),
  },
  key: ['accountId', 'position'],
  unique: [['id']],
  indexes: [['invoiceId']],
  references: { accountId: 'account' },
});

export const balanceEntryTable = new Table<BalanceEntry>('balance_entry', {
  columns: {
    lineId: id,
    position: bigInteger,
    accountId: id,
    at: instant,
    kind: word(),
    amount: millionths,
    balanceAfter: millionths,
    reference: optional(name),
  },
  key: ['lineId', 'position'],
  references: { lineId: 'line' },
});
