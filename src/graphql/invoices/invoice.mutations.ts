import { ID, InputType, ObjectType } from 'type-graphql';
import { MOST_CREDITED_ITEMS } from '../../rules/invoicing/credit-notes';
import type { PostChargeRequest } from '../../rules/invoicing/posted-charges';
import { issueCreditNote, postCharge, recordPayment } from '../../services/actions/billing';
import { AccountPayload } from '../accounts/account.mutations';
import { businessMutation } from '../answers/business-mutation';
import { MoneyInput } from '../answers/money.type';
import { AS_IT_NOW_STANDS, Payload } from '../answers/payload';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { CreditNoteView, InvoiceView } from './invoice.type';

const PostedChargeKindEnum = enumOf<PostChargeRequest['kind']>(
  'PostedChargeKind',
  'The kinds of charge that the operator may post.',
  {
    LATE_INTEREST: 'Interest on a late payment. It bears no VAT.',
    SERVICE_FEE: 'A one-off service.',
    THIRD_PARTY: "Another provider's service.",
  },
);

@ObjectType({ implements: Payload, description: 'The answer to a mutation on an invoice.' })
class InvoicePayload extends Payload {
  @Nullable(() => InvoiceView, AS_IT_NOW_STANDS)
  get invoice(): Promise<InvoiceView | null> | null {
    return this.object(InvoiceView.byId);
  }
}

@ObjectType({ implements: Payload, description: 'The answer to `issueCreditNote`.' })
class CreditNotePayload extends Payload {
  @Nullable(() => CreditNoteView, AS_IT_NOW_STANDS)
  get creditNote(): Promise<CreditNoteView | null> | null {
    return this.object(CreditNoteView.byId);
  }
}

@InputType({ description: 'Money received for an invoice.' })
class RecordPaymentInput {
  @Required(() => ID, 'The invoice.') invoiceId!: string;
  @Required(() => MoneyInput, 'What the invoice does not need becomes credit, which settles later invoices.')
  amount!: MoneyInput;
  @Nullable(() => String, "The bank's or the payer's reference.") reference?: string | null;
}

@InputType({ description: "One of an invoice's items to credit." })
class CreditedItemInput {
  @Required(() => ID, "The item's `id`.") chargeId!: string;
  @Nullable(() => MoneyInput, 'With VAT. All that is left of the item, unless given.') amount?: MoneyInput | null;
}

@InputType({ description: 'A correction of an invoice.' })
class IssueCreditNoteInput {
  @Required(() => ID, 'The invoice.') invoiceId!: string;
  @Nullable(
    () => MoneyInput,
    'With VAT, taken from the highest rate first. All that has not been credited yet, unless given.',
  )
  amount?: MoneyInput | null;
  @Nullable(
    () => [CreditedItemInput],
    `In place of \`amount\`: up to ${MOST_CREDITED_ITEMS} items, each with its own VAT.`,
  )
  items?: CreditedItemInput[] | null;
  @Required(() => String, 'As the credit note will say it.') reason!: string;
}

@InputType({ description: 'A one-off charge by the operator.' })
class PostChargeInput {
  @Required(() => ID, 'The account that pays it.') accountId!: string;
  @Nullable(() => ID, "The contract whose invoice it goes on. The line's, or else the account's first, unless given.")
  contractId?: string | null;
  @Nullable(() => ID, 'The line whose row of the recap it goes on.') lineId?: string | null;
  @Required(() => PostedChargeKindEnum, 'What it is for.') kind!: PostChargeRequest['kind'];
  @Required(() => String, 'As the invoice will word it.') description!: string;
  @Required(() => MoneyInput, 'With VAT, where it bears any.') amount!: MoneyInput;
}

export const invoiceMutations = [
  businessMutation(recordPayment, RecordPaymentInput, InvoicePayload, 'Records a payment of an invoice.'),
  businessMutation(issueCreditNote, IssueCreditNoteInput, CreditNotePayload, 'Credits all or part of an invoice.'),
  businessMutation(
    postCharge,
    PostChargeInput,
    AccountPayload,
    "Puts a one-off charge on this period's invoice. It never counts toward a minimum spend.",
  ),
];
