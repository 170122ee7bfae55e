import { ID, ObjectType } from 'type-graphql';
import type { Receipt, ReceiptStatus, UnmatchedReason } from '../../rules/receipts/receipt';
import { AccountView } from '../accounts/account.type';
import { MoneyView } from '../answers/money.type';
import type { Context } from '../context';
import { NodeView } from '../nodes/node.type';
import { connectionType } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { Day } from '../toolkit/scalars';
import { InvoiceView } from './invoice.type';

export const ReceiptStatusEnum = enumOf<ReceiptStatus>('ReceiptStatus', 'Where a receipt stands.', {
  MATCHED: "It is a payment on a customer's account.",
  UNMATCHED: 'It waits for `assignReceipt`.',
  DISMISSED: "It is no customer's, and no longer waits. It can still be assigned.",
  REVERSED: 'The bank took it back, or its payment was reversed.',
});

const UnmatchedReasonEnum = enumOf<UnmatchedReason>('UnmatchedReason', 'Why a receipt did not find its invoice.', {
  NO_INVOICE: 'It has no reference, or one that names no invoice, or a wrong check digit.',
  SEVERAL_INVOICES: 'Its reference fits more than one invoice, as a number that comes again each year does.',
  OTHER_CURRENCY: 'The invoice that it names is in another currency.',
});

@ObjectType('Receipt', { implements: NodeView, description: "Money that reached the operator's bank account." })
export class ReceiptView extends NodeView {
  @Required(() => String, 'The operator that received it.') readonly operatorCode: string;
  @Required(() => String, "The bank's or the partner's own id.") readonly externalId: string;
  @Required(() => MoneyView, 'All that arrived.') readonly amount: MoneyView;
  @Required(() => Day, 'The day on which the bank booked it.') readonly receivedOn: string;
  @Nullable(() => String, 'As the payer typed it.') readonly reference: string | null;
  @Nullable(() => String, 'As the bank gave it. Nothing is matched by it.') readonly payerName: string | null;
  @Required(() => String, 'The name of the caller that brought it in.') readonly creatorName: string;
  @Required(() => ReceiptStatusEnum, 'Where it stands.') readonly status: ReceiptStatus;
  @Nullable(() => UnmatchedReasonEnum, 'Why it waits. Null once it no longer does.')
  readonly unmatchedReason: UnmatchedReason | null;
  @Nullable(() => ID, 'The payment that it became, as `reversePayment` takes it.') readonly paymentId: string | null;

  constructor(
    private readonly context: Context,
    private readonly receipt: Receipt,
  ) {
    super(receipt.id);
    this.operatorCode = receipt.operatorCode;
    this.externalId = receipt.externalId;
    this.amount = new MoneyView(receipt.amount, receipt.currency);
    this.receivedOn = receipt.receivedOn;
    this.reference = receipt.reference;
    this.payerName = receipt.payerName;
    this.creatorName = receipt.authorName;
    this.status = receipt.status;
    this.unmatchedReason = receipt.status === 'UNMATCHED' ? receipt.unmatchedReason : null;
    this.paymentId = receipt.paymentId;
  }

  static async byId(this: void, context: Context, id: string): Promise<ReceiptView | null> {
    const receipt = await context.reader.receipt(id);
    return receipt && new ReceiptView(context, receipt);
  }

  @Nullable(() => AccountView, 'The account that it went to. Null for a caller without READ.')
  get account(): Promise<AccountView | null> | null {
    return this.receipt.accountId === null ? null : AccountView.byId(this.context, this.receipt.accountId);
  }

  @Nullable(() => InvoiceView, 'The invoice that its reference named. Null for one that was assigned.')
  get invoice(): Promise<InvoiceView | null> | null {
    return this.receipt.invoiceId === null ? null : InvoiceView.byId(this.context, this.receipt.invoiceId);
  }
}

export const ReceiptConnection = connectionType('Receipt', () => ReceiptView);
