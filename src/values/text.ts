import type { Day, Period } from './calendar';
import type { Currency, Money } from './money';

export const LANGUAGES = ['en', 'hr'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Something said in every language. Invoices store it whole, so that an issued one never changes. */
export type Text = Readonly<Record<Language, string>>;

/** What a sentence may quote: a Text is put in the sentence's own language. */
export type Phrase = Text | string | number;

export function text(english: string, croatian: string): Text {
  return { en: english, hr: croatian };
}

export function en(parts: TemplateStringsArray, ...phrases: Phrase[]): string {
  return fill('en', parts, phrases);
}

export function hr(parts: TemplateStringsArray, ...phrases: Phrase[]): string {
  return fill('hr', parts, phrases);
}

export function joinText(phrases: readonly Phrase[], separator: string): Text {
  const join = (language: Language): string => phrases.map((phrase) => spoken(phrase, language)).join(separator);
  return text(join('en'), join('hr'));
}

const SYMBOLS: Record<Currency, string> = { HRK: 'kn', BAM: 'KM', EUR: '€' };

/** Two decimals, or more where a unit price has them. */
export function amountText(amount: Money, currency: Currency): Text {
  const digits = amount.toFixed(Math.max(2, amount.decimalPlaces()));
  return text(`${digits} ${SYMBOLS[currency]}`, `${digits.replace('.', ',')} ${SYMBOLS[currency]}`);
}

export function numberText(value: Money): Text {
  return text(value.toString(), value.toString().replace('.', ','));
}

export function dayText(day: Day): Text {
  return text(day, `${day.split('-').map(Number).reverse().join('. ')}.`);
}

export function periodText(period: Period): Text {
  return text(period, period.split('-').reverse().join('/'));
}

const CROATIAN_PLURALS = new Intl.PluralRules('hr');

/** A number with its noun. Croatian has a form for 1, one for 2 to 4, and one for the rest. */
export function countText(count: number, english: [string, string], croatian: [string, string, string]): Text {
  const form = CROATIAN_PLURALS.select(count);
  const noun = form === 'one' ? croatian[0] : form === 'few' ? croatian[1] : croatian[2];
  return text(`${String(count)} ${count === 1 ? english[0] : english[1]}`, `${String(count)} ${noun}`);
}

/** A Croatian verb is plural after 2 to 4, and singular after the rest. */
export function takesCroatianPlural(count: number): boolean {
  return CROATIAN_PLURALS.select(count) === 'few';
}

function fill(language: Language, parts: readonly string[], phrases: readonly Phrase[]): string {
  return parts.reduce((sentence, part, index) => sentence + spoken(phrases[index - 1] ?? '', language) + part);
}

export function spoken(phrase: Phrase, language: Language): string {
  return typeof phrase === 'object' ? phrase[language] : String(phrase);
}
