import type { Instant, Period } from '../values/calendar';
import type { Clause } from '../values/clause';
import type { Currency } from '../values/money';
import type { Text } from '../values/text';
import type { Stated } from '../values/vat';
import type { AccountState } from './account-state';
import type { AccountEvent } from './events';
import type { UsageClass } from './usage-rows';

/** In the order that an invoice lists a line's items. */
export const CHARGE_KINDS = [
  'MONTHLY_FEE',
  'FEE_DISCOUNT',
  'MINIMUM_SPEND_SHORTFALL',
  'EXTRA_MEMBER_FEE',
  'PREPAID_MEMBER_FEE',
  'RADIO_FREQUENCY_FEE',
  'NETWORK_ACCESS_FEE',
  'CONNECTION_FEE',
  'OPTION_FEE',
  'SERVICE_FEE',
  'MANDATORY_TOP_UP',
  'TOP_UP_SURCHARGE',
  'EXTRA_TOP_UP',
  'DEVICE',
  'DEVICE_INSTALMENT',
  'INSTALMENT_PAYOFF',
  'HOP_FEE',
  'DOWNGRADE_FEE',
  'EARLY_TERMINATION_FEE',
  'USAGE',
  'THIRD_PARTY',
  'LATE_INTEREST',
  'RECLAIMED_REFUND',
] as const;
export type ChargeKind = (typeof CHARGE_KINDS)[number];

export const PENALTY_KINDS = ['DOWNGRADE_FEE', 'EARLY_TERMINATION_FEE'] as const satisfies ChargeKind[];

/** A figure with the article that imposes it and the arithmetic behind it. */
export interface Fee extends Stated {
  readonly clause: Clause | null;
  readonly explanation: Text | null;
}

/** Something to pay: quoted by a request, and later an item of an invoice. */
export interface Charge extends Fee {
  readonly kind: ChargeKind;
  readonly description: Text;
  /** Null where it falls on the account itself. */
  readonly contractId: string | null;
  /** Null where it falls on the contract as a whole. */
  readonly lineId: string | null;
  readonly phoneNumber: string | null;
  readonly period: Period;
  /** Of an item that bills usage records. */
  readonly usageClass?: UsageClass | null;
}

export type NoteCode =
  | 'TEAM_DISSOLVED'
  | 'BUDGET_CHANGED'
  | 'DISCOUNT_CHANGED'
  | 'COMMITMENT_CHANGED'
  | 'ANNEX_NEEDED'
  | 'CHANGE_DROPPED'
  | 'BALANCE_CHANGED'
  | 'ADDRESS_MISSING'
  | 'RECEIPT_UNMATCHED'
  | 'DATA_LOST';

/** A consequence that is not a charge. */
export interface Note {
  readonly code: NoteCode;
  readonly message: Text;
  readonly clause: Clause | null;
}

export interface Outcome {
  readonly effectiveAt: Instant;
  readonly currency: Currency;
  readonly charges: readonly Charge[];
  readonly notes: readonly Note[];
  /** Of a request that has steps. */
  readonly steps?: readonly Outcome[];
  /** Lost when an outcome is stored, as the books are not. */
  readonly effect?: () => Effect;
  /** Lost too, so an outcome that is stored keeps `changes`. */
  readonly happened?: () => Happenings;
  /** What it does, in sentences. Release 1.0 stored none. */
  readonly changes?: readonly Text[];
}

/** The events that a request raises on an account, with the account as it finds it and as it leaves it. */
export interface Happenings {
  readonly before: AccountState;
  readonly state: AccountState;
  readonly events: readonly AccountEvent[];
}

/** An account without a request and with it. */
export interface Effect {
  readonly before: AccountState;
  readonly after: AccountState;
}
