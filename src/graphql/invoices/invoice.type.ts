import { Args, ID, ObjectType } from 'type-graphql';
import { idOfItem, idOfPayment } from '../../book/ledger-ids';
import type {
  CreditNote,
  Invoice,
  InvoiceItem,
  Payment,
  PaymentKind,
  Recap,
  StoredPayment,
} from '../../book/ledger-rows';
import { itemListing, paymentListing, recapListing } from '../../services/reading/listings';
import type { Instant, Period } from '../../values/calendar';
import { paymentReferenceOf } from '../../values/payment-reference';
import type { VatLine } from '../../values/vat';
import { AccountView } from '../accounts/account.type';
import { ChargeConnection, ChargeView } from '../answers/charge.type';
import { MoneyView, PriceView } from '../answers/money.type';
import type { Context } from '../context';
import { LineView } from '../lines/line.type';
import { NodeView } from '../nodes/node.type';
import { type Connection, connectionType, PageArgs, pageFrom, pageIn } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { DateTime, Day, Decimal, YearMonth } from '../toolkit/scalars';
import { VisibleAccount } from '../visible-account';

const PaymentKindEnum = enumOf<PaymentKind>('PaymentKind', 'Where money came from.', {
  PAYMENT: 'The customer paid.',
  CREDIT_NOTE: 'A credit note was issued.',
  CREDIT_APPLIED: "The account's credit settled an invoice.",
  PREPAID_BALANCE: 'A prepaid line turned postpaid, and brought its balance.',
  NEGATIVE_INVOICE: 'An invoice came to less than zero.',
  REVERSAL: 'A payment was taken back. There is an entry for each invoice on which something is due again.',
  REFUND: 'Credit was paid out to the customer.',
});

@ObjectType('RecapRow', { description: "One line's share of a bill or, with no number, what its lines share." })
export class RecapRowView {
  @Nullable(() => String, "The line's number as it was then.") readonly phoneNumber: string | null;
  @Nullable(() => String, "The line's label as it was then.") readonly label: string | null;
  @Nullable(() => String, "The line's cost centre as it was then.") readonly costCentre: string | null;
  @Required(() => PriceView, 'The sum of its items.') readonly total: PriceView;

  constructor(
    private readonly visible: VisibleAccount,
    private readonly row: Recap,
  ) {
    this.phoneNumber = row.phoneNumber;
    this.label = row.label;
    this.costCentre = row.costCentre;
    this.total = visible.price(row);
  }

  @Nullable(() => LineView, 'The line, while it is in reach.')
  get line(): Promise<LineView | null> | null {
    return this.row.lineId ? LineView.byId(this.visible.context, this.row.lineId) : null;
  }
}

export const RecapConnection = connectionType('Recap', () => RecapRowView);

@ObjectType('VatLine', { description: 'What a document holds at one rate of VAT.' })
class VatLineView {
  @Required(() => Decimal, 'In percent. Zero for what bears no VAT.') readonly vatRate: string;
  @Required(() => PriceView, 'The sum at that rate.') readonly total: PriceView;

  constructor(visible: VisibleAccount, line: VatLine) {
    this.vatRate = line.vatRate.toString();
    this.total = visible.price(line);
  }
}

@ObjectType('Payment', {
  implements: NodeView,
  description: "Money that settled an invoice, moved the account's credit, or both.",
})
export class PaymentView extends NodeView {
  @Required(() => PaymentKindEnum, 'Where it came from.') readonly kind: PaymentKind;
  @Required(() => DateTime, 'When it was recorded.') readonly occurredAt: Instant;
  @Required(() => MoneyView, '`settled` and `credited` together: for a payment, all that was paid.')
  readonly amount: MoneyView;
  @Required(() => MoneyView, 'What it took off the invoice. Negative for a reversal.') readonly settled: MoneyView;
  @Required(() => MoneyView, "What it added to the account's credit. Negative where it drew on that.")
  readonly credited: MoneyView;
  @Nullable(() => String, "The payer's reference, or the reason for a credit note or a reversal.") readonly reference:
    string | null;
  @Nullable(() => ID, 'On a reversal, the payment that it takes back.') readonly reversedPaymentId: string | null;

  constructor(
    private readonly visible: VisibleAccount,
    private readonly payment: StoredPayment | Payment,
  ) {
    super('position' in payment ? idOfPayment(payment) : payment.id);
    this.reversedPaymentId = payment.reversedPaymentId;
    this.kind = payment.kind;
    this.occurredAt = payment.at;
    this.amount = visible.money(payment.settled.plus(payment.credited));
    this.settled = visible.money(payment.settled);
    this.credited = visible.money(payment.credited);
    this.reference = payment.reference;
  }

  static async byId(this: void, context: Context, id: string): Promise<PaymentView | null> {
    const found = await context.reader.payment(id);
    return found && new PaymentView(new VisibleAccount(context, found.account), found.payment);
  }

  @Nullable(() => InvoiceView, 'The invoice that it concerns.')
  get invoice(): Promise<InvoiceView | null> | null {
    return this.payment.invoiceId ? InvoiceView.byId(this.visible.context, this.payment.invoiceId) : null;
  }
}

export const PaymentConnection = connectionType('Payment', () => PaymentView);

