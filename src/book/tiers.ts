import type { AllowanceKind, Usage, UsageClass, UsageKind } from './usage-rows';
import { type Money, ZERO } from '../values/money';
import type { Tariff } from './price-list';

/** A price that a record gets for as long as an allowance lasts or, with no allowance, for all that is left of it. */
export interface Tier {
  readonly usageClass: UsageClass;
  /** By the minute, the message or the megabyte. */
  readonly price: Money;
  readonly allowance?: string;
  /** For an allowance that is not one of the contract's own. */
  readonly size?: number;
  /** Once for a call that starts on the tier. */
  readonly setUpFee?: Money;
}

export const FREE_IN_GROUP: Tier = { usageClass: 'IN_GROUP', price: ZERO };

const POOLS: Partial<Record<UsageKind, AllowanceKind>> = {
  VOICE: 'SECONDS',
  SMS: 'MESSAGES',
  MMS: 'MESSAGES',
  DATA: 'BYTES',
};

/** The tariff's own allowance. Past its data, a tariff that slows down charges nothing (PZT-19, SUP-3). */
export function includedTiers(usage: Usage, tariff: Tariff): Tier[] {
  if (!tariff.included) return [];
  const included: Tier = { usageClass: 'NATIONAL', price: ZERO, allowance: POOLS[usage.kind] };
  return usage.kind === 'DATA' && tariff.throttleKbps
    ? [included, { usageClass: 'NATIONAL', price: ZERO }]
    : [included];
}

export function ownDataKey(lineId: string): string {
  return `BYTES ${lineId}`;
}

/** PZT-9: an extra member's own free data, outside the pool. */
export function ownDataTier(lineId: string, bytes: number): Tier {
  return { usageClass: 'NATIONAL', price: ZERO, allowance: ownDataKey(lineId), size: bytes };
}
