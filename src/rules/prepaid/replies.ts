import type { AccountState } from '../../book/account-state';
import { type Money, toCents } from '../../values/money';
import { withoutInvisibles } from '../../values/pasted-text';
import type { ErrorCode } from '../../values/refusal';

export interface UssdRequest {
  readonly code: string;
  readonly choices: readonly string[];
}

export interface SmsRequest {
  readonly to: string;
  readonly text: string;
}

export interface Reply {
  readonly reply: string;
  readonly awaitsChoice: boolean;
}

/** One SMS in the GSM alphabet, which is also within a USSD screen. */
export const LONGEST_REPLY = 160;

export const UNKNOWN_NUMBER = 'Usluga nije dostupna za ovaj broj.';

/** Č, ć, đ, š and ž are not in the GSM alphabet, and one of them would cut a message to 70 characters. */
export function fitted(reply: string): string {
  const plain = reply.replaceAll('đ', 'd').replaceAll('Đ', 'D').normalize('NFD').replace(/\p{M}/gu, '');
  return plain.replaceAll('€', 'EUR').slice(0, LONGEST_REPLY);
}

/** Case and spaces do not matter. */
export function keyword(written: string): string {
  return withoutInvisibles(written).replace(/\s/g, '').toUpperCase();
}

export function finalReply(reply: string): Reply {
  return { reply: fitted(reply), awaitsChoice: false };
}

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

export function replyAmount(state: AccountState, value: Money): string {
  return state.show(toCents(value)).hr;
}
