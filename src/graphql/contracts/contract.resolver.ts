import { Args, Ctx, ID, Query, Resolver, Root } from 'type-graphql';
import type { Contract } from '../../book/contract-rows';
import { type ContractStatus, contractStatusAt, isTeam, ownContracts, pendingChanges } from '../../book/contracts';
import { filterEach, flatMapEach, type Work } from '../../values/work';
import { AccountView } from '../accounts/account.type';
import type { Context } from '../context';
import { type Connection, PageArgs, pageFromLong } from '../toolkit/connection';
import { Adds, OptionalArg, RequiredArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { OncePerRequest, type VisibleAccount } from '../visible-account';
import { ScheduledChangeConnection, ScheduledChangeView } from './changes.type';
import { ContractConnection, ContractStatusEnum, ContractView, TeamConnection, TeamView } from './contract.type';

const IN_STATUS = 'Only those in this status.';

@Resolver(() => AccountView)
export class ContractResolver {
  @Query(() => ContractView, {
    nullable: true,
    description: "A team's or a line's contract, or null where there is none in reach.",
  })
  @Needs('READ')
  contract(
    @RequiredArg('id', () => ID, "The contract's id.") id: string,
    @Ctx() context: Context,
  ): Promise<ContractView | null> {
    return ContractView.byId(context, id);
  }

  @Query(() => TeamView, { nullable: true, description: 'A team, or null where there is none in reach.' })
  @Needs('READ')
  team(@RequiredArg('id', () => ID, "The team's id.") id: string, @Ctx() context: Context): Promise<TeamView | null> {
    return TeamView.byId(context, id);
  }

  @Adds(() => ContractConnection, "Its teams and its lines' own contracts, in order of signing, ended ones included.")
  async contracts(
    @Root() { visible }: AccountView,
    @OptionalArg('status', () => ContractStatusEnum, IN_STATUS) status: ContractStatus | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Connection<ContractView>> {
    return pageFromLong(visible.context, visibleContracts(visible, 'ALL', status), page, ({ id }) =>
      ContractView.in(visible, id),
    );
  }

  @Adds(() => TeamConnection, 'In order of forming, ended ones included.')
  async teams(
    @Root() { visible }: AccountView,
    @OptionalArg('status', () => ContractStatusEnum, IN_STATUS) status: ContractStatus | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Connection<TeamView>> {
    const teams = visibleContracts(visible, 'TEAMS', status);
    return pageFromLong(visible.context, teams, page, ({ id }) => new TeamView(visible, id));
  }

  @Adds(
    () => ScheduledChangeConnection,
    "What waits for the period's end on all its contracts, in the order it was asked for.",
  )
  async scheduledChanges(
    @Root() { visible }: AccountView,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Connection<ScheduledChangeView>> {
    const changes = visible.run(
      flatMapEach(await visibleContracts(visible, 'ALL'), ({ id }) => pendingChanges(visible.state, id)),
    );
    return pageFromLong(visible.context, changes, page, (change) => new ScheduledChangeView(visible, change));
  }
}

const lists = new OncePerRequest<Promise<Contract[]>>();

function visibleContracts(
  visible: VisibleAccount,
  which: 'ALL' | 'TEAMS',
  status?: ContractStatus | null,
): Promise<Contract[]> {
  const isListed = (contract: Contract): boolean =>
    (which === 'ALL' || isTeam(contract)) &&
    visible.seesContract(contract.id) &&
    (!status || contractStatusAt(visible.state, contract.id) === status);
  function* list(): Work<Contract[]> {
    return yield* filterEach(yield* ownContracts(visible.state), isListed);
  }
  return lists.of(visible, [which, status].join(), () => visible.run(list()));
}
