import { accepted, type Api, present } from './api';
import {
  CatchUpOnEventsDocument,
  FollowEventsDocument,
  PartnerHomeDocument,
  RegisterWebhookDocument,
  ReviewDeliveriesDocument,
} from './dist/operations';

/** A partner reads an account's past and registers a webhook. The month turns while it is away, and it misses nothing. */
export async function partnerJourney(api: Api, url: string, whileAway: () => Promise<void>) {
  const home = await api.run(PartnerHomeDocument, {});
  const accountId = present(home.accounts.nodes[0]).id;
  const past = present((await api.run(CatchUpOnEventsDocument, { accountId })).account).events;
  const { secret } = accepted((await api.run(RegisterWebhookDocument, { accountId, url })).createWebhookEndpoint);
  await whileAway();
  for await (const { events } of api.follow(FollowEventsDocument, { accountId, after: past.pageInfo.endCursor })) {
    if (events.data.__typename !== 'InvoiceEventData') continue;
    return {
      accounts: home.accounts.totalCount,
      firstEvent: [past.nodes[0]?.type, past.nodes[0]?.actor?.role],
      secret,
      eventId: events.id,
      invoice: [events.data.period, events.data.amountDue.amount],
    };
  }
  throw new Error('The subscription ended without an invoice.');
}

export async function deliveryLog(api: Api) {
  const { webhookEndpoints } = await api.run(ReviewDeliveriesDocument, {});
  return webhookEndpoints.nodes.flatMap(({ deliveries }) =>
    deliveries.nodes.map(({ eventId, status, attempts }) => [eventId, status, attempts.at(-1)?.httpStatus]),
  );
}
