import {
  type CountryCode,
  getCountryCallingCode,
  parsePhoneNumberFromString,
  type PhoneNumber as ParsedNumber,
} from 'libphonenumber-js/max';
import { LRUCache } from 'lru-cache';
import { withoutInvisibles } from './pasted-text';

export interface PhoneNumber {
  readonly e164: string;
  /** Within the country that it was read in. */
  readonly national: boolean;
  /** A whole, valid mobile number; a short code is not. */
  readonly mobile: boolean;
  /** Free to call from the country that it was read in. */
  readonly tollFree: boolean;
  readonly premiumRate: boolean;
}

const EMERGENCY_NUMBERS: Partial<Record<CountryCode, readonly string[]>> = {
  HR: ['112', '192', '193', '194', '195'],
  BA: ['112', '122', '123', '124'],
};

const WRITTEN_NUMBER = /^[\s(]*\+?[\d\s()./\-‐-―]{2,40}$/;

// Parsing takes tens of microseconds, and a batch of usage names the same numbers over and over.
const parsed = new LRUCache<string, PhoneNumber | false>({ max: 50_000 });

/** Reads `+385 98 123 4567`, `098/123-4567`, `00385…` and `385…` alike. Short codes such as `063 1234` pass. */
export function readPhoneNumber(pasted: string, country: CountryCode): PhoneNumber | null {
  const written = withoutInvisibles(pasted);
  if (!WRITTEN_NUMBER.test(written)) return null;
  const key = country + written;
  let number = parsed.get(key);
  if (number === undefined) {
    number = parse(written, country);
    parsed.set(key, number);
  }
  return number || null;
}

/** The E.164 form of a number that a line in this country can have. */
export function readLineNumber(written: string, country: CountryCode): string | null {
  const number = readPhoneNumber(written, country);
  return number?.national && number.mobile ? number.e164 : null;
}

/** BILL-16: the short form, such as `112`, of an emergency number. `listed` replaces the country's own. */
export function emergencyNumberOf(e164: string, country: CountryCode, listed?: readonly string[]): string | undefined {
  const prefix = `+${getCountryCallingCode(country)}`;
  return (listed ?? EMERGENCY_NUMBERS[country] ?? ['112']).find((short) => e164 === prefix + short);
}

export function isEmergencyNumber(written: string, country: CountryCode, listed?: readonly string[]): boolean {
  return emergencyNumberOf(readPhoneNumber(written, country)?.e164 ?? '', country, listed) !== undefined;
}

function parse(written: string, country: CountryCode): PhoneNumber | false {
  const digits = written.replace(/[^\d+]/g, '');
  const asWritten = parsePhoneNumberFromString(digits, country);
  // Network exports write foreign numbers with neither a plus nor a leading zero.
  const withPlus =
    /^[1-9]\d{9,}$/.test(digits) && !asWritten?.isValid() ? parsePhoneNumberFromString(`+${digits}`) : undefined;
  const number = withPlus?.isValid() ? withPlus : asWritten;
  if (!number) return false;
  const national = number.country === country;
  const type = number.getType();
  return {
    e164: national ? e164Of(number, digits) : number.number,
    national,
    mobile: type === 'MOBILE',
    // Another country's toll-free number is an international call. The worldwide +800 has no country.
    tollFree: type === 'TOLL_FREE' && (national || !number.country),
    premiumRate: type === 'PREMIUM_RATE',
  };
}

/** The library leaves the trunk zero, or a country code without its plus, on a number too short to be valid. */
function e164Of(number: ParsedNumber, digits: string): string {
  if (number.isValid()) return number.number;
  const code = number.countryCallingCode;
  return digits.startsWith(code) ? `+${digits}` : `+${code}${number.nationalNumber.replace(/^0/, '')}`;
}
