import type { BillingDocument, Buyer } from '../../../book/ledger-rows';
import type { Profile } from './profile';
import { VAT_SCHEME } from './taxes';
import { type Element, unlessBlank } from './xml';

/** The OIB, in the code list of electronic addresses. */
const OIB_SCHEME = '9934';

export function partiesOf({ seller, buyer }: BillingDocument, profile: Profile): Element {
  const clerk = profile.croatian ? seller.clerk : undefined;
  return {
    'cac:AccountingSupplierParty': {
      'cac:Party': { ...partyOf(seller, profile), 'cac:Contact': { 'cbc:ElectronicMail': seller.email } },
      'cac:SellerContact': clerk && { 'cbc:ID': clerk.taxId, 'cbc:Name': clerk.name },
    },
    'cac:AccountingCustomerParty': { 'cac:Party': partyOf(buyer, profile) },
  };
}

function partyOf({ name, address, taxId, vatNumber }: Buyer, { country, croatian }: Profile): Element {
  // BR-CO-09 wants the country before a VAT number. HR-BR-S-1 wants one of every buyer, and there it is the OIB.
  const vatDigits = (vatNumber ?? (croatian ? taxId : null))?.replace(/^[A-Z]{2}/, '');
  return {
    'cbc:EndpointID': croatian ? { '@schemeID': OIB_SCHEME, '#text': taxId ?? vatDigits } : undefined,
    'cac:PostalAddress': {
      'cbc:StreetName': unlessBlank(address?.street),
      'cbc:CityName': unlessBlank(address?.city),
      'cbc:PostalZone': unlessBlank(address?.postalCode),
      'cac:Country': { 'cbc:IdentificationCode': country },
    },
    'cac:PartyTaxScheme': vatDigits ? { 'cbc:CompanyID': country + vatDigits, 'cac:TaxScheme': VAT_SCHEME } : undefined,
    'cac:PartyLegalEntity': { 'cbc:RegistrationName': name, 'cbc:CompanyID': unlessBlank(taxId) },
  };
}
