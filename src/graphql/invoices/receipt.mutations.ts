import { ID, InputType, ObjectType } from 'type-graphql';
import { assignReceipt, dismissReceipt, receivePayment } from '../../services/actions/receipts';
import { businessMutation } from '../answers/business-mutation';
import { MoneyInput } from '../answers/money.type';
import { Payload } from '../answers/payload';
import { Nullable, Required } from '../toolkit/fields';
import { Day } from '../toolkit/scalars';
import { ReceiptView } from './receipt.type';

@ObjectType({ implements: Payload, description: 'The answer to a mutation on a receipt.' })
class ReceiptPayload extends Payload {
  @Nullable(() => ReceiptView, 'As it now stands. Null on a refusal, on a dry run, and where it is out of reach.')
  get receipt(): Promise<ReceiptView | null> | null {
    return this.object(ReceiptView.byId);
  }
}

@InputType({ description: "Money that reached the operator's bank account. Each text has 200 characters at most." })
class ReceivePaymentInput {
  @Required(() => String, 'The operator that received it.') operatorCode!: string;
  @Required(() => String, "The bank's or the partner's own id, unique within the operator.") externalId!: string;
  @Required(() => MoneyInput, 'What the invoice does not need becomes credit.') amount!: MoneyInput;
  @Required(() => Day, 'The day on which the bank booked it, today at the latest.') receivedOn!: string;
  @Nullable(() => String, "The payment reference or the invoice's number, as the payer typed it.")
  reference?: string | null;
  @Nullable(() => String, 'For whoever assigns it. Nothing is matched by it.') payerName?: string | null;
}

@InputType({ description: 'An unmatched or dismissed receipt, and whose it is.' })
class AssignReceiptInput {
  @Required(() => ID, 'The receipt.') receiptId!: string;
  @Required(() => ID, 'An account of the same operator and currency.') accountId!: string;
}

@InputType({ description: "A receipt that is no customer's." })
class DismissReceiptInput {
  @Required(() => ID, 'An unmatched receipt.') receiptId!: string;
}

export const receiptMutations = [
  businessMutation(
    receivePayment,
    ReceivePaymentInput,
    ReceiptPayload,
    'Pays the invoice that a reference names, or keeps the money as an unmatched receipt. Sent again, it answers with the first receipt and pays nothing.',
  ),
  businessMutation(
    assignReceipt,
    AssignReceiptInput,
    ReceiptPayload,
    "Makes an unmatched receipt a payment, which settles the account's invoices, oldest first. The rest is credit.",
  ),
  businessMutation(
    dismissReceipt,
    DismissReceiptInput,
    ReceiptPayload,
    "Takes money that is no customer's, such as the bank's interest, off the unmatched receipts. It can still be assigned.",
  ),
];
