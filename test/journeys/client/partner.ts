import { accepted, type Api, present } from './api';
import {
  CatchUpOnEventsDocument,
  ChaseInvoicesDocument,
  FindCustomerDocument,
  FollowEventsDocument,
  PartnerHomeDocument,
  RegisterWebhookDocument,
  ReviewDeliveriesDocument,
} from './dist/operations';

/** A partner reads the past and registers a webhook. The month turns while it is away, and it misses nothing. */
export async function partnerJourney(api: Api, url: string, whileAway: () => Promise<void>) {
  const home = await api.run(PartnerHomeDocument, {});
  const accountId = present((await api.run(FindCustomerDocument, {})).accountByExternalId).id;
  const past = (await api.run(CatchUpOnEventsDocument, {})).events;
  const { secret } = accepted((await api.run(RegisterWebhookDocument, { accountId, url })).createWebhookEndpoint);
  await whileAway();
  for await (const { events } of api.follow(FollowEventsDocument, { after: past.pageInfo.endCursor })) {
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

export async function overdueInvoices(api: Api) {
  const { invoices, invoiceByNumber } = await api.run(ChaseInvoicesDocument, {});
  return [invoices.nodes.map(({ number, account }) => [number, account.externalId]), invoiceByNumber?.paid];
}

export async function deliveryLog(api: Api) {
  const { webhookEndpoints } = await api.run(ReviewDeliveriesDocument, {});
  return webhookEndpoints.nodes.flatMap(({ deliveries }) =>
    deliveries.nodes.map(({ eventId, status, attempts }) => [eventId, status, attempts.at(-1)?.httpStatus]),
  );
}
