import type { Period } from '../values/calendar';
import type { Money } from '../values/money';

/** It watches either a line or a team, and stays with the account that set it. */
export interface SpendAlert {
  readonly id: string;
  readonly seq: number;
  readonly accountId: string;
  readonly lineId: string | null;
  readonly teamId: string | null;
  /** With VAT. */
  readonly threshold: Money;
  readonly lastFiredIn: Period | null;
}
