import { type Offer, offerEvent } from '../../rules/offers/offer';
import { closeOffer, lapsedOffers } from '../../store/offers';
import type { Instant } from '../../values/calendar';
import type { Core } from '../core';
import { inAccountTransaction } from '../transactions/account-transaction';

const OFFERS_PER_ROUND = 100;

/** BILL-23: an offer expires by its date alone. What is left is to say so, once. */
export async function expireOffers(core: Core, now: Instant, signal?: AbortSignal): Promise<void> {
  while (!signal?.aborted) {
    const offers = await lapsedOffers(core.database, now, OFFERS_PER_ROUND);
    for (const offer of offers) await expire(core, offer, now);
    if (offers.length < OFFERS_PER_ROUND) return;
  }
}

function expire(core: Core, offer: Offer, now: Instant): Promise<void> {
  const { id, accountId, expiresAt } = offer;
  return inAccountTransaction(
    core,
    { accountIds: accountId ? [accountId] : [], now, actor: null },
    async (transaction) => {
      if (!(await closeOffer(transaction.db, id, 'EXPIRED', expiresAt))) return;
      await transaction.load();
      if (accountId) {
        const { events } = transaction.draftOf(accountId).journal;
        events.push({ accountId, type: 'offer.expired', occurredAt: expiresAt, data: offerEvent(offer) });
      }
      await transaction.write([]);
      await transaction.commit();
    },
  );
}
