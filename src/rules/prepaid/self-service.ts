import type { AccountState } from '../book/account-state';
import type { Draft } from '../book/draft';
import { contractOfLine } from '../book/lines';
import { decideOptionOn } from '../lines/options';
import { decideSuperNumber, superNumberAt } from '../optimum/super-number';
import { readPhoneNumber } from '../phone-number';
import type { Option, SelfService } from '../price-list';
import { grossOf } from '../vat';
import * as replies from './replies';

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

/** DOD-6, 8: the direct codes and the menu. */
export function answerUssd(draft: Draft, lineId: string, request: UssdRequest): Reply {
  const { selfService } = draft.prices;
  if (!selfService) return final(replies.UNKNOWN_NUMBER);
  const options = dataOptions(draft);
  const code = keyword(request.code);
  const taken = options.find(({ bucket }) => bucket?.activationCode === code);
  const asked = options.find(({ bucket }) => bucket?.statusCode === code);
  if (taken) return activate(draft, lineId, taken);
  if (asked) return final(replies.status(draft, lineId, [asked]));
  if (code !== selfService.menuCode) return final(replies.ussdHelp(options, selfService));

  // The menu has one level, so after a wrong choice it is shown again and the last choice is the one that counts.
  const choice = request.choices.at(-1)?.trim();
  const chosen = options.find((_option, index) => String(index + 1) === choice);
  if (chosen) return activate(draft, lineId, chosen);
  if (choice === String(options.length + 1)) return final(replies.status(draft, lineId, options));
  return {
    reply: replies.fitted((choice === undefined ? '' : 'Nepoznat izbor. ') + replies.menu(draft, options)),
    awaitsChoice: true,
  };
}

/** DOD-6, 8; OPT-8. The message itself is billed from its usage record (DOD-9). */
export function answerSms(draft: Draft, lineId: string, request: SmsRequest, portedIn: boolean): Reply {
  const { selfService } = draft.prices;
  if (!selfService) return final(replies.UNKNOWN_NUMBER);
  const to = readPhoneNumber(request.to, draft.operator.country)?.e164;
  if (to === selfService.superNumber.number)
    return answerSuperNumber(draft, lineId, request.text, selfService, portedIn);

  const options = dataOptions(draft);
  const word = to === selfService.optionsNumber ? keyword(request.text) : null;
  const taken = options.find(({ bucket }) => bucket?.keywords.some((known) => keyword(known) === word));
  if (taken) return activate(draft, lineId, taken);
  return final(
    word === keyword(selfService.statusKeyword)
      ? replies.status(draft, lineId, options)
      : replies.smsHelp(options, selfService),
  );
}

/** What follows the Super broj's keyword in a message: a number, or another keyword. */
export function superNumberArgument(message: string, { superNumber }: SelfService): string | null {
  const [word, prefix] = [keyword(message), keyword(superNumber.keyword)];
  return word.startsWith(prefix) ? word.slice(prefix.length) : null;
}

function answerSuperNumber(
  draft: Draft,
  lineId: string,
  message: string,
  selfService: SelfService,
  portedIn: boolean,
): Reply {
  const argument = superNumberArgument(message, selfService);
  const contractId = contractOfLine(draft, lineId);
  const present = (): string | null => contractId && superNumberAt(draft, contractId);
  if (argument === keyword(selfService.superNumber.status)) return final(replies.superNumberIs(draft, present()));
  if (argument === keyword(selfService.superNumber.stop)) {
    decideSuperNumber(draft, { lineId, phoneNumber: null }, false);
    return final(replies.SUPER_NUMBER_DELETED);
  }
  if (!argument || !/\d/.test(argument)) return final(replies.superNumberHelp(selfService));
  decideSuperNumber(draft, { lineId, phoneNumber: argument }, portedIn);
  const [fee] = draft.outcome.charges;
  return final(replies.superNumberIs(draft, present(), fee && grossOf(fee)));
}

function activate(draft: Draft, lineId: string, option: Option): Reply {
  decideOptionOn(draft, { lineId, optionCode: option.code });
  return final(replies.activated(draft, lineId, option));
}

function dataOptions(state: AccountState): Option[] {
  return [...state.prices.options.values()].filter((option) => option.bucket);
}

/** Case and spaces do not matter. */
function keyword(written: string): string {
  return written.replace(/\s/g, '').toUpperCase();
}

function final(reply: string): Reply {
  return { reply: replies.fitted(reply), awaitsChoice: false };
}
