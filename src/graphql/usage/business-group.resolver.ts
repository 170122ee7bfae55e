import { Args, ObjectType, Resolver, Root } from 'type-graphql';
import { ownLines } from '../../rules/book/lines';
import { businessGroupKey, businessGroupOf } from '../../rules/super/business-group';
import { accountsOfGroup } from '../../services/reading/business-groups';
import { AccountView } from '../accounts/account.type';
import { LineConnection, LineView } from '../lines/line.type';
import { Sight } from '../sight';
import { type Connection, PageArgs, pageFrom } from '../toolkit/connection';
import { Adds, Required } from '../toolkit/fields';

@ObjectType('BusinessGroup', {
  description:
    "A business's Super lines (poslovna grupa), which call and text each other free. It forms by itself, by tax id or VAT number.",
})
class BusinessGroupView {
  constructor(private readonly sight: Sight) {}

  @Required(
    () => LineConnection,
    'Those in reach, of every account that shares the VAT number. A suspended line is not among them.',
  )
  async lines(@Args(() => PageArgs) page: PageArgs): Promise<Connection<LineView>> {
    const { context, state } = this.sight;
    const sights = (await accountsOfGroup(context.reader, state)).map((account) => new Sight(context, account));
    const members = sights.flatMap((sight) =>
      ownLines(sight.state).flatMap(({ id, seq }) =>
        sight.seesLine(id) && businessGroupOf(sight.state, id) ? { id, seq, sight } : [],
      ),
    );
    return pageFrom(context, members, page, ({ sight, id }) => new LineView(sight, id));
  }
}

@Resolver(() => AccountView)
export class AccountGroupResolver {
  @Adds(
    () => BusinessGroupView,
    'The group that its Super lines are in. Null for a private account, and for one with no such line.',
    'nullable',
  )
  businessGroup(@Root() { sight }: AccountView): BusinessGroupView | null {
    const { state } = sight;
    const hasGroup =
      sight.isWhole && businessGroupKey(state.account) && ownLines(state).some(({ id }) => businessGroupOf(state, id));
    return hasGroup ? new BusinessGroupView(sight) : null;
  }
}

@Resolver(() => LineView)
export class LineGroupResolver {
  @Adds(() => BusinessGroupView, 'The business group that it is in now.', 'nullable')
  businessGroup(@Root() { sight, id, details }: LineView): BusinessGroupView | null {
    return details && businessGroupOf(sight.state, id) ? new BusinessGroupView(sight) : null;
  }
}
