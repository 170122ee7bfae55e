import { Ctx, Query, Resolver } from 'type-graphql';
import type { Context } from '../context';
import { Needs } from '../toolkit/permissions';
import { OperatorView } from './catalog.type';

@Resolver()
export class CatalogResolver {
  @Query(() => [OperatorView], { description: 'The operators and their price lists, which any caller may read.' })
  @Needs('SIGNED_IN')
  async operators(@Ctx() { core, reader }: Context): Promise<OperatorView[]> {
    const now = await reader.now();
    return [...core.catalog.values()].map((operator) => new OperatorView(operator, now));
  }
}
