import type { Day, Instant } from '../values/calendar';
import type { Money } from '../values/money';
import type { Text } from '../values/text';
import type { Entry } from './entry';

/** A team has a name, and an individual contract a line. */
export interface Contract {
  readonly id: string;
  readonly seq: number;
  readonly name: string | null;
  readonly lineId: string | null;
  readonly paidInvoices: number;
  /** Set where a scheduled change brings it into being. */
  readonly changeId: string | null;
}

export interface TariffEntry extends Entry {
  readonly contractId: string;
  /** Null ends the contract. */
  readonly tariffCode: string | null;
}

export interface HolderEntry extends Entry {
  readonly contractId: string;
  readonly lineId: string;
}

export interface SuperNumberEntry extends Entry {
  readonly contractId: string;
  readonly phoneNumber: string | null;
}

export interface Suspension {
  readonly id: string;
  readonly seq: number;
  readonly contractId: string;
  readonly at: Instant;
  /** The price list's limit, until the contract is resumed sooner. */
  readonly until: Instant;
  /** Its end has been announced. */
  readonly isOver: boolean;
}

export const BENEFITS = ['NONE', 'SUBSIDY', 'INSTALMENTS', 'SERVICE_DISCOUNT', 'BUDGET'] as const;
export type Benefit = (typeof BENEFITS)[number];

export interface Commitment {
  readonly id: string;
  readonly seq: number;
  readonly contractId: string;
  /** The tariff it was signed on. */
  readonly tariffCode: string;
  readonly months: number;
  readonly firstDay: Day;
  readonly benefit: Benefit;
  /** Really received, with VAT. */
  readonly subsidy: Money;
  readonly paidInvoices: number;
  readonly endedAt: Instant | null;
  /** Set where its fee discount was cut short. A discount may outlive its commitment (PZT-23). */
  readonly discountEndedAt: Instant | null;
  /** When it came to this contract: at signing, at an import, or from a dissolved team. */
  readonly at: Instant;
  /** What it had behind it by then. */
  readonly priorFees: number;
  readonly priorDiscounts: Money;
  readonly priorSuspendedDays: number;
  /** The dissolved team, whose invoices still count toward it. */
  readonly formerContractId: string | null;
  readonly changeId: string | null;
}

export type BudgetEntryKind = 'GRANT' | 'ADJUSTMENT' | 'DEVICE' | 'SETTLEMENT' | 'LAPSE';

/** A movement of the timski budžet, with VAT: positive adds to it. */
export interface BudgetEntry {
  readonly id: string;
  readonly seq: number;
  readonly at: Instant;
  readonly contractId: string;
  readonly commitmentId: string;
  readonly kind: BudgetEntryKind;
  readonly amount: Money;
  readonly description: Text;
}

export type ChangeKind =
  'TARIFF_CHANGE' | 'JOIN' | 'REMOVAL' | 'REPLACEMENT' | 'MOVE' | 'DISSOLUTION' | 'TERMINATION' | 'TRANSFER';

/** Names a set of entries dated later. It is deleted once they are in force. */
export interface ScheduledChange {
  readonly id: string;
  readonly seq: number;
  readonly at: Instant;
  readonly contractId: string;
  /** The account that asked for it. */
  readonly accountId: string;
  readonly kind: ChangeKind;
  readonly description: Text;
  /** Something was signed or paid on the strength of it, so it can no longer be cancelled (BILL-4). */
  readonly binding: boolean;
}
