import { ID, InputType } from 'type-graphql';
import { MOST_RECORDS } from '../../rules/rating/intake';
import * as actions from '../../services/actions/billing';
import { voidUsage } from '../../services/actions/usage';
import { LONGEST_NAME } from '../../values/input';
import { AccountPayload } from '../accounts/account.mutations';
import { businessMutation } from '../answers/business-mutation';
import { MoneyInput } from '../answers/money.type';
import { Nullable, Required } from '../toolkit/fields';

const WHY = `Why, in up to ${LONGEST_NAME} characters. The event keeps it, with who asked.`;

@InputType({ description: 'A charge to take off the current bill.' })
class VoidChargeInput {
  @Required(() => ID, 'The account that would pay it.') accountId!: string;
  @Required(() => ID, 'The `id` of an item of the current bill.') chargeId!: string;
  @Required(() => String, WHY) reason!: string;
}

@InputType({ description: 'Usage that should never have been sent.' })
class VoidUsageInput {
  @Required(() => ID, 'The account that had the lines when the records started.') accountId!: string;
  @Required(() => [String], `From 1 to ${MOST_RECORDS} records. All are voided, or none.`) externalIds!: string[];
  @Required(() => String, WHY) reason!: string;
}

@InputType({ description: 'A payment that was recorded by mistake, or that the bank took back.' })
class ReversePaymentInput {
  @Required(() => ID, 'A payment of the kind PAYMENT.') paymentId!: string;
  @Required(() => String, WHY) reason!: string;
}

@InputType({ description: 'Credit that is paid out to the customer.' })
class RefundCreditInput {
  @Required(() => ID, 'The account.') accountId!: string;
  @Required(() => MoneyInput, "At most the account's credit.") amount!: MoneyInput;
  @Nullable(() => String, `The bank's reference, or why, in up to ${LONGEST_NAME} characters.`) reference?:
    string | null;
}

export const correctionMutations = [
  businessMutation(
    actions.voidCharge,
    VoidChargeInput,
    AccountPayload,
    'Voids a posted charge, or a device bought with `buyDevice` or `sellDevice`, before it is invoiced.',
  ),
  businessMutation(
    voidUsage,
    VoidUsageInput,
    AccountPayload,
    'Voids usage records, as if they had never come. Their ids stay taken. For a closed period the difference goes on the next invoice.',
  ),
  businessMutation(
    actions.reversePayment,
    ReversePaymentInput,
    AccountPayload,
    'Takes a payment back. What it settled, directly or as credit, is due again.',
  ),
  businessMutation(actions.refundCredit, RefundCreditInput, AccountPayload, 'Records that credit was paid out.'),
];
