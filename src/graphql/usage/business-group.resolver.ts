import { Args, ObjectType, Resolver, Root } from 'type-graphql';
import { ownLines } from '../../book/lines';
import { businessGroupKey, businessGroupOf } from '../../rules/lines/business-group';
import { accountsOfGroup } from '../../services/reading/business-groups';
import { AccountView } from '../accounts/account.type';
import { LineConnection, LineView } from '../lines/line.type';
import { type Connection, PageArgs, pageFrom } from '../toolkit/connection';
import { Adds, Required } from '../toolkit/fields';
import { VisibleAccount } from '../visible-account';

@ObjectType('BusinessGroup', {
  description:
    "A business's Super lines (poslovna grupa), which call and text each other free. It forms by itself, by tax id or VAT number.",
})
class BusinessGroupView {
  constructor(private readonly visible: VisibleAccount) {}

  @Required(
    () => LineConnection,
    'Those in reach, of every account that shares the VAT number. A suspended line is not among them.',
  )
  async lines(@Args(() => PageArgs) page: PageArgs): Promise<Connection<LineView>> {
    const { context, state } = this.visible;
    const accounts = (await accountsOfGroup(context.reader, state)).map((each) => new VisibleAccount(context, each));
    const members = accounts.flatMap((visible) =>
      ownLines(visible.state).flatMap(({ id, seq }) =>
        visible.seesLine(id) && businessGroupOf(visible.state, id) ? { id, seq, visible } : [],
      ),
    );
    return pageFrom(context, members, page, ({ visible, id }) => new LineView(visible, id));
  }
}

@Resolver(() => AccountView)
export class AccountGroupResolver {
  @Adds(
    () => BusinessGroupView,
    'The group that its Super lines are in. Null for a private account, and for one with no such line.',
    'nullable',
  )
  businessGroup(@Root() { visible }: AccountView): BusinessGroupView | null {
    const { state } = visible;
    const hasGroup = businessGroupKey(state.account) && ownLines(state).some(({ id }) => businessGroupOf(state, id));
    return hasGroup ? new BusinessGroupView(visible) : null;
  }
}

@Resolver(() => LineView)
export class LineGroupResolver {
  @Adds(() => BusinessGroupView, 'The business group that it is in now.', 'nullable')
  businessGroup(@Root() { visible, id, details }: LineView): BusinessGroupView | null {
    return details && businessGroupOf(visible.state, id) ? new BusinessGroupView(visible) : null;
  }
}
