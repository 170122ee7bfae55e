import { type Options, stringify } from 'csv-stringify/sync';
import type { Readable } from 'node:stream';
import type { InvoiceItem } from '../../book/ledger-rows';
import { firstDayOf, lastDayOf } from '../../values/calendar';
import { type Money, ZERO } from '../../values/money';
import { numberText, text, type Text } from '../../values/text';
import type { VatLine } from '../../values/vat';
import { nationalNumber, printable } from '../spelling';
import { batchesOf, streamOf } from '../stream';
import { GROUP_OF } from './charge-groups';
import { citation } from './citation';
import type { Presentation, WholeCreditNote, WholeInvoice } from './document';
import { WORDS } from './words';

const CROATIAN_EXCEL: Options = { delimiter: ';', record_delimiter: 'windows' };
const FORMULA = /^[=+\-@＝＋－＠]/;
/** `007`, `1-2`, `1E5` and long runs of digits, which Excel would turn into another number or into a date. */
const MISTAKEN_FOR_NUMBER = /^(?![1-9]\d{0,10}$)\d[\d.,:/Ee+-]*$/;

type Row = VatLine & Pick<InvoiceItem, 'period' | 'description'> & Partial<InvoiceItem>;
type Rows = Omit<WholeInvoice, 'items'> & { readonly items: readonly Row[] };

/** The items, for an Excel with Croatian settings in either language: semicolons, decimal commas, UTF-8 with its mark. */
export function invoiceCsv(whole: WholeInvoice, presentation: Presentation): Readable {
  return streamOf(parts(whole, presentation));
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
  return streamOf(parts({ invoice, items: negated, recap }, presentation));
}

function* parts(whole: Rows, presentation: Presentation): Generator<string> {
  const columns = columnsOf(whole, presentation);
  yield stringify([columns.map(([heading]) => heading[presentation.language])], { ...CROATIAN_EXCEL, bom: true });
  for (const items of batchesOf(whole.items)) {
    yield stringify(
      items.map((item) => columns.map(([, cell]) => cell(item))),
      CROATIAN_EXCEL,
    );
  }
}

function columnsOf({ invoice, recap }: Rows, presentation: Presentation): [Text, (item: Row) => string][] {
  const { language } = presentation;
  const labels = new Map(recap.map((row) => [row.lineId, row.label]));
  return [
    [WORDS.position, (item) => String(item.position ?? '')],
    [WORDS.line, (item) => asText(item.phoneNumber && nationalNumber(item.phoneNumber))],
    [WORDS.label, (item) => asText(item.lineId && labels.get(item.lineId))],
    [WORDS.costCentre, (item) => asText(item.costCentre)],
    [WORDS.periodFrom, (item) => firstDayOf(item.period)],
    [WORDS.periodTo, (item) => lastDayOf(item.period)],
    [WORDS.kind, (item) => (item.kind ? GROUP_OF[item.kind] : WORDS.creditNote)[language]],
    [WORDS.description, (item) => asText(item.description[language])],
    [WORDS.net, (item) => asNumber(item.net)],
    [WORDS.vatRate, (item) => numberText(item.vatRate).hr],
    [WORDS.vat, (item) => asNumber(item.vat)],
    [WORDS.gross, (item) => asNumber(item.gross)],
    [WORDS.currency, () => invoice.currency],
    [WORDS.explanation, (item) => asText(item.explanation?.[language])],
    [WORDS.terms, (item) => asText(item.clause && citation(item.clause, presentation))],
  ];
}

function asText(written: string | null | undefined): string {
  const cell = printable(written ?? '');
  return FORMULA.test(cell) || MISTAKEN_FOR_NUMBER.test(cell) ? `'${cell}` : cell;
}

function asNumber(amount: Money): string {
  return amount.toFixed(2).replace('.', ',');
}
