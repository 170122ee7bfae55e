import type { Readable } from 'node:stream';
import type { BillingDocument } from '../../../book/ledger-rows';
import { firstDayOf, lastDayOf } from '../../../values/calendar';
import { dayText, type Language } from '../../../values/text';
import type { Presentation, WholeCreditNote, WholeInvoice } from '../document';
import { noVatGroundOf } from '../item-particulars';
import { streamOf } from '../stream';
import { WORDS } from '../words';
import { paymentBarcode } from './hub3';
import { drawItems } from './items';
import { drawLetterhead, type Fact } from './letterhead';
import { pagesOf } from './pages';
import { drawPayment } from './payment';
import { drawRecap } from './recap';
import { FULL_WIDTH, type Sheet } from './sheet';
import { BODY, leadingOf } from './style';
import { startSection } from './table';
import { drawSummary, drawVat } from './totals';

export function invoicePdf(whole: WholeInvoice, presentation: Presentation): Readable {
  return streamOf(invoicePages(whole, presentation));
}

export function creditNotePdf(
  { creditNote, invoice, noVatGround = null }: WholeCreditNote,
  { country, language }: Presentation,
): Readable {
  const facts: Fact[] = [
    ...issueFacts(creditNote, language),
    [WORDS.corrects[language], invoice.number],
    [WORDS.invoiceDate[language], dayText(invoice.issuedOn)[language]],
  ];
  function* draw(sheet: Sheet): Generator<void> {
    drawLetterhead(sheet, creditNote, country, { title: WORDS.creditNote, facts, totalName: WORDS.credited });
    drawVat(sheet, creditNote, noVatGround);
    startSection(sheet, WORDS.reason[language], null);
    for (const line of sheet.wrap(creditNote.reason, FULL_WIDTH.width, BODY)) {
      sheet.makeRoom(leadingOf(BODY));
      sheet.y = sheet.paragraph(line, FULL_WIDTH, sheet.y, BODY);
      yield;
    }
  }
  return streamOf(pagesOf(creditNote, WORDS.creditNote, language, draw));
}

async function* invoicePages(whole: WholeInvoice, presentation: Presentation): AsyncGenerator<Buffer> {
  const { invoice } = whole;
  const { country, language } = presentation;
  const title = invoice.consolidated ? WORDS.consolidatedInvoice : WORDS.invoice;
  const days = [firstDayOf(invoice.period), lastDayOf(invoice.period)].map((day) => dayText(day)[language]);
  const facts: Fact[] = [
    ...issueFacts(invoice, language),
    [WORDS.billingPeriod[language], days.join(' – ')],
    [WORDS.dueOn[language], dayText(invoice.dueOn)[language]],
  ];
  const barcode = await paymentBarcode(invoice, country);
  yield* pagesOf(invoice, title, language, function* (sheet) {
    drawLetterhead(sheet, invoice, country, { title, facts, totalName: WORDS.invoiceTotal });
    drawSummary(sheet, whole);
    drawVat(sheet, invoice, noVatGroundOf(whole.items, invoice.seller));
    drawPayment(sheet, invoice, country, barcode);
    yield* drawRecap(sheet, whole);
    yield* drawItems(sheet, whole, presentation);
  });
}

function issueFacts({ issuedOn, seller }: BillingDocument, language: Language): Fact[] {
  const facts: Fact[] = [
    [WORDS.issuedOn[language], dayText(issuedOn)[language]],
    [WORDS.issuedIn[language], seller.address.city],
  ];
  return seller.clerk ? [...facts, [WORDS.issuedBy[language], seller.clerk.name]] : facts;
}
