import { In, LessThanOrEqual, MoreThan } from 'typeorm';
import type { Offer, OfferContent, OfferStatus } from '../rules/offers/offer';
import type { Caller } from '../values/access';
import type { Instant } from '../values/calendar';
import { typeOfId } from './ids';
import { findIn, type Listing } from './paging';
import { inReachOf } from './reach';
import { allOf, sql, type Sql } from './sql';
import type { Condition } from './table';
import { offerContentTable, offerTable } from './tables/offers';

export interface OfferFilter {
  readonly accountId?: string | null;
  readonly status?: OfferStatus | null;
  readonly now: Instant;
}

export async function addOffer(db: Sql, offer: Offer, content: OfferContent): Promise<void> {
  await offerTable.insert(db, [offer]);
  await offerContentTable.insert(db, [content]);
}

/** BILL-23b: those of the accounts in reach. One to a prospect is for its author and the operator's administrators. */
export function offerListing(caller: Caller, filter?: OfferFilter): Listing<Offer> {
  const ofProspect = allOf(sql`for_prospect = 1`, caller.role !== 'OPERATOR_ADMIN' && sql`author_id = ${caller.id}`);
  return {
    table: offerTable,
    where: [
      caller.lineId !== null && sql`1 = 0`,
      caller.operatorCode !== null && { operatorCode: caller.operatorCode },
      sql`account_id IN (SELECT account.id FROM account WHERE ${inReachOf(caller)}) OR (${ofProspect})`,
      filter?.accountId != null && { accountId: filter.accountId },
      filter?.status && withStatus(filter.status, filter.now),
    ],
    order: ['createdAt', 'id'],
    newestFirst: true,
  };
}

export async function offerSeenBy(db: Sql, caller: Caller, id: string): Promise<Offer | null> {
  return typeOfId(id) === 'offer' ? findIn(db, offerListing(caller), id) : null;
}

export function offerWithId(db: Sql, id: string): Promise<Offer> {
  return offerTable.in(db).findOneByOrFail({ id });
}

export function contentOfOffer(db: Sql, id: string): Promise<OfferContent> {
  return offerContentTable.in(db).findOneByOrFail({ id });
}

/** False where it was no longer open. This update is the offer's lock, as a prospect has no account to lock. */
export async function closeOffer(db: Sql, id: string, status: OfferStatus, closedAt: Instant): Promise<boolean> {
  const { affected } = await offerTable.in(db).update({ id, status: 'OPEN' }, { status, closedAt });
  return affected === 1;
}

export async function setAccountOfOffer(db: Sql, id: string, accountId: string): Promise<void> {
  await offerTable.in(db).update({ id }, { accountId });
}

/** An offer to a prospect is seen by its author, so it has to follow one who gets a new id. */
export async function passOffersOn(db: Sql, formerAuthorIds: readonly string[], authorId: string): Promise<void> {
  await offerTable.in(db).update({ authorId: In(formerAuthorIds) }, { authorId });
}

export function lapsedOffers(db: Sql, now: Instant, most: number): Promise<Offer[]> {
  return offerTable
    .in(db)
    .find({ where: { status: 'OPEN', expiresAt: LessThanOrEqual(now) }, order: { expiresAt: 'ASC' }, take: most });
}

function withStatus(status: OfferStatus, now: Instant): Condition<Offer> {
  if (status === 'EXPIRED') return sql`offer.status = 'EXPIRED' OR (offer.status = 'OPEN' AND expires_at <= ${now})`;
  return status === 'OPEN' ? { status, expiresAt: MoreThan(now) } : { status };
}
