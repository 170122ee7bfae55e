import type { InvoiceItem } from '../../../rules/book/ledger-rows';
import { firstDayOf, lastDayOf, type Period } from '../../../rules/calendar';
import type { Money } from '../../../rules/money';
import type { ChargeKind } from '../../../rules/outcome';
import type { VatLine } from '../../../rules/vat';
import type { Presentation } from '../document';
import { citation } from '../spelling';
import { WORDS } from '../words';
import type { Profile } from './profile';
import { lineCategoryOf } from './taxes';
import { amountOf, type Element, unlessBlank } from './xml';

/** Codes of KPD 2025, the Croatian classification of products, which HR-BR-25 wants on every line of an invoice. */
const MOBILE_VOICE_SERVICES = '61.10.52';
const MOBILE_PHONES = '26.30.22';
const OTHER_TELECOMMUNICATIONS = '61.90.00';
const PRODUCT_CODES: Partial<Record<ChargeKind, string>> = {
  DEVICE: MOBILE_PHONES,
  DEVICE_INSTALMENT: MOBILE_PHONES,
  INSTALMENT_PAYOFF: MOBILE_PHONES,
  THIRD_PARTY: OTHER_TELECOMMUNICATIONS,
  LATE_INTEREST: OTHER_TELECOMMUNICATIONS,
};

export function invoiceLineOf(item: InvoiceItem, profile: Profile, presentation: Presentation): Element {
  const { currency, language } = profile;
  const productCode = { '@listID': 'CG', '#text': PRODUCT_CODES[item.kind] ?? MOBILE_VOICE_SERVICES };
  return {
    'cbc:ID': String(item.position),
    'cbc:Note': item.clause ? citation(item.clause, presentation) : undefined,
    'cbc:InvoicedQuantity': quantityOf(item.net),
    'cbc:LineExtensionAmount': amountOf(item.net, currency),
    'cbc:AccountingCost': unlessBlank(item.costCentre),
    'cac:InvoicePeriod': periodOf(item.period),
    'cac:Item': {
      'cbc:Description': unlessBlank(item.explanation?.[language]),
      'cbc:Name': item.description[language],
      'cac:SellersItemIdentification': { 'cbc:ID': item.kind },
      'cac:CommodityClassification': profile.croatian ? { 'cbc:ItemClassificationCode': productCode } : undefined,
      'cac:ClassifiedTaxCategory': lineCategoryOf(item.vatRate, profile),
      'cac:AdditionalItemProperty': item.phoneNumber
        ? { 'cbc:Name': WORDS.line[language], 'cbc:Value': item.phoneNumber }
        : undefined,
    },
    'cac:Price': { 'cbc:PriceAmount': amountOf(item.net.abs(), currency) },
  };
}

/** A credit note has no items, so each rate of VAT makes a line. */
export function creditNoteLineOf(line: VatLine, position: number, name: string, profile: Profile): Element {
  return {
    'cbc:ID': String(position),
    'cbc:CreditedQuantity': quantityOf(line.net),
    'cbc:LineExtensionAmount': amountOf(line.net, profile.currency),
    'cac:Item': { 'cbc:Name': name, 'cac:ClassifiedTaxCategory': lineCategoryOf(line.vatRate, profile) },
    'cac:Price': { 'cbc:PriceAmount': amountOf(line.net.abs(), profile.currency) },
  };
}

export function periodOf(period: Period): Element {
  return { 'cbc:StartDate': firstDayOf(period), 'cbc:EndDate': lastDayOf(period) };
}

/** BR-27 forbids a negative price, so a discount is minus one piece. */
function quantityOf(net: Money): Element {
  return { '@unitCode': 'H87', '#text': net.lessThan(0) ? '-1' : '1' };
}
