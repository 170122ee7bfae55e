import type { ClassType } from 'type-graphql';

export const insightResolvers: ClassType[] = [];
