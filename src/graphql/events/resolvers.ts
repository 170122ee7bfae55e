import type { ClassType } from 'type-graphql';
import { EventResolver } from './event.resolver';

export const eventResolvers: ClassType[] = [EventResolver];
