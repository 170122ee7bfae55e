import type { Instant, Period } from '../values/calendar';
import type { Money } from '../values/money';

export const USAGE_KINDS = ['VOICE', 'SMS', 'MMS', 'DATA', 'CONTENT'] as const;
export type UsageKind = (typeof USAGE_KINDS)[number];

export const USAGE_CLASSES = [
  'NATIONAL',
  'IN_GROUP',
  'SUPER_NUMBER',
  'WEEKEND',
  'VOICEMAIL',
  'INTERNATIONAL',
  'ROAMING',
  'FREE',
  'VALUE_ADDED',
  'CONTENT',
] as const;
export type UsageClass = (typeof USAGE_CLASSES)[number];

export const ALLOWANCE_KINDS = ['SECONDS', 'MESSAGES', 'BYTES', 'SUPER_NUMBER_SECONDS', 'WEEKEND_SECONDS'] as const;
export type AllowanceKind = (typeof ALLOWANCE_KINDS)[number];
export type AllowanceSizes = Partial<Record<AllowanceKind, number>>;

/** Where a call or a message went. `FREE` is the operator's own number for options, which takes SMS for nothing. */
export type Zone =
  | 'MOBILE'
  | 'FIXED'
  | 'INTERNATIONAL'
  | 'VOICEMAIL'
  | 'FREE'
  | 'EMERGENCY'
  | 'TOLL_FREE'
  | 'PREMIUM'
  | 'FOREIGN_PREMIUM';

/** A record as the network sent it, with its numbers in E.164, and an emergency number as it is dialled. */
export interface ReportedUsage {
  readonly externalId: string;
  readonly phoneNumber: string;
  readonly kind: UsageKind;
  readonly startedAt: Instant;
  readonly quantity: number;
  readonly destination: string | null;
  readonly onNet: boolean;
  /** Null at home. */
  readonly roamingCountry: string | null;
  readonly social: boolean;
  readonly valueAdded: boolean;
  /** Without VAT. */
  readonly price: Money | null;
}

/** A record with all that was true of its line when it started (BILL-7). */
export interface Usage extends ReportedUsage {
  readonly operatorCode: string;
  readonly accountId: string;
  readonly contractId: string;
  readonly lineId: string;
  readonly period: Period;
  readonly tariffCode: string;
  readonly zone: Zone | null;
  readonly inGroup: boolean;
  readonly toSuperNumber: boolean;
  readonly byExtraMember: boolean;
  /** BILL-25: a voided record costs and takes nothing. It is kept so that its id stays taken. */
  readonly voidedAt: Instant | null;
}

export interface Rating {
  readonly usageClass: UsageClass;
  /** The seconds, messages or bytes that an allowance or a bucket took. */
  readonly covered: number;
  /** With VAT, to six places. An invoice rounds the item, not the record. */
  readonly cost: Money;
}

export type RatedUsage = Usage & Rating;

/** A line's usage of one class. Prices are decimal strings, as all of a tally is stored as JSON. */
export interface TallyItem {
  readonly lineId: string;
  readonly kind: UsageKind;
  readonly usageClass: UsageClass;
  readonly vatRate: string;
  readonly includesVat: boolean;
  /** Of the tariffs that priced it. Absent where they were of several, or that is not known. */
  readonly family?: string;
  /** Whole quantities by what they cost, so that the sum is exact in any order. */
  readonly portions: readonly TallyPortion[];
}

export interface TallyPortion {
  readonly unit: 'SECONDS' | 'MESSAGES' | 'BYTES' | 'CALLS' | 'CENTS';
  /** By the minute, the megabyte or the piece. */
  readonly price: string;
  readonly quantity: number;
}

export interface AllowanceUse {
  readonly used: number;
  readonly byLine: Readonly<Partial<Record<string, number>>>;
  /** The last record, in BILL-8's order, that drew on it. */
  readonly last: Pick<ReportedUsage, 'startedAt' | 'externalId'>;
}

/** A contract's usage of one period, rated. It lets the next batch go on where the last one stopped. */
export interface Tally {
  readonly id: string;
  readonly accountId: string;
  readonly contractId: string;
  readonly period: Period;
  /** The allowances and the prices that it was rated under. When either changes, the period is rated again. */
  readonly sizes: AllowanceSizes;
  readonly pricesDigest: string;
  readonly uses: Readonly<Partial<Record<string, AllowanceUse>>>;
  readonly items: readonly TallyItem[];
  /** Set while a closed period has late usage to bill: its items as they were invoiced. */
  readonly billedItems: readonly TallyItem[] | null;
  /** The allowances whose running out has been announced (PZT-4). */
  readonly announced: readonly AllowanceKind[];
}
