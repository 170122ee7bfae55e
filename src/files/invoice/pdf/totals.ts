import type { BillingDocument } from '../../../book/ledger-rows';
import { numberText } from '../../../values/text';
import type { Work } from '../../../values/work';
import type { Sheet } from '../../pdf/sheet';
import { PriceTable, startSection } from '../../pdf/table';
import { totalsByGroup } from '../charge-groups';
import type { WholeInvoice } from '../document';
import { WORDS } from '../words';

export function* drawSummary(sheet: Sheet, { invoice, items }: WholeInvoice): Work {
  const { language } = sheet;
  startSection(sheet, WORDS.summary[language], invoice.currency);
  const table = new PriceTable(sheet, [{ heading: WORDS.kind[language] }]);
  for (const total of yield* totalsByGroup(items)) table.row([total.group[language]], total);
  table.total(invoice);
}

export function drawVat(sheet: Sheet, document: BillingDocument, noVatGround: string | null): void {
  const { language } = sheet;
  startSection(sheet, WORDS.vatBreakdown[language], document.currency);
  const table = new PriceTable(sheet, [{ heading: WORDS.rate[language] }]);
  for (const line of document.vatLines) {
    const rate = `${WORDS.vat[language]} ${numberText(line.vatRate)[language]} %`;
    if (line.vatRate.isZero()) table.row([WORDS.noVat[language]], line, noVatGround ?? '');
    else table.row([rate], line);
  }
  if (document.vatLines.length > 1) table.total(document);
}
