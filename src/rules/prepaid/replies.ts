import type { AccountState } from '../book/account-state';
import { lineKindAt } from '../book/lines';
import type { Instant } from '../calendar';
import { dataBucketsOf } from '../dodatni/buckets';
import { type Money, toCents } from '../money';
import { MEGABYTE, type Option, type SelfService } from '../price-list';
import type { ErrorCode } from '../refusal';
import { grossOf } from '../vat';

/** One SMS in the GSM alphabet, which is also within a USSD screen. */
export const LONGEST_REPLY = 160;

export const UNKNOWN_NUMBER = 'Usluga nije dostupna za ovaj broj.';

/** Č, ć, đ, š and ž are not in the GSM alphabet, and one of them would cut a message to 70 characters. */
export function fitted(reply: string): string {
  const plain = reply.replaceAll('đ', 'd').replaceAll('Đ', 'D').normalize('NFD').replace(/\p{M}/gu, '');
  return plain.replaceAll('€', 'EUR').slice(0, LONGEST_REPLY);
}

export function activated(state: AccountState, lineId: string, option: Option): string {
  return `Opcija ${option.name} aktivirana je ${moment(state, state.now)}. Preostalo ${leftOf(state, lineId, option)} ${balance(state, lineId)}`;
}

export function status(state: AccountState, lineId: string, options: readonly Option[]): string {
  const parts = options.map((option) => `${option.name}: ${leftOf(state, lineId, option)}`);
  if (lineKindAt(state, lineId) === 'PREPAID') parts.push(balance(state, lineId));
  return parts.join(' ');
}

export function menu(state: AccountState, options: readonly Option[]): string {
  const offers = options.map((option) => `${option.name} (${amount(state, grossOf(option.fee))})`);
  return ['Odaberite:', ...[...offers, 'Stanje'].map((choice, index) => `${index + 1} ${choice}`)].join('\n');
}

export function ussdHelp(options: readonly Option[], { menuCode }: SelfService): string {
  const codes = options.map(
    ({ name, bucket }) => `${name}: ${bucket?.activationCode ?? ''}, stanje ${bucket?.statusCode ?? ''}.`,
  );
  return ['Nepoznat kod.', ...codes, `Izbornik: ${menuCode}`].join(' ');
}

export function smsHelp(options: readonly Option[], { statusKeyword }: SelfService): string {
  const keywords = options.map(({ name, bucket }) => `${bucket?.keywords[0] ?? ''} za ${name}`);
  return `Nepoznata poruka. Pošaljite ${keywords.join(', ')} ili ${statusKeyword} za provjeru.`;
}

export function superNumberHelp({ superNumber: { keyword, stop, status: check } }: SelfService): string {
  return `Nepoznata poruka. Pošaljite ${keyword} i broj za unos Super broja, ${keyword} ${stop} za brisanje ili ${keyword} ${check} za provjeru.`;
}

export function superNumberIs(state: AccountState, phoneNumber: string | null, fee?: Money): string {
  if (!phoneNumber) return 'Nemate postavljen Super broj.';
  return `Vaš Super broj je ${phoneNumber}.${fee ? ` Naknada za promjenu: ${amount(state, fee)}.` : ''}`;
}

export const SUPER_NUMBER_DELETED = 'Super broj je obrisan.';

export function refused(code: ErrorCode): string {
  switch (code) {
    case 'INSUFFICIENT_BALANCE':
      return 'Opcija nije aktivirana: nemate dovoljno sredstava. Nadoplatite račun i pokušajte ponovno.';
    case 'OPTION_NOT_AVAILABLE':
      return 'Ova usluga nije dostupna na Vašoj tarifi.';
    case 'LINE_NOT_ACTIVE':
      return 'Zahtjev nije proveden jer Vaš broj nije aktivan.';
    case 'NOT_ON_NET':
      return 'Super broj mora biti u našoj mreži.';
    case 'NOT_FOUND':
      return UNKNOWN_NUMBER;
    default:
      return 'Zahtjev nije proveden. Provjerite unos ili nazovite korisničku podršku.';
  }
}

function leftOf(state: AccountState, lineId: string, option: Option): string {
  const buckets = dataBucketsOf(state, lineId).filter(({ code }) => code === option.code);
  const last = buckets.at(-1);
  if (!last) return 'nije aktivna.';
  const bytes = buckets.reduce((total, bucket) => total + bucket.remainingBytes, 0);
  return `${Math.floor(bytes / MEGABYTE)} MB do ${moment(state, last.expiresAt)}.`;
}

function balance(state: AccountState, lineId: string): string {
  return `Stanje računa: ${amount(state, state.book.lines.require(lineId).balance)}.`;
}

function amount(state: AccountState, value: Money): string {
  return state.show(toCents(value)).hr;
}

function moment(state: AccountState, at: Instant): string {
  return state.calendar.format(at, "dd.MM.yyyy. 'u' HH:mm");
}
