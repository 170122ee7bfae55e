import type { Day, Instant, Period } from '../values/calendar';
import type { Clause, Publication } from '../values/clause';
import type { Money } from '../values/money';
import type { Objection } from '../values/refusal';
import type { Text } from '../values/text';
import { forEach, type Work } from '../values/work';
import type { AccountKind } from './account-rows';
import type { AccountState } from './account-state';
import type { BudgetEntry, Commitment } from './contract-rows';
import type { Draft } from './draft';
import type { When } from './entry';
import type { Line } from './line-rows';
import type { Fee } from './outcome';
import type { Device, PriceList, Tariff } from './price-list';
import type { Tier } from './tiers';
import type { AllowanceSizes, Usage } from './usage-rows';

/** What a set of terms may have an article on, where the rule itself is the same for all. */
export type Topic =
  | 'monthlyAmount'
  | 'lineFees'
  | 'extraMembers'
  | 'prepaidMembers'
  | 'usage'
  | 'lateRoaming'
  | 'sale'
  | 'timing'
  | 'commitment'
  | 'discount'
  | 'serviceDiscount'
  | 'payoff'
  | 'suspension'
  | 'transfer'
  | 'ownerChange'
  | 'consolidatedBilling'
  | 'seats'
  | 'leaving'
  | 'options';

/** A running commitment as something is about to happen to it. */
export interface CommitmentInForce {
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
export interface TariffsInPeriod {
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
  judgeJoining(state: AccountState, inForce: CommitmentInForce, phoneNumber: string): Ruling;
}

export interface Joining {
  readonly teamId: string;
  readonly lineId: string;
  readonly when: When;
  /** Where the request has the line, for a refusal. */
  readonly field: string;
}

/** The moments at which a set of terms may act, and what it may be asked. Each is optional. */
export interface Moments {
  readonly lineJoined?: (draft: Draft, joining: Joining) => void;
  /** A commitment began on the tariff, or goes on after a change to it `from` another. */
  readonly commitmentApplies?: (draft: Draft, commitment: Commitment, tariff: Tariff, from?: Tariff) => void;
  readonly commitmentEnded?: (draft: Draft, commitment: Commitment) => void;
  /** A device that a budget helped to pay for was voided. */
  readonly deviceVoided?: (draft: Draft, entry: BudgetEntry) => void;
  readonly periodBegan?: (draft: Draft, contractId: string) => void;
  /** Told to the terms of every tariff in the price list, as the line may have left theirs. */
  readonly lineChanged?: (draft: Draft, lineId: string) => void;
  /** Likewise. */
  readonly numberChanged?: (draft: Draft, lineId: string) => void;
  /** Pays for a prepaid line's data before its balance does. Returns the bytes that it took. */
  readonly dataUsed?: (draft: Draft, usage: Usage, bytes: number) => number;
  /** Voided usage has left data in a line's buckets. Returns true where that makes one of them last longer. */
  readonly dataReturned?: (draft: Draft, lineId: string) => boolean;

  /** In place of the subsidy. `most` is all that may be taken off. */
  readonly priceDevice?: (draft: Draft, commitment: Commitment, device: Device, most: Money) => Fee;
  readonly settleFromBudget?: (draft: Draft, teamId: string, amount: Money, description: Text) => void;
  readonly barsOutgoing?: (state: AccountState, line: Line) => boolean;
  /** The day from which the commitment can be renewed early. */
  readonly renewalOpensOn?: (state: AccountState, commitment: Commitment) => Day | null;
}

/** A published set of terms: what each folder of `src/terms/` exports. */
export interface TermsSet {
  readonly publication: Publication;
  readonly families: readonly ContractTerms[];
  /** The moments that come with a key of the catalog, on any tariff that has the key. */
  readonly features?: Readonly<Partial<Record<keyof Tariff | 'prepaid', Moments>>>;
}

/** The rules of one family of tariffs. Every tariff carries its own. */
export interface ContractTerms extends Moments {
  readonly family: string;
  /** Null for a stand-in whose own terms are not published. */
  readonly publishedAs: string | null;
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

  judgeTariffChange(state: AccountState, inForce: CommitmentInForce, to: Tariff): Ruling;
  exitFee(state: AccountState, inForce: CommitmentInForce): Fee;
  allowances(state: AccountState, inPeriod: TariffsInPeriod): AllowanceSizes;
  /** What takes a national call, a message or data at home before the list price does. */
  tiers(state: AccountState, usage: Usage, tariff: Tariff, prices: PriceList): Tier[];
}

export function articleOn(topic: Topic, { terms }: Tariff): Clause | null {
  return terms.articles[topic] ?? null;
}

export function* tellEveryTerms(
  draft: Draft,
  moment: 'lineChanged' | 'numberChanged',
  lineIds: readonly string[],
): Work {
  const listeners = new Set([...draft.prices.tariffs.values()].map(({ terms }) => terms[moment]));
  for (const listen of listeners) if (listen) yield* forEach(lineIds, (lineId) => listen(draft, lineId));
}
