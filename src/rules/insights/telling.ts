import type { AccountState } from '../../book/account-state';
import type { Edit, EventAmount, EventData, EventType } from '../../book/events';
import type { Instant } from '../../values/calendar';
import { type Currency, money, type Money } from '../../values/money';
import { figureIn } from '../../values/spelling';
import { joinText, type Language, type Phrase, spoken, takesCroatianPlural, text, type Text } from '../../values/text';

type Tag = (parts: TemplateStringsArray, ...phrases: Phrase[]) => string;

/** What the wording of an event has to go by. */
export interface Telling extends Record<Language, Tag> {
  /** The event's account, at that time or later. */
  readonly state: AccountState;
  /** The account as the request found it. The audit trail does not have it. */
  readonly before: AccountState | null;
  readonly at: Instant;
  readonly edits: readonly Edit[];
  /** Such as "the team Ured" or "3 lines". */
  readonly who: Text;
}

/** Each gives a clause in the present tense, which serves a quote as well as the audit trail. */
export type Wordings<Type extends EventType> = {
  readonly [Each in Type]: (telling: Telling, data: EventData<Each>) => Text;
};

/** Tags that make a sentence agree with so many subjects: `[joins|join]` is a verb, and `< each>` is only for several. */
export function agreeingWith(count: number): Record<Language, Tag> {
  const tag =
    (language: Language, isPlural: boolean): Tag =>
    (parts, ...phrases) =>
      parts
        .map((part) =>
          part.replace(/\[(.*?)\|(.*?)]/g, isPlural ? '$2' : '$1').replace(/<(.*?)>/g, count > 1 ? '$1' : ''),
        )
        .reduce((clause, part, index) => clause + spoken(phrases[index - 1] ?? '', language) + part);
  return { en: tag('en', count > 1), hr: tag('hr', takesCroatianPlural(count)) };
}

/** A Croatian date, and a firm's name, may end in a full stop already. */
export function asSentence(clause: Text): Text {
  const whole = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1).replace(/\.?$/, '.');
  return text(whole(clause.en), whole(clause.hr));
}

/** `a, b and c`. */
export function listOf(items: readonly Phrase[]): Text {
  const [others, last] = [joinText(items.slice(0, -1), ', '), joinText(items.slice(-1), '')];
  return items.length > 1 ? text(`${others.en} and ${last.en}`, `${others.hr} i ${last.hr}`) : last;
}

export function quoted(words: string): Text {
  return text(`“${words}”`, `„${words}”`);
}

export function sumText(amount: Money, currency: Currency): Text {
  return text(figureIn(currency, amount, 'en'), figureIn(currency, amount, 'hr'));
}

export function shown({ amount, currency }: EventAmount): Text {
  return sumText(money(amount), currency);
}
