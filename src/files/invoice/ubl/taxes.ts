import type { BillingDocument } from '../../../book/ledger-rows';
import { type Money, sum, ZERO } from '../../../values/money';
import { WORDS } from '../words';
import type { Profile } from './profile';
import { amountOf, type Element } from './xml';

export const VAT_SCHEME: Element = { 'cbc:ID': 'VAT' };
const NAMED_CROATIAN_RATES = ['25', '13', '5'];

/**
 * What bears no VAT is outside its scope, but EN 16931 forbids that category (O) beside any other (BR-O-11). So it
 * is marked exempt (E), and Croatia's extension says what it really is.
 */
export function lineCategoryOf(vatRate: Money, profile: Profile): Element {
  return {
    'cbc:ID': vatRate.isZero() ? 'E' : 'S',
    'cbc:Name': profile.croatian ? croatianName(vatRate) : undefined,
    'cbc:Percent': vatRate.toString(),
    'cbc:TaxExemptionReason': profile.croatian ? exemptionOf(vatRate, profile) : undefined,
    'cac:TaxScheme': VAT_SCHEME,
  };
}

export function totalsOf(document: BillingDocument, profile: Profile, prepaid: Money = ZERO): Element {
  const { currency, net, vat, gross } = document;
  return {
    'cac:TaxTotal': {
      'cbc:TaxAmount': amountOf(vat, currency),
      'cac:TaxSubtotal': document.vatLines.map((line) => ({
        'cbc:TaxableAmount': amountOf(line.net, currency),
        'cbc:TaxAmount': amountOf(line.vat, currency),
        'cac:TaxCategory': {
          'cbc:ID': line.vatRate.isZero() ? 'E' : 'S',
          'cbc:Percent': line.vatRate.toString(),
          'cbc:TaxExemptionReason': exemptionOf(line.vatRate, profile),
          'cac:TaxScheme': VAT_SCHEME,
        },
      })),
    },
    'cac:LegalMonetaryTotal': {
      'cbc:LineExtensionAmount': amountOf(net, currency),
      'cbc:TaxExclusiveAmount': amountOf(net, currency),
      'cbc:TaxInclusiveAmount': amountOf(gross, currency),
      'cbc:PrepaidAmount': prepaid.isZero() ? undefined : amountOf(prepaid, currency),
      // BILL-6: as issued. Later payments and credit notes are documents of their own in the buyer's books.
      'cbc:PayableAmount': amountOf(gross.minus(prepaid), currency),
    },
  };
}

/** HR-BR-26 and 30: with anything outside the VAT base, the breakdown is stated again in Croatia's categories. */
export function croatianExtensionOf(document: BillingDocument, profile: Profile): Element | undefined {
  const { currency, vatLines } = document;
  const untaxed = vatLines.filter((line) => line.vatRate.isZero());
  if (!profile.croatian || untaxed.length === 0) return undefined;
  const outOfScope = sum(untaxed.map((line) => line.net));
  const data: Element = {
    '@xmlns:hrextac': 'urn:mfin.gov.hr:schema:xsd:HRExtensionAggregateComponents-1',
    'hrextac:HRTaxTotal': {
      'cbc:TaxAmount': amountOf(document.vat, currency),
      'hrextac:HRTaxSubtotal': vatLines.map((line) => ({
        'cbc:TaxableAmount': amountOf(line.net, currency),
        'cbc:TaxAmount': amountOf(line.vat, currency),
        'hrextac:HRTaxCategory': {
          'cbc:ID': line.vatRate.isZero() ? 'O' : 'S',
          'cbc:Name': croatianName(line.vatRate),
          'cbc:Percent': line.vatRate.toString(),
          'cbc:TaxExemptionReason': exemptionOf(line.vatRate, profile),
          'hrextac:HRTaxScheme': VAT_SCHEME,
        },
      })),
    },
    'hrextac:HRLegalMonetaryTotal': {
      'cbc:TaxExclusiveAmount': amountOf(document.net.minus(outOfScope), currency),
      'hrextac:OutOfScopeOfVATAmount': amountOf(outOfScope, currency),
    },
  };
  return { 'ext:UBLExtension': { 'ext:ExtensionContent': { 'hrextac:HRFISK20Data': data } } };
}

function croatianName(vatRate: Money): string | undefined {
  if (vatRate.isZero()) return 'HR:N';
  return NAMED_CROATIAN_RATES.includes(vatRate.toString()) ? `HR:PDV${vatRate.toString()}` : undefined;
}

function exemptionOf(vatRate: Money, { language, noVatGround }: Profile): string | undefined {
  return vatRate.isZero() ? (noVatGround ?? WORDS.noVat[language]) : undefined;
}
