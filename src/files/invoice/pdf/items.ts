import type { InvoiceItem } from '../../../book/ledger-rows';
import type { Period } from '../../../values/calendar';
import { numberText, periodText } from '../../../values/text';
import type { Presentation, WholeInvoice } from '../document';
import { citation } from '../spelling';
import { WORDS } from '../words';
import { lineName } from './recap';
import type { Sheet } from './sheet';
import { PriceTable, startSection } from './table';

/** Pauses after each row, so that finished pages can be sent. */
export function* drawItems(
  sheet: Sheet,
  { invoice, items, recap }: WholeInvoice,
  presentation: Presentation,
): Generator<void> {
  const { language } = sheet;
  const labels = new Map(recap.map((row) => [row.lineId, row.label]));
  startSection(sheet, WORDS.items[language], invoice.currency, 120);
  const table = new PriceTable(sheet, [
    { heading: WORDS.position[language], width: Math.max(26, 8 + 5.2 * String(items.length).length) },
    { heading: WORDS.description[language] },
    { heading: WORDS.vatRate[language], width: 36, right: true },
  ]);
  let previous: InvoiceItem | undefined;
  for (const item of items) {
    if (item.lineId !== previous?.lineId) {
      table.startGroup(lineName({ phoneNumber: item.phoneNumber, label: labels.get(item.lineId) ?? null }, language));
    }
    const cells = [String(item.position), item.description[language], numberText(item.vatRate)[language]];
    if (item === items.at(-1)) table.keepWithTotal();
    table.row(cells, item, noteOn(item, invoice.period, presentation));
    previous = item;
    yield;
  }
  table.total(invoice);
}

/** BILL-7: what is billed late shows the period that it belongs to. */
function noteOn(item: InvoiceItem, invoiced: Period, presentation: Presentation): string {
  const { language } = presentation;
  return [
    item.period === invoiced ? null : `${WORDS.period[language]} ${periodText(item.period)[language]}`,
    item.explanation?.[language],
    item.clause && citation(item.clause, presentation),
  ]
    .filter(Boolean)
    .join(' · ');
}
