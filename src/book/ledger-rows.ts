import type { Day, Instant, Period } from '../values/calendar';
import type { Currency, Money } from '../values/money';
import type { PaymentModel } from '../values/payment-reference';
import type { Price, VatLine } from '../values/vat';
import type { Address, Seller } from './operator';
import type { Charge } from './outcome';
import type { UsageClass } from './usage-rows';

export type BalanceEntryKind =
  | 'RECHARGE'
  | 'MANDATORY_TOP_UP'
  | 'EXTRA_TOP_UP'
  | 'OPTION_FEE'
  | 'USAGE'
  | 'MOVED_TO_ACCOUNT'
  | 'OPENING_BALANCE'
  | 'USAGE_VOIDED'
  | 'OVERDRAFT_RETURNED';

/** A movement of a prepaid balance: positive adds to it. */
export interface BalanceEntry {
  readonly lineId: string;
  /** From 1, without gaps. */
  readonly position: number;
  readonly accountId: string;
  readonly at: Instant;
  readonly kind: BalanceEntryKind;
  readonly amount: Money;
  readonly balanceAfter: Money;
  /** The option's code, or the usage record's external id. */
  readonly reference: string | null;
}

export type PaymentKind =
  'PAYMENT' | 'CREDIT_NOTE' | 'CREDIT_APPLIED' | 'PREPAID_BALANCE' | 'NEGATIVE_INVOICE' | 'REVERSAL' | 'REFUND';

/** Money that settled an invoice, moved the account's credit, or both (BILL-9). */
export interface Payment {
  readonly id: string;
  readonly accountId: string;
  readonly invoiceId: string | null;
  readonly at: Instant;
  readonly kind: PaymentKind;
  readonly settled: Money;
  readonly credited: Money;
  readonly reference: string | null;
  /** BILL-27: on each entry of a reversal, the payment that it takes back. */
  readonly reversedPaymentId: string | null;
}

/** Release 1.0 stored no id. */
export type StoredPayment = Omit<Payment, 'id'> & { readonly id: string | null; readonly position: number };

export interface Buyer {
  readonly name: string;
  readonly address: Address | null;
  readonly taxId: string | null;
  readonly vatNumber: string | null;
}

/** What invoices and credit notes share. The parties are as they were on the day of issue. */
export interface BillingDocument extends Price {
  readonly id: string;
  readonly accountId: string;
  readonly operatorCode: string;
  readonly currency: Currency;
  readonly issuedOn: Day;
  readonly vatLines: readonly VatLine[];
  readonly seller: Seller;
  readonly buyer: Buyer;
}

/** Given last, as the document is stored (BILL-6). */
export interface Numbering {
  readonly number: string;
  readonly serial: number;
}

/** A team as it was called when it was invoiced. */
export interface BilledTeam {
  readonly id: string;
  readonly name: string;
}

export interface UnnumberedInvoice extends BillingDocument {
  /** The contract, or the account where the invoice is for all its contracts. Unique with the account and period. */
  readonly subjectId: string;
  readonly period: Period;
  readonly dueOn: Day;
  /** BILL-28b: with the serial and the day of issue, it makes the payment reference. */
  readonly paymentModel: PaymentModel | null;
  readonly consolidated: boolean;
  /** Null on an invoice that was issued before they were kept. */
  readonly teams: readonly BilledTeam[] | null;
  readonly itemCount: number;
  readonly recapCount: number;
  readonly amountDue: Money;
}

export type Invoice = UnnumberedInvoice & Numbering;

export interface InvoiceItem extends Charge, Price {
  readonly invoiceId: string;
  /** From 1, without gaps. */
  readonly position: number;
  readonly usageClass: UsageClass | null;
  /** The line's, as it was then. */
  readonly costCentre: string | null;
  /** The id that it had in the current bill, if it had one. */
  readonly chargeId: string | null;
}

/** One line's share of a bill or, without a line, what its lines share. */
export interface Recap extends Price {
  readonly lineId: string | null;
  readonly phoneNumber: string | null;
  readonly label: string | null;
  readonly costCentre: string | null;
  /** The last of the bill's teams that the line was in during the period. */
  readonly teamId: string | null;
}

export interface RecapRow extends Recap {
  readonly invoiceId: string;
  readonly position: number;
}

/** Its amounts are positive. */
export interface UnnumberedCreditNote extends BillingDocument {
  readonly invoiceId: string;
  readonly reason: string;
}

export type CreditNote = UnnumberedCreditNote & Numbering;

/** BILL-26: what a credit note takes back of one item. Its amounts are positive. */
export interface CreditedItem extends Price {
  readonly creditNoteId: string;
  readonly invoiceId: string;
  /** The item's, on the invoice. */
  readonly position: number;
}
