import { withoutInvisibles } from './pasted-text';
import { reason, type Reason } from './refusal';

export const TAX_ID_KINDS = ['OIB', 'JIB'] as const;
export type TaxIdKind = (typeof TAX_ID_KINDS)[number];

/** Drops the spaces that people group digits with, and what pasting adds. */
export function tidyTaxNumber(written: string): string {
  return withoutInvisibles(written).replace(/\s/g, '').toUpperCase();
}

export function judgeTaxId(kind: TaxIdKind, taxId: string): Reason | null {
  if (kind === 'JIB') {
    // No check digit of the JIB is published, so only its form is checked.
    if (/^4\d{12}$/.test(taxId)) return null;
    return reason('INVALID_INPUT', 'A JIB has 13 digits and starts with 4.', 'JIB ima 13 znamenki i počinje s 4.');
  }
  if (!/^\d{11}$/.test(taxId))
    return lostZero(taxId) ?? reason('INVALID_INPUT', 'An OIB has 11 digits.', 'OIB ima 11 znamenki.');
  if (oibCheckDigit(taxId.slice(0, 10)) === taxId.slice(10)) return null;
  return reason(
    'INVALID_INPUT',
    `The check digit of OIB ${taxId} is wrong.`,
    `OIB ${taxId} ima pogrešnu kontrolnu znamenku.`,
  );
}

export function judgeVatNumber(kind: TaxIdKind, vatNumber: string): Reason | null {
  if (kind === 'JIB') {
    if (/^\d{12}$/.test(vatNumber)) return null;
    return reason('INVALID_INPUT', 'A VAT number in BiH has 12 digits.', 'PDV broj u BiH ima 12 znamenki.');
  }
  const oib = vatNumber.replace(/^HR/, '');
  if (!judgeTaxId('OIB', oib)) return null;
  return (
    lostZero(oib) ??
    reason('INVALID_INPUT', 'A Croatian VAT number is HR and a valid OIB.', 'Hrvatski PDV broj čine HR i valjan OIB.')
  );
}

/** One OIB in ten starts with a zero, and one in a hundred with two. */
function lostZero(digits: string): Reason | null {
  if (!/^\d{9,10}$/.test(digits)) return null;
  const padded = digits.padStart(11, '0');
  const fits = !judgeTaxId('OIB', padded);
  return reason(
    'INVALID_INPUT',
    `An OIB has 11 digits, and this has ${digits.length}. A leading zero may be lost, as a spreadsheet drops it from a number.${fits ? ` ${padded} would be valid.` : ''}`,
    `OIB ima 11 znamenki, a ovaj ih ima ${digits.length}. Možda je izgubljena početna nula, koju proračunska tablica briše iz broja.${fits ? ` ${padded} bio bi valjan.` : ''}`,
  );
}

/** A well-formed tax id that is zeros but for a serial number, of up to six digits. */
export function madeUpTaxId(kind: TaxIdKind, serial: number): string {
  const digits = String(serial).padStart(10, '0');
  return kind === 'JIB' ? `400${digits}` : digits + oibCheckDigit(digits);
}

/** ISO 7064, MOD 11,10. */
export function oibCheckDigit(digits: string): string {
  let carry = 10;
  for (const digit of digits) carry = (((carry + Number(digit)) % 10 || 10) * 2) % 11;
  return String((11 - carry) % 10);
}
