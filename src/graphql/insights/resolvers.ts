import type { ClassType } from 'type-graphql';
import { AdviceResolver } from './advice.resolver';
import { alertMutations } from './alert.mutations';
import { AccountAlertResolver, LineAlertResolver, TeamAlertResolver } from './alert.resolver';
import { PortfolioResolver } from './portfolio.resolver';
import { SpendResolver } from './spend.resolver';

export const insightResolvers: ClassType[] = [
  SpendResolver,
  AccountAlertResolver,
  LineAlertResolver,
  TeamAlertResolver,
  ...alertMutations,
  PortfolioResolver,
  AdviceResolver,
];
