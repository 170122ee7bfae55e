import { Args, Resolver, Root } from 'type-graphql';
import { holderAt } from '../../rules/book/roster';
import { hopEligibility } from '../../rules/plan-za-tim/hop';
import { budgetCommitment } from '../../rules/team-tariffs/budget';
import { teamMembers } from '../../rules/teams/members';
import { type Capacity, capacityAt } from '../../rules/teams/seats';
import { TeamView } from '../contracts/contract.type';
import { LineView } from '../lines/line.type';
import { type Connection, PageArgs } from '../toolkit/connection';
import { Adds } from '../toolkit/fields';
import {
  BudgetEntryConnection,
  budgetEntryPage,
  type BudgetEntryView,
  HopEligibilityView,
  TeamBudgetView,
  TeamCapacityView,
  TeamMemberView,
} from './team.type';

@Resolver(() => TeamView)
export class TeamResolver {
  @Adds(() => LineView, 'Its holder (nositelj). Plan za tim only.', 'nullable')
  holder(@Root() { sight, id }: TeamView): LineView | null {
    const lineId = holderAt(sight.state, id);
    return lineId ? new LineView(sight, lineId) : null;
  }

  @Adds(() => [TeamMemberView], 'In order of joining, with those about to join.')
  members(@Root() { sight, id }: TeamView): TeamMemberView[] {
    const members = teamMembers(sight.state, id);
    sight.context.countItems(members.length);
    return members.map((member) => new TeamMemberView(sight, id, member));
  }

  @Adds(() => TeamCapacityView, 'Seats taken once the scheduled changes have happened.')
  capacity(@Root() { sight: { state }, id }: TeamView): Capacity {
    return capacityAt(state, id, state.periodEnd);
  }

  @Adds(() => TeamBudgetView, 'The timski budžet, while a commitment that came with one runs.', 'nullable')
  budget(@Root() { sight, id }: TeamView): TeamBudgetView | null {
    const commitment = sight.isWhole && budgetCommitment(sight.state, id);
    return commitment ? new TeamBudgetView(sight, commitment) : null;
  }

  @Adds(() => BudgetEntryConnection, 'The ledger of every timski budžet that it has had, oldest first.')
  budgetEntries(@Root() { sight, id }: TeamView, @Args(() => PageArgs) page: PageArgs): Connection<BudgetEntryView> {
    return budgetEntryPage(sight, id, page);
  }

  @Adds(() => HopEligibilityView, 'Early renewal with a new device. Null outside Plan za tim.', 'nullable')
  hop(@Root() { sight, id }: TeamView): HopEligibilityView | null {
    const eligibility = sight.isWhole && hopEligibility(sight.state, id);
    return eligibility ? new HopEligibilityView(sight, eligibility) : null;
  }
}
