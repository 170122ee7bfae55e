import { parsePhoneNumberFromString } from 'libphonenumber-js/max';
import type { Day, Period } from './calendar';
import type { Currency, Money } from './money';
import { amountText, dayText, type Language, text, type Text } from './text';

const IN_FULL = { month: 'long', year: 'numeric', timeZone: 'UTC' } as const;
const MONTHS = { en: new Intl.DateTimeFormat('en-GB', IN_FULL), hr: new Intl.DateTimeFormat('hr', IN_FULL) };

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

/** `1 April 2026` and `1. 4. 2026.` */
export function writtenDay(day: Day): Text {
  return text(`${Number(day.slice(-2))} ${MONTHS.en.format(new Date(day))}`, dayText(day).hr);
}

/** `April 2026` and `travanj 2026.` The Croatian is the accusative, as after "za", in which only February differs. */
export function writtenMonth(period: Period): Text {
  return text(MONTHS.en.format(new Date(period)), MONTHS.hr.format(new Date(period)).replace('veljača', 'veljaču'));
}

/** `+385 98 123 4567`. */
export function groupedNumber(e164: string): string {
  return parsePhoneNumberFromString(e164)?.formatInternational() ?? e164;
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
