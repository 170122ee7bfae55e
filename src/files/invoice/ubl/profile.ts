import type { CountryCode } from 'libphonenumber-js/max';
import type { BillingDocument } from '../../../book/ledger-rows';
import type { Currency } from '../../../values/money';
import { type Reason, reason } from '../../../values/refusal';
import type { Language } from '../../../values/text';
import type { Presentation } from '../document';

const EN_16931 = 'urn:cen.eu:en16931:2017';
const HR_CIUS = `${EN_16931}#compliant#urn:mfin.gov.hr:cius-2025:1.0#conformant#urn:mfin.gov.hr:ext-2025:1.0`;
/** HR-BR-40. */
const HR_CIUS_FROM = '2026-01-01';

/** What every part of one e-invoice is written under. */
export interface Profile {
  readonly specification: string;
  /** Whether that is HR CIUS 2025. */
  readonly croatian: boolean;
  readonly country: CountryCode;
  readonly currency: Currency;
  readonly language: Language;
  readonly noVatGround: string | null;
}

/** Croatia's profile is for buyers with an OIB (HR-BR-10, HR-BR-S-1). Any other document follows EN 16931 alone. */
export function profileOf(
  document: BillingDocument,
  { country, language }: Presentation,
  noVatGround: string | null = null,
): Profile {
  const { buyer, currency, issuedOn } = document;
  const croatian = country === 'HR' && issuedOn >= HR_CIUS_FROM && (buyer.taxId ?? buyer.vatNumber) !== null;
  return { specification: croatian ? HR_CIUS : EN_16931, croatian, country, currency, language, noVatGround };
}

/** Why the official rules would reject this document, if they would. */
export function judgeDocument(document: BillingDocument, profile: Profile): Reason | null {
  if (document.currency === 'HRK') {
    return reason(
      'INVALID_INPUT',
      'An e-invoice cannot be in kuna: EN 16931 no longer accepts HRK. Open the account in euro (currency EUR) to get e-invoices, or take this document as a PDF.',
      'E-račun ne može biti u kunama: EN 16931 više ne prihvaća HRK. Za e-račune otvorite korisnički račun u eurima (valuta EUR) ili ovaj dokument preuzmite kao PDF.',
    );
  }
  if (profile.croatian && !document.seller.clerk) {
    return reason(
      'INVALID_INPUT',
      "A Croatian e-invoice must name the clerk who issued it, with an OIB, and this document has none. Add the seller's clerk to the catalog for those to come.",
      'Hrvatski e-račun mora navesti operatera koji ga je izdao i njegov OIB, a ovaj ga dokument nema. Za buduće račune dodajte ga prodavatelju u katalogu (clerk).',
    );
  }
  return null;
}
