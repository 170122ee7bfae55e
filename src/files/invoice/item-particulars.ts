import type { InvoiceItem } from '../../book/ledger-rows';
import type { Seller } from '../../book/operator';
import type { ChargeKind } from '../../book/outcome';

type Item = Pick<InvoiceItem, 'kind' | 'description' | 'vatRate'>;

/** Codes of KPD 2025 for a seller that names none. Issued invoices rest on them, so they never change. */
const MOBILE_VOICE_SERVICES = '61.10.52';
const MOBILE_PHONES = '26.30.22';
const OTHER_TELECOMMUNICATIONS = '61.90.00';
const USUAL_CODES: Partial<Record<ChargeKind, string>> = {
  DEVICE: MOBILE_PHONES,
  DEVICE_INSTALMENT: MOBILE_PHONES,
  INSTALMENT_PAYOFF: MOBILE_PHONES,
  THIRD_PARTY: OTHER_TELECOMMUNICATIONS,
  LATE_INTEREST: OTHER_TELECOMMUNICATIONS,
  RECLAIMED_REFUND: OTHER_TELECOMMUNICATIONS,
};

/** A stored item tells its kind of usage only by the first word of its English description. */
const USAGE_BY_WORD = new Map(Object.entries({ Calls: 'VOICE', SMS: 'SMS', MMS: 'MMS', Data: 'DATA' } as const));

/** HR-BR-25 wants one on every line of an invoice. An instalment is the device's, unless it has a code of its own. */
export function productCodeOf({ kind, description }: Item, { productCodes: codes = {} }: Seller): string {
  const usage = kind === 'USAGE' ? USAGE_BY_WORD.get(description.en.split(',')[0] ?? '') : undefined;
  const ofDevice = USUAL_CODES[kind] === MOBILE_PHONES ? codes.DEVICE : undefined;
  return (
    (usage && codes[usage]) ?? codes[kind] ?? ofDevice ?? codes.OTHER ?? USUAL_CODES[kind] ?? MOBILE_VOICE_SERVICES
  );
}

/** The legal grounds of those items that bear no VAT, each once. Null where the seller gave none. */
export function noVatGroundOf(items: readonly Item[], { noVatGrounds: grounds = {} }: Seller): string | null {
  const given = items.flatMap(({ kind, vatRate }) => (vatRate.isZero() && (grounds[kind] ?? grounds.OTHER)) || []);
  return [...new Set(given)].join('; ') || null;
}