@ObjectType('Invoice', {
  implements: NodeView,
  description: "One period's invoice (račun), issued on the 1st after it. Only what is due on it ever changes.",
})
export class InvoiceView extends NodeView {
  @Required(() => String, 'Without gaps per operator and year of issue: HT-2026-000001.') readonly number: string;
  @Required(() => YearMonth, 'The period that it bills.') readonly period: Period;
  @Required(() => Day, 'The day of issue.') readonly issuedOn: string;
  @Required(() => Day, 'The last day to pay.') readonly dueOn: string;
  @Required(() => Boolean, "A zbirni račun: a team's, or a whole account's.") readonly consolidated: boolean;
  @Required(() => PriceView, 'The sum of its items, and of its recap.') readonly total: PriceView;
  @Required(() => MoneyView, 'What is left to pay.') readonly amountDue: MoneyView;
  @Required(() => Boolean, 'Nothing is due on it.') readonly paid: boolean;

  constructor(
    readonly visible: VisibleAccount,
    readonly invoice: Invoice,
  ) {
    super(invoice.id);
    this.number = invoice.number;
    this.period = invoice.period;
    this.issuedOn = invoice.issuedOn;
    this.dueOn = invoice.dueOn;
    this.consolidated = invoice.consolidated;
    this.total = visible.price(invoice);
    this.amountDue = visible.money(invoice.amountDue);
    this.paid = invoice.amountDue.isZero();
  }

  static async byId(this: void, context: Context, id: string): Promise<InvoiceView | null> {
    const found = await context.reader.invoice(id);
    return found && new InvoiceView(new VisibleAccount(context, found.account), found.invoice);
  }

  @Required(() => Boolean, 'Something is due on it, and its last day to pay has passed.')
  get overdue(): boolean {
    return !this.paid && this.dueOn < this.visible.state.today;
  }

  @Required(() => AccountView, 'The payer that it was issued to.')
  get account(): AccountView {
    return new AccountView(this.visible);
  }

  @Required(() => String, 'As a bank transfer takes it, with the model where the country has one: HR01 123-20269.')
  get paymentReference(): string {
    return paymentReferenceOf(this.invoice, this.visible.state.operator.country);
  }

  @Required(() => [VatLineView], 'The total by rate of VAT, the highest first.')
  get vatLines(): VatLineView[] {
    return this.invoice.vatLines.map((line) => new VatLineView(this.visible, line));
  }

  @Required(() => ChargeConnection, 'What is shared first, then line by line.')
  items(@Args(() => PageArgs) page: PageArgs): Promise<Connection<ChargeView>> {
    return pageIn(this.visible.context, itemListing(this.id), page, (item) => itemView(this.visible, item));
  }

  @Required(
    () => RecapConnection,
    'Rekapitulacija: a row for each line, and one with no number for what is shared. Sums to the total.',
  )
  recap(@Args(() => PageArgs) page: PageArgs): Promise<Connection<RecapRowView>> {
    return pageIn(this.visible.context, recapListing(this.id), page, (row) => new RecapRowView(this.visible, row));
  }

  @Required(() => PaymentConnection, 'What was paid or credited on it, oldest first.')
  payments(@Args(() => PageArgs) page: PageArgs): Promise<Connection<PaymentView>> {
    const listing = paymentListing(this.invoice.accountId, this.id);
    return pageIn(this.visible.context, listing, page, (payment) => new PaymentView(this.visible, payment));
  }

  @Required(() => CreditNoteConnection, 'Its corrections, oldest first.')
  async creditNotes(@Args(() => PageArgs) page: PageArgs): Promise<Connection<CreditNoteView>> {
    const { context } = this.visible;
    const notes = await context.reader.creditNotesOf(this.invoice);
    return pageFrom(context, notes, page, (note) => new CreditNoteView(this, note));
  }
}

function itemView({ context, state }: VisibleAccount, item: InvoiceItem): ChargeView {
  return new ChargeView(context, item, item, state.account.currency, idOfItem(item));
}

export const InvoiceConnection = connectionType('Invoice', () => InvoiceView);

@ObjectType('CreditNote', {
  implements: NodeView,
  description: 'A correction of an invoice (odobrenje). It settles the invoice as a payment would.',
})
export class CreditNoteView extends NodeView {
  @Required(() => String, 'In a series of its own, without gaps: HT-CN-2026-000001.') readonly number: string;
  @Required(() => InvoiceView, 'The invoice that it corrects.') readonly invoice: InvoiceView;
  @Required(() => Day, 'The day of issue.') readonly issuedOn: string;
  @Required(() => String, 'Why it was issued.') readonly reason: string;
  @Required(() => PriceView, 'What is credited, as a positive amount.') readonly total: PriceView;
  @Required(() => [VatLineView], 'The total by rate of VAT, the highest first.') readonly vatLines: VatLineView[];

  constructor(
    invoice: InvoiceView,
    readonly note: CreditNote,
  ) {
    super(note.id);
    this.number = note.number;
    this.invoice = invoice;
    this.issuedOn = note.issuedOn;
    this.reason = note.reason;
    this.total = invoice.visible.price(note);
    this.vatLines = note.vatLines.map((line) => new VatLineView(invoice.visible, line));
  }

  static async byId(this: void, context: Context, id: string): Promise<CreditNoteView | null> {
    const note = await context.reader.creditNote(id);
    const invoice = note && (await InvoiceView.byId(context, note.invoiceId));
    return note && invoice && new CreditNoteView(invoice, note);
  }

  @Required(
    () => ChargeConnection,
    "The invoice's items that it names, at what it takes back of each. None on a note for an amount.",
  )
  async items(@Args(() => PageArgs) page: PageArgs): Promise<Connection<ChargeView>> {
    const { visible } = this.invoice;
    const items = await visible.context.reader.itemsOfCreditNote(this.note);
    return pageFrom(visible.context, items, page, (item) => itemView(visible, item));
  }
}

const CreditNoteConnection = connectionType('CreditNote', () => CreditNoteView);
