import type { Instant, Period } from '../values/calendar';
import type { Money } from '../values/money';
import type { Entry } from './entry';

/** What the network has to enforce on a line. */
export interface NetworkPolicy {
  readonly outgoingBarred: boolean;
  readonly roamingBarred: boolean;
  readonly internationalBarred: boolean;
  readonly valueAddedBarred: boolean;
  readonly speedLimitKbps: number | null;
  readonly maxCallSeconds: number | null;
  readonly safeSurfing: boolean;
}

/** Release 1.0 stored its policies without these. */
export const NO_BARS = { roamingBarred: false, internationalBarred: false, valueAddedBarred: false };

/** BILL-29: what the customer itself keeps a line from. */
export interface Controls {
  readonly barOutgoing: boolean;
  readonly barRoaming: boolean;
  readonly barInternational: boolean;
  readonly barValueAdded: boolean;
  /** With VAT, for each period. */
  readonly usageLimit: Money | null;
}

export interface Line {
  readonly id: string;
  readonly seq: number;
  readonly label: string | null;
  readonly costCentre: string | null;
  /** A partner's own id. */
  readonly externalId: string | null;
  /** Null where there are none. */
  readonly controls: Controls | null;
  /** What its balance paid for a period's usage. Kept only while it has a usage limit. */
  readonly prepaidUsage: { readonly period: Period; readonly amount: Money } | null;
  readonly registered: boolean;
  /** The sum of its balance entries, to six places. */
  readonly balance: Money;
  readonly balanceEntryCount: number;
  /** Set when the balance goes below zero, and cleared when it is above (DOD-5). */
  readonly overdrawn: boolean;
  readonly optionsBlocked: boolean;
  /** By the operator, until it lifts the bar. */
  readonly barred: boolean;
  readonly spendLimit: Money | null;
  /** The period in which the operator lifted the spending limit's bar (OPT-9). */
  readonly limitLiftedIn: Period | null;
  /** As last told to the network. */
  readonly announcedPolicy: NetworkPolicy | null;
}

export interface NumberEntry extends Entry {
  readonly lineId: string;
  readonly phoneNumber: string;
  /** Counts the times that the number was given out. Unique with it, which settles two claims that race. */
  readonly generation: number;
}

/** Where a line is. With no contract it is reserved, or closed. */
export interface Placement extends Entry {
  readonly lineId: string;
  /** A postpaid member's contract is its team. A prepaid member keeps its own. */
  readonly contractId: string | null;
  readonly teamId: string | null;
  readonly closed: boolean;
}

/** An option that is billed for each period in which it is on. */
export interface OptionSpan {
  readonly id: string;
  readonly seq: number;
  readonly lineId: string;
  readonly contractId: string;
  readonly optionCode: string;
  readonly firstPeriod: Period;
  readonly lastPeriod: Period | null;
}

/** One grant of prepaid data. */
export interface Bucket {
  readonly id: string;
  readonly seq: number;
  readonly lineId: string;
  readonly code: string;
  readonly at: Instant;
  readonly expiresAt: Instant;
  readonly grantedBytes: number;
  readonly spentBytes: number;
  /** DOD-14: what the grant adds to the share that may be spent in the region, and what was spent there. */
  readonly regionalBytes: number;
  readonly regionalSpentBytes: number;
}

/** A device that is paid month by month, wherever its line is (BILL-11). */
export interface InstalmentPlan {
  readonly id: string;
  readonly seq: number;
  readonly lineId: string;
  readonly commitmentId: string | null;
  readonly deviceName: string;
  /** With VAT. */
  readonly total: Money;
  readonly vatRate: Money;
  readonly months: number;
  readonly firstPeriod: Period;
}

/** The instalments of a plan from one period on were charged at once. */
export interface Payoff {
  readonly id: string;
  readonly planId: string;
  readonly lineId: string;
  readonly fromPeriod: Period;
  readonly changeId: string | null;
}
