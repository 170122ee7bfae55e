import type { AccountState } from '../../book/account-state';
import type { Draft } from '../../book/draft';
import type { EventData } from '../../book/events';
import type { Buyer } from '../../book/ledger-rows';
import type { Seller } from '../../book/operator';
import type { Outcome } from '../../book/outcome';
import type { Caller, Scope } from '../../values/access';
import { addDays, type Day, type Instant } from '../../values/calendar';
import type { Clause } from '../../values/clause';
import type { Currency, Money } from '../../values/money';
import { reason, type Reason } from '../../values/refusal';
import { dayText, en, hr, text, type Text } from '../../values/text';
import { type Price, totalTogether } from '../../values/vat';
import { type BeforeAndAfter, type ForecastMonth, totalsOf } from '../insights/forecast';

export const USUAL_OFFER_DAYS = 14;
export const MOST_OFFER_DAYS = 90;

export type OfferStatus = 'OPEN' | 'ACCEPTED' | 'WITHDRAWN' | 'EXPIRED';

/** What ending some contracts on a day would cost: exit fees, and the instalments that are left. */
export interface LeavingCost {
  readonly day: Day;
  readonly cost: Price;
}

/** Commitments on one tariff that end on one day. */
export interface OfferedCommitment {
  /** Teams' names, and single lines' numbers. */
  readonly contracts: readonly string[];
  readonly tariffName: string;
  readonly months: number;
  readonly lastDay: Day;
  readonly leaving: readonly LeavingCost[];
  /** The articles that set those costs. */
  readonly clauses: readonly Clause[];
}

/** All that the customer was told. */
export interface OfferQuote {
  readonly seller: Seller;
  readonly buyer: Buyer;
  readonly outcome: Outcome;
  /** What the steps do, in sentences. */
  readonly changes: readonly Text[];
  readonly commitments: readonly OfferedCommitment[];
  /** From the period in which it was made. */
  readonly forecast: readonly ForecastMonth[];
}

/** BILL-23: steps with their quote, kept. */
export interface Offer {
  readonly id: string;
  readonly operatorCode: string;
  /** Null until the account that its steps open exists. */
  readonly accountId: string | null;
  readonly forProspect: boolean;
  readonly title: string;
  readonly customerName: string;
  readonly currency: Currency;
  readonly prices: OfferPrices;
  readonly authorId: string;
  readonly authorName: string;
  readonly authorScopes: readonly Scope[];
  /** What its steps need. */
  readonly scopes: readonly Scope[];
  /** The accounts that its steps take a line or a contract from. Whoever accepts it must reach them too. */
  readonly giverIds: readonly string[];
  readonly madeAt: Instant;
  /** In wall time. */
  readonly createdAt: Instant;
  readonly validThrough: Day;
  readonly expiresAt: Instant;
  /** It may still say OPEN for a moment after `expiresAt`. */
  readonly status: OfferStatus;
  readonly closedAt: Instant | null;
}

/** Kept apart, as it is large and a list of offers needs none of it. */
export interface OfferContent {
  /** The offer's. */
  readonly id: string;
  /** As the API takes them. */
  readonly steps: readonly Readonly<Record<string, unknown>>[];
  readonly quote: OfferQuote;
}

/** BILL-23b: an account's administrator accepts with the scopes of the offer's author too. */
export function asAcceptor(caller: Caller, { authorScopes }: Offer): Caller {
  return caller.role === 'ACCOUNT_ADMIN' ? { ...caller, scopes: [...caller.scopes, ...authorScopes] } : caller;
}

/** An offer has one customer, and shows only that one's invoices. */
export const OFFERED_TO_GIVER = reason(
  'INVALID_INPUT',
  'An offer that hands a line or a contract over is made to the account that takes it, so all its steps must be about that account.',
  'Ponuda kojom se prenosi priključak ili ugovor daje se korisniku koji ga preuzima, pa se svi njezini koraci moraju odnositi na njega.',
);

export function giversTo({ book }: Draft): string[] {
  const handovers = book.ownerships.changes().added;
  return [...new Set(handovers.flatMap(({ formerAccountId }) => formerAccountId ?? []))];
}

export function statusOf({ status, expiresAt }: Pick<Offer, 'status' | 'expiresAt'>, now: Instant): OfferStatus {
  return status === 'OPEN' && expiresAt <= now ? 'EXPIRED' : status;
}

export function offerEvent({ id, title, validThrough }: Offer): EventData<'offer.created'> {
  return { offerId: id, title, validThrough };
}

/** BILL-23: open for 14 days unless it says otherwise, and 90 at most. The day that it is made on is not counted. */
export function checkValidity(draft: Draft, validThrough: Day | null | undefined): Day {
  const last = addDays(draft.today, MOST_OFFER_DAYS);
  if (validThrough && (validThrough < draft.today || validThrough > last)) {
    const [from, to] = [dayText(draft.today), dayText(last)];
    draft.refuse(
      reason(
        'INVALID_INPUT',
        en`An offer is open for ${MOST_OFFER_DAYS} days at most, so its last day is from ${from} to ${to}.`,
        hr`Ponuda vrijedi najviše ${MOST_OFFER_DAYS} dana, pa njezin zadnji dan može biti od ${from} do ${to}`,
      ),
      'validThrough',
    );
  }
  return validThrough ?? addDays(draft.today, USUAL_OFFER_DAYS);
}

const NOT_OPEN: Record<Exclude<OfferStatus, 'OPEN'>, [english: string, croatian: string]> = {
  ACCEPTED: ['The offer has been accepted already.', 'Ponuda je već prihvaćena.'],
  WITHDRAWN: ['The offer has been withdrawn.', 'Ponuda je povučena.'],
  EXPIRED: ['The offer has expired. Make a new one.', 'Ponuda je istekla. Izradite novu.'],
};

export function judgeOpen(status: OfferStatus): Reason | null {
  return status === 'OPEN' ? null : reason('OFFER_NOT_OPEN', ...NOT_OPEN[status]);
}

/** What an offer is held to. */
export interface OfferPrices {
  readonly oneOff: Price;
  /** The next period's invoices. */
  readonly monthly: BeforeAndAfter;
}

export function pricesOf({ outcome, forecast }: Pick<OfferQuote, 'outcome' | 'forecast'>): OfferPrices {
  return { oneOff: totalTogether(outcome.charges), monthly: totalsOf(forecast.slice(1, 2)) };
}

/** BILL-23: the one-off charges, and what it adds to a month, may have fallen since it was made, but not risen. */
export function judgePrices(state: AccountState, offered: OfferPrices, now: OfferPrices): Reason[] {
  const added = ({ monthly }: OfferPrices): Money => monthly.after.gross.minus(monthly.before.gross);
  const figures: [Text, Money, Money][] = [
    [text('The one-off charges come to', 'Jednokratne naknade iznose'), offered.oneOff.gross, now.oneOff.gross],
    [
      text("The next month's invoices change by", 'Računi za sljedeći mjesec mijenjaju se za'),
      added(offered),
      added(now),
    ],
  ];
  return figures
    .filter(([, was, is]) => is.greaterThan(was))
    .map(([what, was, is]) =>
      reason(
        'OFFER_CHANGED',
        en`${what} ${state.show(is)} now, and ${state.show(was)} was offered. Make a new offer.`,
        hr`${what} ${state.show(is)}, a ponuđeno je ${state.show(was)}. Izradite novu ponudu.`,
      ),
    );
}
