import type { AccountKind } from './book/account-rows';
import type { AccountState } from './book/account-state';
import type { Commitment } from './book/contract-rows';
import type { AllowanceSizes, Usage } from './book/usage-rows';
import type { Instant, Period } from './calendar';
import type { Clause, Terms } from './clause';
import type { Fee } from './outcome';
import type { PriceList, Tariff } from './price-list';
import type { Tier } from './rating/tiers';
import type { Objection } from './refusal';

/** What a set of terms may have an article on, where the rule itself is the same for all. */
export type Topic =
  | 'monthlyAmount'
  | 'lineFees'
  | 'usage'
  | 'lateRoaming'
  | 'sale'
  | 'timing'
  | 'commitment'
  | 'discount'
  | 'payoff'
  | 'suspension'
  | 'transfer'
  | 'ownerChange'
  | 'consolidatedBilling'
  | 'seats'
  | 'leaving'
  | 'options';

/** A running commitment as something is about to happen to it. */
export interface Standing {
  readonly commitment: Commitment;
  /** The tariff that the customer is held to. */
  readonly tariff: Tariff;
  /** When it happens. */
  readonly at: Instant;
}

/** The terms refuse a move, or put a fee on it that pays the commitment off, or let it through with neither. */
export interface Ruling {
  readonly objection?: Objection;
  readonly fee?: Fee;
}

/** A contract's time on one family's tariffs within a period. */
export interface Stay {
  readonly contractId: string;
  readonly period: Period;
  readonly tariffs: readonly Tariff[];
}

export interface TeamTerms {
  /** Set where a team has a holder. */
  readonly holder?: {
    readonly clause: Clause;
    /** `to` is null where the line would close. */
    judgeLeaving(state: AccountState, teamId: string, to: Tariff | null): Objection | null;
  };
  /** Otherwise the removal that would leave too few lines is refused. */
  readonly dissolvesBelowMinimum: boolean;
  /** For a line that joins under a commitment of its own. */
  judgeJoining(state: AccountState, standing: Standing, phoneNumber: string): Ruling;
}

/** All that differs between the sets of terms. Each family of tariffs in the catalog names one of these. */
export interface ContractTerms {
  readonly family: string;
  /** Null for a stand-in whose own terms are not published. */
  readonly publishedAs: Terms | null;
  /** What the catalog must give for each of the family's tariffs. */
  readonly needs: readonly (keyof Tariff)[];
  readonly timing: 'IMMEDIATE' | 'PERIOD_END';
  readonly monthlyIs: 'FEE' | 'MINIMUM_SPEND';
  readonly articles: Readonly<Partial<Record<Topic, Clause>>>;

  /** Each of these is the article that imposes it, and is absent where none does. */
  readonly onlyFor?: { readonly kind: AccountKind; readonly clause: Clause };
  readonly onlyWithCommitment?: Clause;
  readonly annex?: Clause;
  readonly oneChangePerPeriod?: Clause;
  readonly penaltyBlocksOffers?: Clause;
  readonly businessGroup?: Clause;
  /** Those already on one of the family's tariffs may take another that is no longer on sale. */
  readonly staysOpenToItsUsers?: boolean;

  readonly team?: TeamTerms;

  judgeTariffChange(state: AccountState, standing: Standing, to: Tariff): Ruling;
  exitFee(state: AccountState, standing: Standing): Fee;
  allowances(state: AccountState, stay: Stay): AllowanceSizes;
  /** What takes a national call, a message or data at home before the list price does. */
  tiers(state: AccountState, usage: Usage, tariff: Tariff, prices: PriceList): Tier[];
}
