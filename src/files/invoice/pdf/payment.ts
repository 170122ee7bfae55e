import type { CountryCode } from 'libphonenumber-js/max';
import type { Invoice } from '../../../book/ledger-rows';
import { paymentModelOf, paymentReferenceOf } from '../../../values/payment-reference';
import { figureIn } from '../../../values/spelling';
import { dayText, type Language } from '../../../values/text';
import { drawFacts, type Fact } from '../../pdf/letterhead';
import type { Sheet } from '../../pdf/sheet';
import { CAPTION, PAGE } from '../../pdf/style';
import { startSection } from '../../pdf/table';
import { WORDS } from '../words';
import type { Barcode } from './hub3';

/** The tallest barcode, with its caption. */
const BARCODE_HEIGHT = 90;

/** What is due and by when or, where nothing is, that and the total. */
export function headlineOf({ currency, gross, amountDue, dueOn }: Invoice, language: Language): [Fact, Fact] {
  const amount = figureIn(currency, amountDue, language);
  return amountDue.greaterThan(0)
    ? [
        [WORDS.amountDue[language], amount],
        [WORDS.dueOn[language], dayText(dueOn)[language]],
      ]
    : [
        [WORDS.nothingDue[language], amount],
        [WORDS.invoiceTotal[language], figureIn(currency, gross, language)],
      ];
}

export function drawPayment(sheet: Sheet, invoice: Invoice, country: CountryCode, barcode: Barcode | null): void {
  if (!invoice.amountDue.greaterThan(0)) return;
  const { language } = sheet;
  startSection(sheet, WORDS.payment[language], null, BARCODE_HEIGHT);
  const top = sheet.y;
  sheet.y = drawFacts(sheet, paymentFacts(invoice, country, language), { x: PAGE.left, width: 320 }, top);
  if (!barcode) return;
  const span = { x: PAGE.right - barcode.width, width: barcode.width };
  sheet.put(WORDS.scanToPay[language], span, top - 15, CAPTION);
  sheet.blacken(barcode.bars, span.x, top);
  sheet.y = Math.max(sheet.y, top + barcode.height);
}

function paymentFacts(invoice: Invoice, country: CountryCode, language: Language): Fact[] {
  const { currency, seller, gross, amountDue } = invoice;
  const settled = gross.minus(amountDue);
  const whyLess: Fact[] = [
    [WORDS.invoiceTotal[language], figureIn(currency, gross, language)],
    [WORDS.settled[language], figureIn(currency, settled, language)],
  ];
  const referenceName = paymentModelOf(invoice, country) ? WORDS.modelAndReference : WORDS.reference;
  return [
    [WORDS.payee[language], seller.name],
    ['IBAN', seller.iban],
    [referenceName[language], paymentReferenceOf(invoice, country)],
    ...(settled.isZero() ? [] : whyLess),
    [WORDS.amountDue[language], figureIn(currency, amountDue, language)],
  ];
}
