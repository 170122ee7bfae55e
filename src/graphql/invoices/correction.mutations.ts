import { ID, InputType } from 'type-graphql';
import * as actions from '../../services/actions/billing';
import { LONGEST_NAME } from '../../values/input';
import { AccountPayload } from '../accounts/account.mutations';
import { businessMutation } from '../answers/business-mutation';
import { MoneyInput } from '../answers/money.type';
import { Nullable, Required } from '../toolkit/fields';

const WHY = `Why, in up to ${LONGEST_NAME} characters. The event keeps it, with who asked.`;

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
    actions.reversePayment,
    ReversePaymentInput,
    AccountPayload,
    'Takes a payment back. What it settled, directly or as credit, is due again.',
  ),
  businessMutation(actions.refundCredit, RefundCreditInput, AccountPayload, 'Records that credit was paid out.'),
];
