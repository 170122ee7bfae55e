import { parsePhoneNumberFromString } from 'libphonenumber-js/max';
import type { Currency, Money } from '../values/money';
import { amountText, type Language } from '../values/text';

/** `1.234,50` or `1,234.50`. */
export function figure(amount: Money, language: Language): string {
  const [thousands, point] = language === 'hr' ? (['.', ','] as const) : ([',', '.'] as const);
  return amount
    .toFixed(2)
    .replace('.', point)
    .replace(/\B(?=(?:\d{3})+\D)/g, thousands);
}

export function figureIn(currency: Currency, amount: Money, language: Language): string {
  return amountText(amount, currency)[language].replace(/^\S+/, figure(amount, language));
}

/** `098 123 4567`: as people write it, and text to any spreadsheet. */
export function nationalNumber(e164: string): string {
  return parsePhoneNumberFromString(e164)?.formatNational() ?? e164;
}

/** One line of text, without the characters that XML forbids and that a font cannot draw. */
export function printable(written: string): string {
  return written
    .normalize()
    .replace(/[\s\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, ' ')
    .trim();
}
