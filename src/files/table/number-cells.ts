import { CURRENCIES, type Currency, money, type Money } from '../../values/money';
import { cellProblem, Problem } from './problem';
import { choiceCell, lostDigits } from './word-cells';

export interface WrittenAmount {
  readonly amount: Money;
  /** Null where the cell names none. */
  readonly currency: Currency | null;
}

const AMOUNT_LIMIT = money('1000000000');
const UNGROUPED = /^(?<whole>\d+)(?:[.,](?<fraction>\d+))?$/;
const GROUPED = /^(?<whole>[1-9]\d{0,2}(?<mark>[.,'’\s])\d{3}(?:\k<mark>\d{3})*)(?:(?!\k<mark>)[.,](?<fraction>\d+))?$/;
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const CURRENCY_SIGN = /^(?:HRK|BAM|EUR|kn|KM|€)|(?:HRK|BAM|EUR|kn|KM|€)$/i;

export const currencyCell = choiceCell(CURRENCIES, { kn: 'HRK', KM: 'BAM', '€': 'EUR' });

/** Zero or more. */
export function wholeNumberCell(cell: string): number | Problem {
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  const value = decimalCell(cell);
  if (value instanceof Problem) return value;
  if (!value.isInteger()) return cellProblem(cell, 'is not a whole number.', 'nije cijeli broj.');
  if (value.lessThanOrEqualTo(Number.MAX_SAFE_INTEGER)) return value.toNumber();
  return cellProblem(cell, `is above ${Number.MAX_SAFE_INTEGER}.`, `je veće od ${Number.MAX_SAFE_INTEGER}.`);
}

/** Zero or more, in whole cents: `12,50`, `1.234,50`, `1,234.50`, `12,50 KM`. */
export function amountCell(cell: string): WrittenAmount | Problem {
  const sign = CURRENCY_SIGN.exec(cell)?.[0];
  const currency = sign === undefined ? null : currencyCell(sign);
  if (currency instanceof Problem) return currency;
  const amount = decimalCell(cell.replace(CURRENCY_SIGN, '').trim());
  if (amount instanceof Problem) return amount;
  if (amount.decimalPlaces() > 2)
    return cellProblem(cell, 'has more than two decimals.', 'ima više od dvije decimale.');
  if (amount.lessThan(AMOUNT_LIMIT)) return { amount, currency };
  return cellProblem(cell, 'is not below the limit of 1,000,000,000.', 'nije ispod granice od 1.000.000.000.');
}

/** An amount with the currency that its own cell or the currency column names. */
export function inCurrency(
  written: WrittenAmount,
  currency: Currency | null,
  column: 'price' | 'amount',
): WrittenAmount | Problem {
  if (!written.currency || !currency || written.currency === currency) {
    return { amount: written.amount, currency: written.currency ?? currency };
  }
  return new Problem(
    `The ${column} is in ${written.currency}, but the currency column says ${currency}.`,
    `${column === 'price' ? 'Cijena' : 'Iznos'} je u ${written.currency}, a u stupcu currency piše ${currency}.`,
    column,
  );
}

function decimalCell(cell: string): Money | Problem {
  if (THOUSANDS_OR_DECIMALS.test(cell)) {
    return cellProblem(
      cell,
      'is ambiguous: the mark may set off thousands or decimals. Write it without a thousands mark, and with at most two decimals.',
      'je dvosmisleno: znak može odvajati tisuće ili decimale. Upišite broj bez oznake tisuća i s najviše dvije decimale.',
    );
  }
  const { whole, fraction = '0' } = (UNGROUPED.exec(cell) ?? GROUPED.exec(cell))?.groups ?? {};
  if (whole !== undefined) return money(`${whole.replace(/\D/g, '')}.${fraction}`);
  if (/^[-−]\s?\d/.test(cell)) return cellProblem(cell, 'is below zero.', 'je manje od nule.');
  return lostDigits(cell) ?? cellProblem(cell, 'is not a number such as 60 or 12.50.', 'nije broj poput 60 ili 12,50.');
}
