import { type CountryCode, parsePhoneNumberFromString } from 'libphonenumber-js/max';
import { LRUCache } from 'lru-cache';

export interface PhoneNumber {
  readonly e164: string;
  /** Within the country that it was read in. */
  readonly national: boolean;
  /** A whole, valid mobile number; a short code is not. */
  readonly mobile: boolean;
}

const WRITTEN_NUMBER = /^[\s(]*\+?[\d\s()./\-‐-―]{2,40}$/;

// Parsing takes tens of microseconds, and a batch of usage names the same numbers over and over.
const parsed = new LRUCache<string, PhoneNumber | false>({ max: 50_000 });

/** Reads `+385 98 123 4567`, `098/123-4567`, `00385…` and `385…` alike. Short codes such as `063 1234` pass. */
export function readPhoneNumber(written: string, country: CountryCode): PhoneNumber | null {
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

function parse(written: string, country: CountryCode): PhoneNumber | false {
  const digits = written.replace(/[^\d+]/g, '');
  const asWritten = parsePhoneNumberFromString(digits, country);
  // Network exports write foreign numbers with neither a plus nor a leading zero.
  const withPlus =
    /^[1-9]\d{9,}$/.test(digits) && !asWritten?.isValid() ? parsePhoneNumberFromString(`+${digits}`) : undefined;
  const number = withPlus?.isValid() ? withPlus : asWritten;
  if (!number) return false;
  return { e164: number.number, national: number.country === country, mobile: number.getType() === 'MOBILE' };
}
