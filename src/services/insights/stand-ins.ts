import { randomInt } from 'node:crypto';
import { type Operator, priceListOn } from '../../book/operator';
import { isAnyNumberKnown, isTaxIdTaken } from '../../store/owners';
import type { Sql } from '../../store/sql';
import type { Instant } from '../../values/calendar';
import { readLineNumber } from '../../values/phone-number';
import { madeUpTaxId } from '../../values/tax-id';

export interface StandIns {
  readonly taxId: string;
  readonly phoneNumbers: readonly string[];
}

/** How many of the last digits are drawn, try after try. The rest are zeros, so the fewer the more plainly made up. */
const DIGITS_DRAWN = [3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 6];
/** Of E.164, with its plus. */
const LONGEST_NUMBER = 16;

/** A tax id and consecutive mobile numbers that nothing uses. Null where none were found. */
export async function standInsFor(db: Sql, operator: Operator, lines: number, now: Instant): Promise<StandIns | null> {
  const [taxId, phoneNumbers] = [await freeTaxId(db, operator), await freeNumbers(db, operator, lines, now)];
  return taxId && phoneNumbers ? { taxId, phoneNumbers } : null;
}

async function freeTaxId(db: Sql, { code, taxIdKind, seller }: Operator): Promise<string | null> {
  for (const digits of DIGITS_DRAWN) {
    const taxId = madeUpTaxId(taxIdKind, randomInt(1, 10 ** digits));
    if (![seller.taxId, seller.clerk?.taxId].includes(taxId) && !(await isTaxIdTaken(db, code, taxId))) return taxId;
  }
  return null;
}

async function freeNumbers(db: Sql, operator: Operator, count: number, now: Instant): Promise<string[] | null> {
  const isMobile = (number: string): boolean => readLineNumber(number, operator.country) === number;
  for (const prefix of priceListOn(operator, operator.currency, operator.calendar.dayOf(now)).ownPrefixes) {
    const lengths = Array.from({ length: LONGEST_NUMBER - prefix.length }, (_, index) => index + 1);
    const length = lengths.findLast((zeros) => isMobile(prefix + '0'.repeat(zeros))) ?? 0;
    for (const digits of DIGITS_DRAWN.filter((each) => each <= length)) {
      const first = randomInt(1, 10 ** digits - count + 1);
      const numbers = Array.from({ length: count }, (_, index) => prefix + String(first + index).padStart(length, '0'));
      if (numbers.every(isMobile) && !(await isAnyNumberKnown(db, numbers))) return numbers;
    }
  }
  return null;
}
