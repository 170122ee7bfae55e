import { Args, ObjectType, Resolver, Root } from 'type-graphql';
import { ownLines } from '../../book/lines';
import { businessGroupKey, businessGroupOf } from '../../rules/lines/business-group';
import { accountsOfGroup } from '../../services/reading/business-groups';
import { flatMapEach, type Work } from '../../values/work';
import { AccountView } from '../accounts/account.type';
import { LineConnection, LineView } from '../lines/line.type';
import { type Connection, PageArgs, pageFromLong } from '../toolkit/connection';
import { Adds, Required } from '../toolkit/fields';
import { OncePerRequest, VisibleAccount } from '../visible-account';

interface Member {
  readonly id: string;
  readonly seq: number;
  readonly visible: VisibleAccount;
}

const [ownMembers, groups] = [new OncePerRequest<Promise<Member[]>>(), new OncePerRequest<Promise<Member[]>>()];

function membersOf(visible: VisibleAccount): Promise<Member[]> {
  const { state } = visible;
  function* members(): Work<Member[]> {
    return yield* flatMapEach(yield* ownLines(state), ({ id, seq }) =>
      businessGroupOf(state, id) ? [{ id, seq, visible }] : [],
    );
  }
  return ownMembers.of(visible, '', () => visible.run(members()));
}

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
    const members = groups.of(this.visible, '', async () => {
      const accounts = await accountsOfGroup(context.reader, state);
      return (await Promise.all(accounts.map((each) => membersOf(new VisibleAccount(context, each)))))
        .flat()
        .filter(({ visible, id }) => visible.seesLine(id));
    });
    return pageFromLong(context, members, page, ({ visible, id }) => new LineView(visible, id));
  }
}

@Resolver(() => AccountView)
export class AccountGroupResolver {
  @Adds(
    () => BusinessGroupView,
    'The group that its Super lines are in. Null for a private account, and for one with no such line.',
    'nullable',
  )
  async businessGroup(@Root() { visible }: AccountView): Promise<BusinessGroupView | null> {
    const { state } = visible;
    const hasGroup = businessGroupKey(state.account) && (await membersOf(visible)).length > 0;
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
