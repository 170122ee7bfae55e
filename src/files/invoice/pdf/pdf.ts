import type { Readable } from 'node:stream';
import type { BillingDocument, Numbering } from '../../../book/ledger-rows';
import { firstDayOf, lastDayOf } from '../../../values/calendar';
import { figureIn } from '../../../values/spelling';
import { dayText, type Language, type Text } from '../../../values/text';
import { drawLetterhead, type Fact } from '../../pdf/letterhead';
import { type Imprint, pagesOf } from '../../pdf/pages';
import { FULL_WIDTH, type Sheet } from '../../pdf/sheet';
import { BODY, leadingOf } from '../../pdf/style';
import { startSection } from '../../pdf/table';
import { streamOf } from '../../stream';
import type { Presentation, WholeCreditNote, WholeInvoice } from '../document';
import { noVatGroundOf } from '../item-particulars';
import { WORDS } from '../words';
import { paymentBarcode } from './hub3';
import { drawItems } from './items';
import { drawPayment, headlineOf } from './payment';
import { drawCostCentres, drawRecap } from './recap';
import { drawSummary, drawVat } from './totals';

export function invoicePdf(whole: WholeInvoice, presentation: Presentation): Readable {
  return streamOf(invoicePages(whole, presentation));
}

export function creditNotePdf(
  { creditNote, invoice, items = [], recap = [], noVatGround = null }: WholeCreditNote,
  presentation: Presentation,
): Readable {
  const { country, language } = presentation;
  const facts: Fact[] = [
    ...issueFacts(creditNote, language),
    [WORDS.corrects[language], invoice.number],
    [WORDS.invoiceDate[language], dayText(invoice.issuedOn)[language]],
  ];
  const credited: Fact = [WORDS.credited[language], figureIn(creditNote.currency, creditNote.gross, language)];
  function* draw(sheet: Sheet): Generator<void> {
    drawLetterhead(sheet, { ...creditNote, country, title: WORDS.creditNote, facts, headline: [credited] });
    drawVat(sheet, creditNote, noVatGround);
    startSection(sheet, WORDS.reason[language], null);
    for (const line of sheet.wrap(creditNote.reason, FULL_WIDTH.width, BODY)) {
      sheet.makeRoom(leadingOf(BODY));
      sheet.y = sheet.paragraph(line, FULL_WIDTH, sheet.y, BODY);
      yield;
    }
    if (items.length > 0) yield* drawItems(sheet, { invoice, items, recap }, presentation, creditNote);
  }
  return streamOf(pagesOf(imprintOf(creditNote, WORDS.creditNote, language), draw));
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
  // Neither the barcode nor reading the fonts can pause, so other requests run before each.
  yield Buffer.alloc(0);
  const barcode = await paymentBarcode(invoice, country);
  yield Buffer.alloc(0);
  yield* pagesOf(imprintOf(invoice, title, language), function* (sheet) {
    drawLetterhead(sheet, { ...invoice, country, title, facts, headline: headlineOf(invoice, language) });
    drawPayment(sheet, invoice, country, barcode);
    yield* drawSummary(sheet, whole);
    drawVat(sheet, invoice, noVatGroundOf(whole.items, invoice.seller));
    yield* drawCostCentres(sheet, whole);
    yield* drawRecap(sheet, whole);
    yield* drawItems(sheet, whole, presentation);
  });
}

function imprintOf({ number, seller, issuedOn }: BillingDocument & Numbering, kind: Text, language: Language): Imprint {
  return { title: `${kind[language]} ${number}`, author: seller.name, issuedOn, language };
}

function issueFacts({ issuedOn, seller }: BillingDocument, language: Language): Fact[] {
  const facts: Fact[] = [
    [WORDS.issuedOn[language], dayText(issuedOn)[language]],
    [WORDS.issuedIn[language], seller.address.city],
  ];
  return seller.clerk ? [...facts, [WORDS.issuedBy[language], seller.clerk.name]] : facts;
}
