import type { Day } from '../values/calendar';
import type { Currency, Money } from '../values/money';
import type { PaymentModel } from '../values/payment-reference';
import type { Stated } from '../values/vat';
import type { ContractTerms } from './contract-terms';
import type { Readings } from './readings';

export type LineKind = 'POSTPAID' | 'PREPAID';

export const KILOBYTE = 1024;
export const MEGABYTE = 1024 * KILOBYTE;
export const GIGABYTE = 1024 * MEGABYTE;

/** An amount with VAT for each length of commitment, in months. */
export type ByTerm = Readonly<Partial<Record<number, Money>>>;

/** A tariff has the parts that its terms speak of, and lacks the others. */
export interface Tariff {
  readonly code: string;
  readonly name: string;
  readonly family: string;
  /** Its family's rules, which the catalog puts here as it loads. */
  readonly terms: ContractTerms;
  readonly hasSamplePrices: boolean;
  readonly soldFrom: Day;
  readonly soldThrough?: Day;
  readonly lineKind: LineKind;
  /** The monthly fee, or the minimum spend. */
  readonly monthly: Stated;
  readonly included?: { readonly minutes: number; readonly messages: number; readonly data: number };
  readonly subsidy?: ByTerm;
  readonly budget?: ByTerm;
  readonly instalmentDiscount?: Stated;
  readonly serviceDiscount?: Stated;
  readonly stepDownAfterInvoices?: number;
  readonly newCustomerMonths?: number;
  readonly connectionFee?: Stated;
  /** Postpaid lines. Only a team's tariff has seats. */
  readonly seats?: { readonly least: number; readonly most: number };
  readonly prepaidMembers?: PrepaidMemberPrices;
  readonly extraMembers?: { readonly after: number; readonly fee: Stated; readonly freeData: number };
  readonly hop?: { readonly signedFrom: Day; readonly afterFees: number };
  readonly superNumber?: SuperNumberPrices;
  readonly weekend?: { readonly minutes: number; readonly setUpFee: Money };
  /** Without VAT. The first applies unless the operator sets another for the line. */
  readonly spendLimit?: { readonly amounts: readonly Money[]; readonly untilPaidInvoices: number };
  readonly maxCallSeconds?: number;
  readonly speedKbps?: number;
  /** Past the included data. Without it, further data is charged. */
  readonly throttleKbps?: number;
  readonly options: readonly string[];
}

export interface PrepaidMemberPrices {
  readonly most: number;
  readonly fee: Stated;
  readonly topUp: Stated;
  readonly surcharge: Stated;
  readonly cap: Money;
  readonly capPer: 'member' | 'team';
}

export interface SuperNumberPrices {
  readonly minutes: number;
  readonly perMinute: Money;
  readonly freeChanges: number;
  readonly changeFee: Stated;
}

export interface Device {
  readonly code: string;
  readonly name: string;
  /** Always stated with VAT. */
  readonly price: Stated;
}

export interface Option {
  readonly code: string;
  readonly name: string;
  readonly fee: Stated;
  readonly data: number;
  /** A prepaid option fills a bucket. Any other adds to its team's pool, month after month. */
  readonly bucket?: BucketOffer;
}

export interface BucketOffer {
  readonly hours: number;
  /** How much of the data may be spent in the price list's `region`. */
  readonly regionalData: number;
  readonly activationCode: string;
  readonly statusCode: string;
  readonly keywords: readonly string[];
}

/** Calls by the minute, messages apiece, data by the megabyte. */
export interface Rates {
  readonly call: {
    readonly mobile: Money;
    readonly fixed: Money;
    readonly international: Money;
    readonly roaming: Money;
    readonly inTeam?: Money;
    readonly voicemail?: Money;
    readonly setUpFee?: Money;
    readonly firstSeconds: number;
    readonly nextSeconds: number;
  };
  readonly sms: { readonly national: Money; readonly international: Money; readonly roaming: Money };
  readonly mms: Money;
  readonly data: { readonly national: Money; readonly roaming: Money; readonly unit: number };
}

/** The numbers (E.164) and words by which a subscriber serves themselves. */
export interface SelfService {
  readonly menuCode: string;
  readonly optionsNumber: string;
  readonly statusKeyword: string;
  readonly superNumber: {
    readonly number: string;
    readonly keyword: string;
    readonly stop: string;
    readonly status: string;
  };
}

/** An operator's figures, in one currency, from one day until the next list starts. */
export interface PriceList {
  readonly from: Day;
  readonly currency: Currency;
  readonly vatRate: Money;
  /** How the rates are stated. */
  readonly includesVat: boolean;
  readonly paymentDays: number;
  /** Of the payment reference, for a Croatian operator. HR00 unless given. */
  readonly paymentModel?: PaymentModel;
  readonly readings: Readings;
  readonly commitmentMonths: readonly number[];
  readonly longestSuspensionDays: number;
  readonly leastDevicePrice: Money;
  readonly radioFrequencyFee?: Stated;
  readonly networkAccessFee?: Stated;
  readonly tariffs: ReadonlyMap<string, Tariff>;
  readonly devices: ReadonlyMap<string, Device>;
  readonly options: ReadonlyMap<string, Option>;
  readonly rates: Rates;
  readonly ownPrefixes: readonly string[];
  readonly voicemailNumber?: string;
  /** As dialled. The country's own, unless given. */
  readonly emergencyNumbers?: readonly string[];
  readonly selfService?: SelfService;
  /** `03-01` for every year, `2026-04-06` for one. */
  readonly holidays: readonly string[];
  readonly buckets?: {
    readonly order: readonly string[];
    readonly socialOnly: readonly string[];
    readonly region: readonly string[];
  };
}

export function isOnSale(tariff: Tariff, day: Day): boolean {
  return tariff.soldFrom <= day && day <= (tariff.soldThrough ?? day);
}

export function hasOwnPrefix({ ownPrefixes }: PriceList, phoneNumber: string): boolean {
  return ownPrefixes.some((prefix) => phoneNumber.startsWith(prefix));
}
