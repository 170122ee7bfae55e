import type { Currency, Money } from './money';
import { type Reason, reason } from './refusal';
import { en, hr, numberText } from './text';

export const LONGEST_NAME = 200;
const AMOUNT_LIMIT = 1_000_000_000;

export interface Amount {
  readonly amount: Money;
  readonly currency: Currency;
}

/** A name, a label or a reference. */
export function judgeName(name: string): Reason | null {
  if (name.trim() === '') return reason('INVALID_INPUT', 'This may not be blank.', 'Ovo ne smije biti prazno.');
  if (name.length > 2 * LONGEST_NAME || (name.length > LONGEST_NAME && Array.from(name).length > LONGEST_NAME)) {
    return reason(
      'INVALID_INPUT',
      `This may have ${LONGEST_NAME} characters at most.`,
      `Ovo smije imati najviše ${LONGEST_NAME} znakova.`,
    );
  }
  if (/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u.test(name)) {
    return reason(
      'INVALID_INPUT',
      'This may not hold line breaks or other control characters.',
      'Ovo ne smije sadržavati prijelome retka ni druge kontrolne znakove.',
    );
  }
  return null;
}

export function judgeAmount(
  { amount, currency }: Amount,
  expected: Currency,
  least: 'ZERO' | 'ABOVE_ZERO' = 'ABOVE_ZERO',
): Reason | null {
  const written = numberText(amount);
  if (currency !== expected) {
    return reason(
      'INVALID_INPUT',
      `The account is kept in ${expected}, not in ${currency}.`,
      `Račun se vodi u valuti ${expected}, a ne ${currency}.`,
    );
  }
  if (amount.lessThan(0))
    return reason('INVALID_INPUT', en`The amount ${written} is below zero.`, hr`Iznos ${written} manji je od nule.`);
  if (amount.isZero() && least === 'ABOVE_ZERO')
    return reason('INVALID_INPUT', 'The amount must be above zero.', 'Iznos mora biti veći od nule.');
  if (amount.decimalPlaces() > 2) {
    return reason(
      'INVALID_INPUT',
      en`The amount ${written} has more than two decimals.`,
      hr`Iznos ${written} ima više od dvije decimale.`,
    );
  }
  if (amount.greaterThanOrEqualTo(AMOUNT_LIMIT)) {
    return reason(
      'INVALID_INPUT',
      `An amount must be below ${AMOUNT_LIMIT}.`,
      `Iznos mora biti manji od ${AMOUNT_LIMIT}.`,
    );
  }
  return null;
}

const THINGS = {
  account: ['account', 'Korisnički račun'],
  line: ['line', 'Priključak'],
  team: ['team', 'Tim'],
  contract: ['contract', 'Ugovor'],
  change: ['scheduled change', 'Zakazana promjena'],
  invoice: ['invoice', 'Račun'],
  item: ['item on this invoice', 'Stavka na ovom računu'],
  payment: ['payment', 'Uplata'],
  receipt: ['receipt', 'Priljev'],
  offer: ['offer', 'Ponuda'],
  operator: ['operator', 'Operator'],
  device: ['device', 'Uređaj'],
  alert: ['spend alert', 'Upozorenje o potrošnji'],
  endpoint: ['webhook endpoint', 'Webhook'],
  key: ['API key', 'API ključ'],
} as const;
export type Thing = keyof typeof THINGS;

/** Says the same of what never existed and of what is out of the caller's reach. */
export function notFound(thing: Thing): Reason {
  const [english, croatian] = THINGS[thing];
  return reason('NOT_FOUND', `There is no such ${english}.`, `${croatian} ne postoji.`);
}
