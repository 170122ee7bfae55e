import type { ClassType } from 'type-graphql';
import { WebhookResolver } from '../webhooks/webhook.resolver';
import { EventResolver } from './event.resolver';
import { EventSubscription } from './event.subscription';

export const eventResolvers: ClassType[] = [EventResolver, EventSubscription, WebhookResolver];
