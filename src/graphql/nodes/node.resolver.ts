import { Ctx, ID, Query, Resolver } from 'type-graphql';
import { AccountView } from '../accounts/account.type';
import type { Context } from '../context';
import { ScheduledChangeView } from '../contracts/changes.type';
import { ContractView } from '../contracts/contract.type';
import { EventView } from '../events/event.type';
import { SpendAlertView } from '../insights/alert.type';
import { CreditNoteView, InvoiceView, PaymentView } from '../invoices/invoice.type';
import { ReceiptView } from '../invoices/receipt.type';
import { ApiKeyView } from '../keys/key.type';
import { LineView } from '../lines/line.type';
import { OfferView } from '../offers/offer.type';
import { RequiredArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { WebhookDeliveryView, WebhookEndpointView } from '../webhooks/webhook.type';
import { NodeView } from './node.type';

/** By the type in an id. Each is the same lookup that the type's own query uses, so none gets around the caller's reach. */
const LOOKUPS = new Map<string | undefined, (context: Context, id: string) => Promise<NodeView | null>>([
  ['account', AccountView.byId],
  ['line', LineView.byId],
  ['team', ContractView.byId],
  ['contract', ContractView.byId],
  ['change', ScheduledChangeView.byId],
  ['invoice', InvoiceView.byId],
  ['credit', CreditNoteView.byId],
  ['receipt', ReceiptView.byId],
  ['payment', PaymentView.byId],
  ['event', EventView.byId],
  ['alert', SpendAlertView.byId],
  ['offer', OfferView.byId],
  ['key', ApiKeyView.byId],
  ['endpoint', WebhookEndpointView.byId],
  ['delivery', WebhookDeliveryView.byId],
]);

export function nodeById(context: Context, id: string): Promise<NodeView | null> | null {
  return LOOKUPS.get(id.split('_')[0])?.(context, id) ?? null;
}

@Resolver()
export class NodeResolver {
  @Query(() => NodeView, { nullable: true, description: 'Anything by its id, or null where there is none in reach.' })
  @Needs('READ')
  node(@RequiredArg('id', () => ID, 'Any id.') id: string, @Ctx() context: Context): Promise<NodeView | null> | null {
    return nodeById(context, id);
  }
}
