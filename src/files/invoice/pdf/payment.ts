import type { CountryCode } from 'libphonenumber-js/max';
import type { Invoice } from '../../../book/ledger-rows';
import { dayText, type Language } from '../../../values/text';
import { figureIn, PAYMENT_MODEL, paymentReference } from '../spelling';
import { WORDS } from '../words';
import type { Barcode } from './hub3';
import { drawFacts, type Fact } from './letterhead';
import { FULL_WIDTH, type Sheet } from './sheet';
import { BODY, CAPTION, PAGE } from './style';
import { startSection } from './table';

/** The tallest barcode, with its caption. */
const BARCODE_HEIGHT = 90;

export function drawPayment(sheet: Sheet, invoice: Invoice, country: CountryCode, barcode: Barcode | null): void {
  const { language } = sheet;
  const due = invoice.amountDue.greaterThan(0);
  startSection(sheet, WORDS.payment[language], null, due ? BARCODE_HEIGHT : 12);
  if (!due) {
    sheet.y = sheet.paragraph(WORDS.nothingDue[language], FULL_WIDTH, sheet.y, BODY);
    return;
  }
  const top = sheet.y;
  sheet.y = drawFacts(sheet, paymentFacts(invoice, country, language), { x: PAGE.left, width: 320 }, top);
  if (!barcode) return;
  const span = { x: PAGE.right - barcode.width, width: barcode.width };
  sheet.put(WORDS.scanToPay[language], span, top - 15, CAPTION);
  sheet.image(barcode.png, span, top);
  sheet.y = Math.max(sheet.y, top + BARCODE_HEIGHT - 15);
}

function paymentFacts(invoice: Invoice, country: CountryCode, language: Language): Fact[] {
  const { currency, seller, amountDue } = invoice;
  const settled = invoice.gross.minus(amountDue);
  const settledFact: Fact = [WORDS.settled[language], figureIn(currency, settled, language)];
  return [
    ...(settled.isZero() ? [] : [settledFact]),
    [WORDS.amountDue[language], figureIn(currency, amountDue, language)],
    [WORDS.dueOn[language], dayText(invoice.dueOn)[language]],
    [WORDS.payee[language], seller.name],
    ['IBAN', seller.iban],
    country === 'HR'
      ? [WORDS.modelAndReference[language], `${PAYMENT_MODEL} ${paymentReference(invoice)}`]
      : [WORDS.reference[language], paymentReference(invoice)],
  ];
}
