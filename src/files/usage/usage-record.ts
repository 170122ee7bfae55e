import type { UsageKind } from '../../rules/book/usage-rows';
import type { Instant } from '../../rules/calendar';
import type { WrittenAmount } from '../table/number-cells';

/** A row of a usage file, shaped like `UsageInput`. Its phone numbers are as they were written. */
export interface UsageRecord {
  readonly externalId: string;
  readonly phoneNumber: string;
  readonly kind: UsageKind;
  readonly startedAt: Instant;
  readonly quantity: number;
  readonly destination: string | null;
  readonly onNet: boolean | null;
  readonly roamingCountry: string | null;
  readonly social: boolean;
  readonly valueAdded: boolean;
  /** Without VAT. */
  readonly price: WrittenAmount | null;
}
