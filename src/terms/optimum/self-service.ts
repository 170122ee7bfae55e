import type { AccountState } from '../../book/account-state';
import { superNumberAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { contractOfLine } from '../../book/lines';
import type { Money } from '../../values/money';
import { finalReply, keyword, type Reply, replyAmount } from '../../rules/prepaid/replies';
import type { SelfService } from '../../book/price-list';
import { grossOf } from '../../values/vat';
import { decideSuperNumber } from './super-number';

/** What follows the Super broj's keyword in a message: a number, or another keyword. */
export function superNumberArgument(message: string, { superNumber }: SelfService): string | null {
  const [word, prefix] = [keyword(message), keyword(superNumber.keyword)];
  return word.startsWith(prefix) ? word.slice(prefix.length) : null;
}

/** OPT-8: setting, deleting and checking the Super broj by SMS. */
export function answerSuperNumberSms(
  draft: Draft,
  lineId: string,
  message: string,
  selfService: SelfService,
  portedIn: boolean,
): Reply {
  const argument = superNumberArgument(message, selfService);
  const contractId = contractOfLine(draft, lineId);
  const present = (): string | null => contractId && superNumberAt(draft, contractId);
  if (argument === keyword(selfService.superNumber.status)) return finalReply(superNumberIs(draft, present()));
  if (argument === keyword(selfService.superNumber.stop)) {
    decideSuperNumber(draft, { lineId, phoneNumber: null }, false);
    return finalReply('Super broj je obrisan.');
  }
  if (!argument || !/\d/.test(argument)) return finalReply(superNumberHelp(selfService));
  decideSuperNumber(draft, { lineId, phoneNumber: argument }, portedIn);
  const [fee] = draft.outcome.charges;
  return finalReply(superNumberIs(draft, present(), fee && grossOf(fee)));
}

function superNumberHelp({ superNumber: { keyword, stop, status: check } }: SelfService): string {
  return `Nepoznata poruka. Pošaljite ${keyword} i broj za unos Super broja, ${keyword} ${stop} za brisanje ili ${keyword} ${check} za provjeru.`;
}

function superNumberIs(state: AccountState, phoneNumber: string | null, fee?: Money): string {
  if (!phoneNumber) return 'Nemate postavljen Super broj.';
  return `Vaš Super broj je ${phoneNumber}.${fee ? ` Naknada za promjenu: ${replyAmount(state, fee)}.` : ''}`;
}
