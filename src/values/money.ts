import { Decimal } from 'decimal.js';

/** A private clone, so that no other module's `Decimal.set` can reach our arithmetic. */
const Exact = Decimal.clone({
  defaults: true,
  precision: 40,
  rounding: Decimal.ROUND_HALF_UP,
  toExpNeg: -40,
  toExpPos: 40,
});

export type Money = Decimal;
export const CURRENCIES = ['HRK', 'BAM', 'EUR'] as const;
export type Currency = (typeof CURRENCIES)[number];

export function money(value: string | number | Money): Money {
  return new Exact(value);
}

export const ZERO = money(0);

export function sum(amounts: readonly Money[]): Money {
  return amounts.reduce((total, amount) => total.plus(amount), ZERO);
}

export function lesser(one: Money, other: Money): Money {
  return other.lessThan(one) ? other : one;
}

export function atLeastZero(amount: Money): Money {
  return amount.isNegative() ? ZERO : amount;
}

export function toCents(amount: Money): Money {
  return amount.decimalPlaces() <= 2 ? amount : amount.toDecimalPlaces(2);
}

/** BILL-2: by days, half-up to the cent. */
export function prorate(monthly: Money, days: number, daysInMonth: number): Money {
  return toCents(days === daysInMonth ? monthly : monthly.times(days).dividedBy(daysInMonth));
}

export function isMoney(value: unknown): value is Money {
  return Decimal.isDecimal(value);
}

/** The fields that hold money, in requests and in what they are answered. */
export const MONEY_FIELDS: ReadonlySet<string> = new Set(['amount', 'vatRate', 'net', 'vat', 'gross']);

/** Undoes what JSON does to the money in a value. */
export function withMoneyRestored<Value>(stored: Value): Value {
  const restore = (value: unknown, name: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => restore(item, name));
    if (typeof value === 'string' && MONEY_FIELDS.has(name)) return money(value);
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, restore(part, key)]));
  };
  return restore(stored, '') as Value;
}
