import type { Instant, Period } from '../values/calendar';
import type { Clause } from '../values/clause';
import type { Currency, Money } from '../values/money';
import type { Entry } from './entry';
import type { Line } from './line-rows';
import type { Address } from './operator';
import type { Charge } from './outcome';

export const ACCOUNT_KINDS = ['BUSINESS', 'PRIVATE'] as const;
export type AccountKind = (typeof ACCOUNT_KINDS)[number];

export interface Account {
  readonly id: string;
  readonly operatorCode: string;
  readonly kind: AccountKind;
  readonly name: string;
  readonly searchName: string;
  /** A partner's own id. */
  readonly externalId: string | null;
  readonly taxId: string | null;
  readonly vatNumber: string | null;
  readonly address: Address | null;
  readonly currency: Currency;
  readonly consolidatedBilling: boolean;
  readonly openedAt: Instant;
  /** The oldest period not yet invoiced. */
  readonly openPeriod: Period;
  /** When the passing of time next calls for work on the account. */
  readonly dueAt: Instant;
  /** TIM-4a: an account that was never invoiced is a new customer. */
  readonly hasBeenInvoiced: boolean;
  /** What is still due on its invoices. */
  readonly debt: Money;
  /** Money paid ahead, which settles later invoices (BILL-9). */
  readonly credit: Money;
  /** OPT-2c: the penalty that stands in the way of a new offer. */
  readonly unpaidPenalty: { readonly period: Period; readonly clause: Clause } | null;
  /** BILL-30: the usage of earlier periods is pruned, or about to be. Null while all is kept. */
  readonly usageKeptFrom: Period | null;
  /** BILL-31: when its personal details were erased. */
  readonly erasedAt: Instant | null;
}

/** Whose a line or a contract is. */
export interface Ownership extends Entry {
  readonly subjectId: string;
  readonly accountId: string;
  /** Set where it changed hands. */
  readonly formerAccountId: string | null;
  /** What the former owner called a line. Set once the line has been handed over. */
  readonly formerNotes: Pick<Line, 'label' | 'costCentre'> | null;
}

/** A one-off charge that waits for its invoice. */
export interface UnbilledCharge extends Omit<Charge, 'usageClass'> {
  readonly id: string;
  readonly seq: number;
  readonly accountId: string;
  readonly changeId: string | null;
  /** BILL-24: it was posted, or is a device that was bought by itself. */
  readonly voidable: boolean;
  /** What a budget gave toward a voidable device. */
  readonly budgetEntryId: string | null;
}
