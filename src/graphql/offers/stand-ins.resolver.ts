import { Arg, Ctx, Int, ObjectType, Query, Resolver } from 'type-graphql';
import { MOST_LINES_PROPOSED } from '../../rules/offers/proposals';
import { requireScopes } from '../../services/changes/scopes';
import { requireWithin } from '../../services/errors';
import { type StandIns, standInsFor } from '../../services/insights/stand-ins';
import { reachesOperator } from '../../values/access';
import type { Context } from '../context';
import { Required, RequiredArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';

@ObjectType('StandIns', { description: "Made-up details, for quoting before a customer's real ones are known." })
class StandInsView implements StandIns {
  @Required(() => String, 'Well-formed, and no account of the operator has it.') taxId!: string;
  @Required(() => [String], 'Consecutive mobile numbers of the operator, which no line has ever had here.')
  phoneNumbers!: readonly string[];
}

@Resolver()
export class StandInsResolver {
  @Query(() => StandInsView, {
    nullable: true,
    description:
      'A tax id and phone numbers that nothing here uses, drawn anew each time. It reserves nothing. Null for an operator that is unknown or out of reach, or whose `ownPrefixes` leave no such numbers. For whoever may dry-run what needs SELL.',
  })
  @Needs((caller) => requireScopes(caller, ['SELL'], true))
  async standIns(
    @RequiredArg('operatorCode', () => String, 'Whose numbers, and whose kind of tax id.') operatorCode: string,
    @Arg('lines', () => Int, { defaultValue: 1, description: `How many numbers: from 1 to ${MOST_LINES_PROPOSED}.` })
    lines: number,
    @Ctx() context: Context,
  ): Promise<StandIns | null> {
    const { core, caller, reader } = context;
    requireWithin('lines', lines, 1, MOST_LINES_PROPOSED);
    const operator = core.catalog.get(operatorCode);
    if (!operator || !reachesOperator(caller, operatorCode)) return null;
    context.countItems(lines);
    return standInsFor(core.database, operator, lines, await reader.now());
  }
}
