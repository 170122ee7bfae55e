import type { AccountState } from '../../book/account-state';
import type { Draft } from '../../book/draft';
import { lineKindAt } from '../../book/lines';
import type { Instant } from '../../values/calendar';
import { readPhoneNumber } from '../../values/phone-number';
import {
  finalReply,
  fitted,
  keyword,
  type Reply,
  replyAmount,
  type SmsRequest,
  UNKNOWN_NUMBER,
  type UssdRequest,
} from '../../rules/prepaid/replies';
import { MEGABYTE, type Option, type SelfService } from '../../book/price-list';
import { grossOf } from '../../values/vat';
import { decideOption } from './activation';
import { dataBucketsOf } from './buckets';

/** DOD-6, 8: the direct codes and the menu. */
export function answerUssd(draft: Draft, lineId: string, request: UssdRequest): Reply {
  const { selfService } = draft.prices;
  if (!selfService) return finalReply(UNKNOWN_NUMBER);
  const options = dataOptions(draft);
  const code = keyword(request.code);
  const taken = options.find(({ bucket }) => bucket?.activationCode === code);
  const asked = options.find(({ bucket }) => bucket?.statusCode === code);
  if (taken) return activate(draft, lineId, taken);
  if (asked) return finalReply(status(draft, lineId, [asked]));
  if (code !== selfService.menuCode) return finalReply(ussdHelp(options, selfService));

  // The menu has one level, so after a wrong choice it is shown again and the last choice is the one that counts.
  const choice = request.choices.at(-1)?.trim();
  const chosen = options.find((_option, index) => String(index + 1) === choice);
  if (chosen) return activate(draft, lineId, chosen);
  if (choice === String(options.length + 1)) return finalReply(status(draft, lineId, options));
  return {
    reply: fitted((choice === undefined ? '' : 'Nepoznat izbor. ') + menu(draft, options)),
    awaitsChoice: true,
  };
}

/** DOD-6, 8: the keywords. The message itself is billed from its usage record (DOD-9). */
export function answerOptionsSms(draft: Draft, lineId: string, request: SmsRequest): Reply {
  const { selfService } = draft.prices;
  if (!selfService) return finalReply(UNKNOWN_NUMBER);
  const to = readPhoneNumber(request.to, draft.operator.country)?.e164;
  const options = dataOptions(draft);
  const word = to === selfService.optionsNumber ? keyword(request.text) : null;
  const taken = options.find(({ bucket }) => bucket?.keywords.some((known) => keyword(known) === word));
  if (taken) return activate(draft, lineId, taken);
  return finalReply(
    word === keyword(selfService.statusKeyword) ? status(draft, lineId, options) : smsHelp(options, selfService),
  );
}

function activate(draft: Draft, lineId: string, option: Option): Reply {
  decideOption(draft, { lineId, optionCode: option.code });
  return finalReply(activated(draft, lineId, option));
}

function dataOptions(state: AccountState): Option[] {
  return [...state.prices.options.values()].filter((option) => option.bucket);
}

function activated(state: AccountState, lineId: string, option: Option): string {
  return `Opcija ${option.name} aktivirana je ${moment(state, state.now)}. Preostalo ${leftOf(state, lineId, option)} ${balance(state, lineId)}`;
}

function status(state: AccountState, lineId: string, options: readonly Option[]): string {
  const parts = options.map((option) => `${option.name}: ${leftOf(state, lineId, option)}`);
  if (lineKindAt(state, lineId) === 'PREPAID') parts.push(balance(state, lineId));
  return parts.join(' ');
}

function menu(state: AccountState, options: readonly Option[]): string {
  const offers = options.map((option) => `${option.name} (${replyAmount(state, grossOf(option.fee))})`);
  return ['Odaberite:', ...[...offers, 'Stanje'].map((choice, index) => `${index + 1} ${choice}`)].join('\n');
}

function ussdHelp(options: readonly Option[], { menuCode }: SelfService): string {
  const codes = options.map(
    ({ name, bucket }) => `${name}: ${bucket?.activationCode ?? ''}, stanje ${bucket?.statusCode ?? ''}.`,
  );
  return ['Nepoznat kod.', ...codes, `Izbornik: ${menuCode}`].join(' ');
}

function smsHelp(options: readonly Option[], { statusKeyword }: SelfService): string {
  const keywords = options.map(({ name, bucket }) => `${bucket?.keywords[0] ?? ''} za ${name}`);
  return `Nepoznata poruka. Pošaljite ${keywords.join(', ')} ili ${statusKeyword} za provjeru.`;
}

function leftOf(state: AccountState, lineId: string, option: Option): string {
  const buckets = dataBucketsOf(state, lineId).filter(({ code }) => code === option.code);
  const last = buckets.at(-1);
  if (!last) return 'nije aktivna.';
  const bytes = buckets.reduce((total, bucket) => total + bucket.remainingBytes, 0);
  return `${Math.floor(bytes / MEGABYTE)} MB do ${moment(state, last.expiresAt)}.`;
}

function balance(state: AccountState, lineId: string): string {
  return `Stanje računa: ${replyAmount(state, state.book.lines.require(lineId).balance)}.`;
}

function moment(state: AccountState, at: Instant): string {
  return state.calendar.format(at, "dd.MM.yyyy. 'u' HH:mm");
}
