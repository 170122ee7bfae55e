import { counted, language, locale } from './language';

interface Money {
  readonly amount: string;
  readonly currency: string;
}

const formats = new Map<string, Intl.NumberFormat>();

/** Making one takes far longer than using it, and a table has hundreds of figures. */
function formatOf(options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat(locale, options);
  formats.set(key, format);
  return format;
}

/** Intl takes the digits as they are, so no amount passes through a float. */
export function money({ amount, currency }: Money, options: Intl.NumberFormatOptions = {}): string {
  const format = formatOf({
    style: 'currency',
    currency,
    currencyDisplay: 'narrowSymbol',
    ...options,
  });
  // In both languages the currency follows the figure, as it does on an invoice.
  const parts = format.formatToParts(amount as Intl.StringNumericLiteral);
  const textOf = (wanted: (type: string) => boolean): string =>
    parts.flatMap(({ type, value }) => (wanted(type) ? value : [])).join('');
  return `${textOf((type) => type !== 'currency' && type !== 'literal')}\u00a0${textOf((type) => type === 'currency')}`;
}

export function gross(price: { readonly gross: Money }): string {
  return money(price.gross);
}

export function signed(price: { readonly gross: Money }): string {
  return money(price.gross, { signDisplay: 'exceptZero' });
}

export function isZero({ amount }: Money): boolean {
  return !/[1-9]/.test(amount);
}

export function isPositive(value: Money): boolean {
  return !isZero(value) && !value.amount.startsWith('-');
}

/** What a person typed, as the API takes it. Null where it is no amount, or could be read in two ways, as 1.500 could. */
export function typedAmount(typed: string): string | null {
  const plain = typed.replace(/\s/g, '');
  if (/^\d+([.,]\d{1,2})?$/.test(plain)) return plain.replace(',', '.');
  const grouped = /^(\d{1,3}(?:([.,])\d{3})+)(?!\2)[.,](\d{1,2})$/.exec(plain);
  return grouped && `${grouped[1]?.replace(/\D/g, '') ?? ''}.${grouped[3] ?? ''}`;
}

/** As it stands in a field. */
export function amountToType({ amount }: Money): string {
  return language === 'hr' ? amount.replace('.', ',') : amount;
}

export function number(value: number, decimals = 0): string {
  return formatOf({ maximumFractionDigits: decimals }).format(value);
}

export function bytes(count: number): string {
  const units = ['kB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.max(Math.floor(Math.log2(count || 2 ** 20) / 10), 1), units.length);
  return `${number(count / 1024 ** power, power > 2 ? 1 : 0)}\u00a0${units[power - 1] ?? ''}`;
}

export function minutes(seconds: number): string {
  return `${number(Math.ceil(seconds / 60))}\u00a0min`;
}

export function duration(seconds: number): string {
  return seconds < 60 ? `${seconds}\u00a0s` : `${Math.floor(seconds / 60)}\u00a0min\u00a0${seconds % 60}\u00a0s`;
}

export function lines(count: number): string {
  return counted(count, 'line|lines', 'priključak|priključka|priključaka');
}

export function months(count: number): string {
  return counted(count, 'month|months', 'mjesec|mjeseca|mjeseci');
}

const DAY: Intl.DateTimeFormatOptions = {
  day: 'numeric',
  month: language === 'hr' ? 'numeric' : 'short',
  year: 'numeric',
};

/** Of a `Date`, which has no zone. */
export function day(date: string): string {
  return dayOf(date, 'UTC');
}

export function dayOf(instant: string, timeZone: string): string {
  // Intl pads a Croatian day and month with zeros, which the server's sentences do not.
  return unbroken(new Date(instant).toLocaleDateString(locale, { ...DAY, timeZone }).replace(/\b0/g, ''));
}

export function timeOf(instant: string, timeZone: string): string {
  return `${dayOf(instant, timeZone)} ${new Date(instant).toLocaleTimeString(locale, { timeStyle: 'short', timeZone })}`;
}

/** The `Date` that an instant falls on. Swedish writes days as ISO 8601 does. */
export function isoDayOf(instant: string, timeZone: string): string {
  return new Date(instant).toLocaleDateString('sv-SE', { timeZone });
}

export function month(period: string): string {
  const name = new Date(period).toLocaleDateString(locale, { month: 'long', year: 'numeric', timeZone: 'UTC' });
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function shortMonth(period: string): string {
  return new Date(period).toLocaleDateString(locale, { month: 'short', timeZone: 'UTC' });
}

export function periodAfter(period: string, count: number): string {
  const first = new Date(period);
  first.setUTCMonth(first.getUTCMonth() + count);
  return first.toISOString().slice(0, 7);
}

/** Groups the digits of the operators' own countries. */
export function phone(phoneNumber: string): string {
  return unbroken(phoneNumber.replace(/^(\+38[57])(\d\d)(\d{3})(\d{3,4})$/, '$1 $2 $3 $4'));
}

export function lineName({ label, phoneNumber }: { label?: string | null; phoneNumber: string }): string {
  return label ? `${label} · ${phone(phoneNumber)}` : phone(phoneNumber);
}

/** The server's sentences write days and numbers as its documents do. This writes them as the rest of the page does. */
export function prose(sentence: string): string {
  return sentence
    .replace(/(?<![\w-])\d{4}-\d\d-\d\d(?![\w-])/g, (date) => (Number.isNaN(Date.parse(date)) ? date : day(date)))
    .replace(/\+\d{11,12}\b/g, phone)
    .replace(/\d+\. \d+\. \d{4}\.|\+38\d( \d{2,4}){3}/g, unbroken)
    .replace(/(?<=\d) (?=€|kn\b|KM\b)/g, '\u00a0');
}

function unbroken(text: string): string {
  return text.replaceAll(' ', '\u00a0');
}
