import type { ClassType } from 'type-graphql';

export const fileResolvers: ClassType[] = [];
