import { ObjectType } from 'type-graphql';
import type { ErrorCode, Refusal } from '../../values/refusal';
import type { Language } from '../../values/text';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { ClauseView } from './clause.type';

const ErrorCodeEnum = enumOf<ErrorCode>('ErrorCode', 'Why a request was turned down. More may be added.', {
  INVALID_INPUT: 'A value is malformed, out of range, or at odds with another.',
  NOT_FOUND: "It does not exist, or is out of the caller's reach.",
  ALREADY_EXISTS: 'The number, tax id, option or usage id is taken.',
  IDEMPOTENCY_KEY_REUSED: 'The key was used for a different request.',
  CHARGE_ABOVE_LIMIT: 'The charges come to more than `maxCharge`.',
  TARIFF_NOT_AVAILABLE: 'The tariff is unknown, not on sale, or not for this account or contract.',
  ANNEX_REQUIRED: 'The terms ask for a signed annex: give `annexReference`.',
  CONTRACT_NOT_ACTIVE: 'The contract is suspended, has ended, or ends with this period.',
  CONTRACT_NOT_SUSPENDED: 'There is no suspension to end.',
  LINE_NOT_ACTIVE: 'The line is reserved, suspended, barred, closed or about to close.',
  LINE_NOT_RESERVED: 'The line has a tariff, and this is for one that has none.',
  TOO_FEW_MEMBERS: 'The team would have fewer postpaid lines than its tariff needs.',
  TOO_MANY_MEMBERS: 'The team would have more postpaid lines than its tariff holds.',
  TOO_MANY_PREPAID_MEMBERS: 'The team would have more prepaid members than its tariff holds.',
  PREPAID_NOT_REGISTERED: "The prepaid line's user has not been identified.",
  ALREADY_IN_TEAM: 'The line is in a team, or about to join one.',
  NOT_A_MEMBER: 'The line is not in the team, or leaves it already.',
  LINE_UNDER_COMMITMENT: "The line's own commitment stands in the way.",
  HOLDER_REQUIRED: 'The team would be left without a holder.',
  HOLDER_NOT_ELIGIBLE: 'The holder must be a postpaid line that is in the team and stays.',
  DESTINATION_REQUIRED: 'A line that leaves needs a tariff to go to, or to be closed.',
  TOP_UP_CAP_EXCEEDED: "The top-up would pass the period's cap.",
  NOT_A_PREPAID_MEMBER: "The line is not one of the team's prepaid members now.",
  TARIFF_ALREADY_CHANGED: 'The tariff has changed in this period, or a change is pending.',
  DOWNGRADE_TOO_EARLY: 'The step down opens once more invoices are paid.',
  DOWNGRADE_TOO_FAR: 'The tariff is lower than the terms allow.',
  CHANGE_PENDING: 'A scheduled change has to be cancelled first.',
  CHANGE_NOT_CANCELLABLE: 'Another scheduled change counts on this one.',
  COMMITMENT_ALREADY_RUNNING: 'A commitment runs, or was signed on a scheduled change, and stands in the way.',
  NO_ACTIVE_COMMITMENT: 'This needs a running commitment.',
  UNPAID_PENALTY: 'A penalty has to be invoiced and paid before a new offer.',
  BUDGET_NOT_AVAILABLE: 'The team has no timski budžet.',
  BUDGET_TOO_SMALL: 'The timski budžet cannot cover it all.',
  HOP_NOT_OFFERED: 'The tariff or the commitment does not come with HOP.',
  HOP_TOO_EARLY: 'Too few monthly fees have been billed.',
  OPTION_NOT_AVAILABLE: 'The option is unknown, not on this tariff, or not on.',
  OPTIONS_BLOCKED: "The team's holder has blocked options on the line.",
  INSUFFICIENT_BALANCE: 'The prepaid balance does not cover the fee.',
  NOT_ON_NET: "The number is not in the operator's network.",
  OFFER_NOT_OPEN: 'The offer has been accepted or withdrawn, or has expired.',
  OFFER_CHANGED: 'The offer would now cost more than it said. Make a new one.',
  USAGE_TOO_OLD: 'The usage of that time has been pruned.',
  ACCOUNT_NOT_CLOSED: 'Something still runs on the account, or is yet to be invoiced, paid or refunded.',
  ACCOUNT_ERASED: "The account's personal details have been erased.",
  ACCOUNT_PARKED: "The account's last period could not be closed. Try again later.",
});

@ObjectType('UserError', {
  description: 'Why a request was turned down. Every reason that applies is listed, not only the first.',
})
export class UserErrorView {
  @Required(() => ErrorCodeEnum, 'What a program should branch on.') readonly code: ErrorCode;
  @Required(() => String, 'For a person, in the language of `Accept-Language`.') readonly message: string;
  @Nullable(() => [String], 'The path to the value at fault, from the arguments: ["input", "amount"].') readonly field:
    readonly string[] | null;
  @Nullable(() => ClauseView, 'The article behind it. Null where the rule is our own.')
  readonly clause: ClauseView | null;

  constructor({ code, message, field, clause }: Refusal, language: Language) {
    this.code = code;
    this.message = message[language];
    this.field = field;
    this.clause = ClauseView.of(clause, language);
  }

  static all(refusals: readonly Refusal[], language: Language): UserErrorView[] {
    return refusals.map((refusal) => new UserErrorView(refusal, language));
  }
}
