import type { CreateAccountRequest } from '../rules/accounts/accounts';
import type { Benefit } from '../book/contract-rows';
import type { Day } from '../values/calendar';
import type { Amount } from '../values/input';

export const MOST_LINES = 10_000;

/** An existing customer as it stands at the moment of the import. */
export interface ImportAccountRequest extends CreateAccountRequest {
  readonly consolidatedBilling: boolean;
  readonly teams: readonly ImportedTeam[];
  /** A team's members in order of joining (PZT-9). */
  readonly lines: readonly ImportedLine[];
}

/** What a team's contract or a line's own has behind it. */
export interface ImportedHistory {
  readonly paidInvoices?: number | null;
  readonly commitment?: ImportedCommitment | null;
}

export interface ImportedTeam extends ImportedHistory {
  readonly name: string;
  readonly tariffCode: string;
}

export interface ImportedLine extends ImportedHistory {
  readonly phoneNumber: string;
  readonly label?: string | null;
  readonly costCentre?: string | null;
  readonly registered: boolean;
  readonly tariffCode?: string | null;
  readonly teamName?: string | null;
  readonly holder: boolean;
  readonly balance?: Amount | null;
  readonly instalments: readonly ImportedInstalments[];
  readonly superNumber?: string | null;
  readonly superNumbersSet?: number | null;
  readonly spendLimit?: Amount | null;
}

/** Its counts are of the periods before that of the import, and its amounts are with VAT. */
export interface ImportedCommitment {
  readonly months: number;
  readonly firstDay: Day;
  readonly benefit: Benefit;
  readonly tariffCode?: string | null;
  readonly billedFees: number;
  readonly paidInvoices: number;
  readonly suspendedDays: number;
  readonly subsidy?: Amount | null;
  readonly discounts?: Amount | null;
  readonly budgetUsed?: Amount | null;
}

export interface ImportedInstalments {
  readonly deviceName: string;
  readonly total: Amount;
  readonly months: number;
  readonly left: number;
}
