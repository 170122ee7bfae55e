import type { Offer, OfferContent, OfferPrices, OfferQuote } from '../../rules/offers/offer';
import { withMoneyRestored } from '../../values/money';
import { day, flag, id, instant, json, name, optional, word } from '../columns';
import { Table } from '../table';

/** `accountId` is no foreign key: accepting an offer to a prospect sets it before the account is written. */
export const offerTable = new Table<Offer>('offer', {
  columns: {
    id,
    operatorCode: word(),
    accountId: optional(id),
    forProspect: flag,
    title: name,
    customerName: name,
    currency: word(3),
    prices: json<OfferPrices>(withMoneyRestored),
    authorId: id,
    authorName: name,
    authorScopes: json(),
    scopes: json(),
    giverIds: json(),
    madeAt: instant,
    createdAt: instant,
    validThrough: day,
    expiresAt: instant,
    status: word(),
    closedAt: optional(instant),
  },
  key: ['id'],
  indexes: [['accountId'], ['createdAt', 'id'], ['status', 'expiresAt']],
});

export const offerContentTable = new Table<OfferContent>('offer_content', {
  columns: { id, steps: json<OfferContent['steps']>(withMoneyRestored), quote: json<OfferQuote>(withMoneyRestored) },
  key: ['id'],
  references: { id: 'offer' },
});
