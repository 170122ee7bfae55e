import type { InvoiceItem } from '../../../book/ledger-rows';
import type { Period } from '../../../values/calendar';
import { type Language, numberText, periodText } from '../../../values/text';
import type { Price } from '../../../values/vat';
import { Citations } from '../../pdf/citations';
import type { Sheet } from '../../pdf/sheet';
import { densityFor, LONG_LIST, PriceTable, startSection } from '../../pdf/table';
import type { Presentation, WholeInvoice } from '../document';
import { WORDS } from '../words';
import { lineName, numberOf, teamName } from './recap';

/**
 * A short list has a heading for each line, and a long one saves those rows with a column for it. Pauses after each row,
 * so that finished pages can be sent.
 */
export function* drawItems(
  sheet: Sheet,
  whole: WholeInvoice,
  { titleOf }: Presentation,
  total: Price = whole.invoice,
): Generator<void> {
  const { invoice, items } = whole;
  const { language } = sheet;
  const density = densityFor(items.length);
  const isLong = density === LONG_LIST;
  const whose = ownersOf(whole, language, isLong);
  const citations = new Citations(items, titleOf);
  startSection(sheet, WORDS.items[language], invoice.currency, 130);
  citations.drawKey(sheet);
  const columns = [
    { heading: WORDS.position[language], width: Math.max(22, 7 + 4.2 * String(items.length).length) },
    ...(isLong ? [{ heading: WORDS.lineOrTeam[language], width: 66, once: true }] : []),
    { heading: WORDS.description[language] },
    { heading: WORDS.articleHeading[language], width: isLong ? 22 : 26, right: true },
    { heading: WORDS.vatRate[language], width: isLong ? 28 : 32, right: true },
  ];
  const table = new PriceTable(sheet, columns, density);
  let above: string | undefined;
  for (const item of items) {
    const owner = whose(item);
    if (!isLong && owner !== above) table.startGroup(owner);
    const cells = [
      String(item.position),
      ...(isLong ? [owner] : []),
      item.description[language],
      citations.markOf(item.clause),
      numberText(item.vatRate)[language],
    ];
    if (item === items.at(-1)) table.keepWithTotal();
    table.row(cells, item, noteOn(item, invoice.period, language));
    above = owner;
    yield;
  }
  table.total(total);
}

/** Names an item's line or, where it has none, its team. */
function ownersOf({ invoice, recap }: WholeInvoice, language: Language, brief: boolean): (item: InvoiceItem) => string {
  const labels = new Map(recap.map((row) => [row.lineId, row.label]));
  const teams = new Map(invoice.teams?.map((team) => [team.id, team]));
  return ({ lineId, phoneNumber, contractId }) => {
    const team = !lineId && contractId && teams.get(contractId);
    if (team) return brief ? team.name : teamName(team, language);
    if (brief) return numberOf({ phoneNumber }, language);
    return lineName({ phoneNumber, label: labels.get(lineId) ?? null }, language);
  };
}

/** BILL-7: what is billed late shows the period that it belongs to. */
function noteOn(item: InvoiceItem, invoiced: Period, language: Language): string {
  const late = item.period === invoiced ? null : `${WORDS.period[language]} ${periodText(item.period)[language]}`;
  return [late, item.explanation?.[language]].filter(Boolean).join(' · ');
}
