import type { Readable } from 'node:stream';
import type { InvoiceItem } from '../../book/ledger-rows';
import { firstDayOf, lastDayOf } from '../../values/calendar';
import { ZERO } from '../../values/money';
import { nationalNumber } from '../../values/spelling';
import { text } from '../../values/text';
import type { VatLine } from '../../values/vat';
import { csvOf } from '../sheets/csv';
import type { SheetColumn } from '../sheets/table';
import { batchesOf } from '../stream';
import { GROUP_OF } from './charge-groups';
import { citation } from './citation';
import type { Presentation, WholeCreditNote, WholeInvoice } from './document';
import { WORDS } from './words';

type Row = VatLine & Pick<InvoiceItem, 'period' | 'description'> & Partial<InvoiceItem>;
type Rows = Omit<WholeInvoice, 'items'> & { readonly items: readonly Row[] };

export function invoiceCsv(whole: Rows, presentation: Presentation): Readable {
  return csvOf({ columns: columnsOf(whole, presentation), batches: batchesOf(whole.items) }, presentation.language);
}

/** In the invoice's columns, and below zero, so that the two files add up. A note for an amount has a row for each rate. */
export function creditNoteCsv(
  { creditNote, invoice, items = [], recap = [] }: WholeCreditNote,
  presentation: Presentation,
): Readable {
  const whole = { period: invoice.period, description: text(creditNote.reason, creditNote.reason) };
  const rows: readonly Row[] = items.length > 0 ? items : creditNote.vatLines.map((line) => ({ ...line, ...whole }));
  const negated = rows.map((row) => ({
    ...row,
    net: ZERO.minus(row.net),
    vat: ZERO.minus(row.vat),
    gross: ZERO.minus(row.gross),
  }));
  return invoiceCsv({ invoice, items: negated, recap }, presentation);
}

function columnsOf({ invoice, recap }: Rows, presentation: Presentation): SheetColumn<Row>[] {
  const { language } = presentation;
  const labels = new Map(recap.map((row) => [row.lineId, row.label]));
  return [
    [WORDS.position, 'number', (item) => item.position?.toString()],
    [WORDS.line, 'text', (item) => item.phoneNumber && nationalNumber(item.phoneNumber)],
    [WORDS.label, 'text', (item) => item.lineId && labels.get(item.lineId)],
    [WORDS.costCentre, 'text', (item) => item.costCentre],
    [WORDS.periodFrom, 'day', (item) => firstDayOf(item.period)],
    [WORDS.periodTo, 'day', (item) => lastDayOf(item.period)],
    [WORDS.kind, 'text', (item) => (item.kind ? GROUP_OF[item.kind] : WORDS.creditNote)[language]],
    [WORDS.description, 'text', (item) => item.description[language]],
    [WORDS.net, 'amount', (item) => item.net.toFixed(2)],
    [WORDS.vatRate, 'number', (item) => item.vatRate.toString()],
    [WORDS.vat, 'amount', (item) => item.vat.toFixed(2)],
    [WORDS.gross, 'amount', (item) => item.gross.toFixed(2)],
    [WORDS.currency, 'text', () => invoice.currency],
    [WORDS.explanation, 'text', (item) => item.explanation?.[language]],
    [WORDS.terms, 'text', (item) => item.clause && citation(item.clause, presentation)],
  ];
}
