import type { InvoiceItem } from '../../../book/ledger-rows';
import type { Seller } from '../../../book/operator';
import { firstDayOf, lastDayOf, type Period } from '../../../values/calendar';
import type { Money } from '../../../values/money';
import type { VatLine } from '../../../values/vat';
import { citation } from '../citation';
import type { Presentation } from '../document';
import { noVatGroundOf, productCodeOf } from '../item-particulars';
import { WORDS } from '../words';
import type { Profile } from './profile';
import { lineCategoryOf } from './taxes';
import { amountOf, type Element, unlessBlank } from './xml';

/** A credited item keeps the number that it has on the invoice. */
export function itemLineOf(
  item: InvoiceItem,
  how: 'Invoiced' | 'Credited',
  seller: Seller,
  profile: Profile,
  presentation: Presentation,
): Element {
  const { currency, language } = profile;
  const productCode = { '@listID': 'CG', '#text': productCodeOf(item, seller) };
  return {
    'cbc:ID': String(item.position),
    'cbc:Note': item.clause ? citation(item.clause, presentation) : undefined,
    [`cbc:${how}Quantity`]: quantityOf(item.net),
    'cbc:LineExtensionAmount': amountOf(item.net, currency),
    'cbc:AccountingCost': unlessBlank(item.costCentre),
    'cac:InvoicePeriod': periodOf(item.period),
    'cac:Item': {
      'cbc:Description': unlessBlank(item.explanation?.[language]),
      'cbc:Name': item.description[language],
      'cac:SellersItemIdentification': { 'cbc:ID': item.kind },
      'cac:CommodityClassification': profile.croatian ? { 'cbc:ItemClassificationCode': productCode } : undefined,
      'cac:ClassifiedTaxCategory': lineCategoryOf(item.vatRate, {
        ...profile,
        noVatGround: noVatGroundOf([item], seller),
      }),
      'cac:AdditionalItemProperty': item.phoneNumber
        ? { 'cbc:Name': WORDS.line[language], 'cbc:Value': item.phoneNumber }
        : undefined,
    },
    'cac:Price': { 'cbc:PriceAmount': amountOf(item.net.abs(), currency) },
  };
}

/** On a credit note that names no items, each rate of VAT makes a line. */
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
