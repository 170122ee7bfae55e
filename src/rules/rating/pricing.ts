import type { AccountState } from '../../book/account-state';
import { tariffOn } from '../../book/contracts';
import type { TallyPortion, Usage, UsageClass } from '../../book/usage-rows';
import { longestCall } from '../lines/call-limit';
import { money, type Money, ZERO } from '../../values/money';
import { MEGABYTE, type PriceList, type Rates, type Tariff } from '../../book/price-list';
import type { Tier } from '../../book/tiers';

type Unit = TallyPortion['unit'];

/** How a record is priced, before anything is known of what its allowances have left. */
export interface Pricing {
  readonly family: string;
  readonly unit: Unit;
  /** In whole billing increments. */
  readonly quantity: number;
  /** Tried in order. The last has no allowance. */
  readonly tiers: readonly Tier[];
  readonly vatRate: Money;
  readonly includesVat: boolean;
}

const CENT = money('0.01');
const PER: Record<Unit, number> = { SECONDS: 60, BYTES: MEGABYTE, MESSAGES: 1, CALLS: 1, CENTS: 1 };

/** BILL-7: by the tariff and the prices in force when the record started. */
export function pricingOf(state: AccountState, usage: Usage): Pricing {
  const day = state.calendar.dayOf(usage.startedAt);
  const prices = state.pricesOn(day);
  const tariff = tariffOn(state, usage.tariffCode, day);
  const { vatRate, includesVat } = prices;
  const { family } = tariff;
  const usageClass = classOf(usage);
  if (usage.price && !(usage.kind === 'VOICE' && usage.quantity === 0)) {
    return {
      family,
      unit: 'CENTS',
      quantity: usage.price.times(100).toNumber(),
      tiers: [{ usageClass, price: CENT }],
      vatRate,
      includesVat: false,
    };
  }
  const measured = measure(state, usage, tariff, prices);
  if (usageClass === 'FREE') return { family, tiers: [{ usageClass, price: ZERO }], vatRate, includesVat, ...measured };
  const listed: Tier = {
    usageClass,
    price: listPrice(usage, prices.rates),
    setUpFee: usage.kind === 'VOICE' ? prices.rates.call.setUpFee : undefined,
  };
  const own =
    usageClass === 'NATIONAL' && usage.zone !== 'FREE' ? tariff.terms.tiers(state, usage, tariff, prices) : [];
  return { family, tiers: [...own, listed], vatRate, includesVat, ...measured };
}

export function amountOf(unit: Unit, price: Money, quantity: number): Money {
  return price.isZero() ? ZERO : price.times(quantity).dividedBy(PER[unit]);
}

/** TIM-7, OPT-5, 6: third parties' services and the Super broj's minutes do not meet a minimum spend. */
export function countsTowardMinimum(usageClass: UsageClass): boolean {
  return usageClass !== 'VALUE_ADDED' && usageClass !== 'CONTENT' && usageClass !== 'SUPER_NUMBER';
}

/** BILL-16: help is free to call from anywhere, and a toll-free number from home. */
function classOf({ kind, valueAdded, roamingCountry, zone }: Usage): UsageClass {
  if (kind === 'CONTENT') return 'CONTENT';
  if (zone === 'EMERGENCY') return 'FREE';
  if (valueAdded || zone === 'PREMIUM' || zone === 'FOREIGN_PREMIUM') return 'VALUE_ADDED';
  if (roamingCountry) return 'ROAMING';
  if (zone === 'TOLL_FREE' && kind === 'VOICE') return 'FREE';
  return zone === 'INTERNATIONAL' || (zone === 'VOICEMAIL' && kind === 'VOICE') ? zone : 'NATIONAL';
}

/** BILL-8: a call of zero seconds costs nothing. PZT-12: none is rated past the limit. DOD-16: data is rounded up. */
function measure(
  state: AccountState,
  { kind, quantity, lineId, startedAt }: Usage,
  tariff: Tariff,
  { rates }: PriceList,
): { unit: Unit; quantity: number } {
  if (kind === 'DATA') return { unit: 'BYTES', quantity: Math.ceil(quantity / rates.data.unit) * rates.data.unit };
  if (kind !== 'VOICE') return { unit: 'MESSAGES', quantity };
  const { firstSeconds, nextSeconds } = rates.call;
  const seconds = Math.min(quantity, longestCall(state, lineId, tariff, startedAt) ?? quantity);
  return {
    unit: 'SECONDS',
    quantity: seconds && firstSeconds + Math.ceil(Math.max(0, seconds - firstSeconds) / nextSeconds) * nextSeconds,
  };
}

function listPrice({ kind, zone, roamingCountry }: Usage, { call, sms, mms, data }: Rates): Money {
  const isForeign = zone === 'INTERNATIONAL' || zone === 'FOREIGN_PREMIUM';
  switch (kind) {
    case 'VOICE':
      if (roamingCountry) return call.roaming;
      if (isForeign) return call.international;
      if (zone === 'VOICEMAIL') return call.voicemail ?? call.mobile;
      return zone === 'MOBILE' ? call.mobile : call.fixed;
    case 'SMS':
      if (roamingCountry) return sms.roaming;
      if (isForeign) return sms.international;
      // DOD-9: an SMS to the number for options is free at home.
      return zone === 'FREE' ? ZERO : sms.national;
    case 'MMS':
      return mms;
    case 'DATA':
      return roamingCountry ? data.roaming : data.national;
    case 'CONTENT':
      return ZERO;
  }
}
