import type { Day } from './calendar';

/** Croatian banks check a reference by its model: HR01 ends in a check digit, and HR00 has none. */
export const PAYMENT_MODELS = ['HR00', 'HR01'] as const;
export type PaymentModel = (typeof PAYMENT_MODELS)[number];

/** The stored fields of an invoice that make its reference, none of which ever changes. */
export interface Referenced {
  readonly serial: number;
  readonly issuedOn: Day;
  /** The price list's on the day of issue. Null where it named none, as on every invoice of release 1.0. */
  readonly paymentModel: PaymentModel | null;
}

/**
 * A reference as a payer gave it. Serials start again each year, so an operator has at most one invoice with this serial
 * and year, while its numbers may repeat. That invoice is the one meant if `bareReferenceOf` it is `bare`.
 */
export interface ReadReference {
  readonly serial: number;
  readonly year: string;
  readonly bare: string;
}

const REFERENCE = /^(?<model>HR0[01])?(?<bare>(?<serial>[1-9]\d{0,8})-(?<year>\d{4})(?<check>\d)?)$/;

/** BILL-28b: without the model. `123-2026`, or `123-20269` under HR01. */
export function bareReferenceOf({ serial, issuedOn, paymentModel }: Referenced): string {
  const plain = `${serial}-${issuedOn.slice(0, 4)}`;
  return paymentModel === 'HR01' ? plain + checkDigitOf(plain) : plain;
}

/** Null outside Croatia, where a transfer has no model. `country` is the operator's. */
export function paymentModelOf({ paymentModel }: Referenced, country: string): PaymentModel | null {
  return paymentModel ?? (country === 'HR' ? 'HR00' : null);
}

/** As a bank transfer takes it: `HR01 123-20269`. */
export function paymentReferenceOf(invoice: Referenced, country: string): string {
  const model = paymentModelOf(invoice, country);
  return model ? `${model} ${bareReferenceOf(invoice)}` : bareReferenceOf(invoice);
}

/**
 * BILL-28: whatever the case and the spaces, and with or without the model. Null for what is no reference of ours, and
 * for a wrong check digit. HR00 before a checked reference is let through, as the digit still vouches for it.
 */
export function readPaymentReference(written: string): ReadReference | null {
  const { model, bare, serial, year, check } = REFERENCE.exec(compactReference(written))?.groups ?? {};
  if (!bare || !year) return null;
  const isChecked = check !== undefined || model === 'HR01';
  if (isChecked && checkDigitOf(bare.slice(0, -1)) !== bare.at(-1)) return null;
  return { serial: Number(serial), year, bare };
}

/** In capitals, with no spaces, and with a hyphen for each dash that a word processor made of one. */
export function compactReference(written: string): string {
  return written
    .replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, '')
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .toUpperCase();
}

/** MOD11INI: the digits weigh 2, 3, 4 and so on from the right. */
function checkDigitOf(reference: string): string {
  const digits = Array.from(reference.replace('-', ''), Number).reverse();
  const remainder = digits.reduce((total, digit, place) => total + digit * (place + 2), 0) % 11;
  return String(remainder < 2 ? 0 : 11 - remainder);
}
