import { z } from 'zod';
import { money, type Money, ZERO } from '../values/money';
import { GIGABYTE, KILOBYTE, MEGABYTE } from '../book/price-list';
import type { Stated } from '../values/vat';
import { isGarbled } from './text-encoding';

type From<Value> = z.ZodType<Value, string>;

const ORIGIN = '(?: (?:terms|published|sample))?';
const UNITS: Partial<Record<string, number>> = { kB: KILOBYTE, MB: MEGABYTE, GB: GIGABYTE };

/** How a price list states its prices, and what turns them into the currency that is being read. */
export interface Statement {
  readonly vatRate: Money;
  readonly includesVat: boolean;
  /** Units of the list's currency to one of the currency read. */
  readonly exchangeRate: Money;
}

export interface PriceFigures {
  /** Two decimals. */
  readonly amount: From<Money>;
  /** Up to four decimals. */
  readonly unitPrice: From<Money>;
  /** An amount that may say how it is stated, where that differs from its list. */
  readonly stated: From<Stated>;
}

export const count: From<number> = figure('\\d{1,9}', 'a whole number, such as "12"').transform((written) =>
  Number.parseInt(written, 10),
);
export const positiveCount: From<number> = count.refine((value) => value > 0, 'must be above zero');
export const percentage: From<Money> = figure('\\d{1,2}(?:\\.\\d{1,2})?', 'a percentage, such as "25"').transform(
  leadingNumber,
);
export const exchangeRate: From<Money> = figure('\\d{1,6}(?:\\.\\d{1,6})?', 'a rate, such as "7.53450"')
  .transform(leadingNumber)
  .refine((rate) => !rate.isZero(), 'must be above zero');

export const size: From<number> = figure('\\d{1,6} (?:kB|MB|GB)', 'a size, such as "500 MB"').transform(
  (written) => Number.parseInt(written, 10) * (UNITS[written.split(' ')[1] ?? ''] ?? 0),
);

export const flag: From<boolean> = z.stringbool({ truthy: ['true'], falsy: ['false'] });
export const day: From<string> = z.iso.date('expected a day, such as "2026-03-31"');
export const name: From<string> = z
  .string()
  .trim()
  .min(1, 'may not be empty')
  .max(200)
  .refine(
    (written) => !isGarbled(written),
    'has garbled letters, as the file mixes encodings: retype them, and save it as UTF-8',
  );
export const code: From<string> = z
  .string()
  .regex(/^[A-Z][A-Z0-9_]{0,39}$/, 'a code has capitals, digits and underscores, 40 at most');
export const phoneNumber: From<string> = z
  .string()
  .regex(/^\+\d{3,15}$/, 'expected a number or prefix in E.164, such as "+38598"');

/** BILL-10: amounts convert half-up to the cent, and unit prices to four places. */
export function priceFigures({ vatRate, includesVat, exchangeRate: rate }: Statement): PriceFigures {
  const converted = (written: string, places: number): Money =>
    leadingNumber(written).dividedBy(rate).toDecimalPlaces(places);
  const amount = '\\d{1,9}(?:\\.\\d{1,2})?';
  return {
    amount: figure(amount, 'an amount with two decimals at most, such as "12.50"').transform((written) =>
      converted(written, 2),
    ),
    unitPrice: figure('\\d{1,6}(?:\\.\\d{1,4})?', 'a price with four decimals at most, such as "0.18"').transform(
      (written) => converted(written, 4),
    ),
    stated: figure(
      `${amount}(?: (?:with|without|no) VAT)?`,
      'an amount with two decimals at most, such as "12.50" or "12.50 with VAT"',
    ).transform((written) => ({
      amount: converted(written, 2),
      vatRate: written.includes('no VAT') ? ZERO : vatRate,
      includesVat: written.includes('with VAT') || (includesVat && !written.includes('without VAT')),
    })),
  };
}

/** Whether any figure in a part of a file is marked as made up. */
export function hasSample(part: unknown): boolean {
  if (typeof part === 'string') return /^\d.* sample$/.test(part);
  return typeof part === 'object' && part !== null && Object.values(part).some(hasSample);
}

function figure(pattern: string, expected: string): z.ZodString {
  return z
    .string()
    .regex(new RegExp(`^${pattern}${ORIGIN}$`), `expected ${expected}, perhaps followed by terms, published or sample`);
}

function leadingNumber(written: string): Money {
  return money(written.split(' ')[0] ?? '');
}
