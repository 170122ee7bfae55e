import { Args, Resolver, Root } from 'type-graphql';
import { holderAt } from '../../book/roster';
import { type Capacity, capacityAt } from '../../rules/contracts/seats';
import { teamMembers } from '../../rules/teams/members';
import { hopEligibility } from '../../terms/plan-za-tim/hop';
import { budgetCommitment } from '../../terms/team-tariffs/budget';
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
  holder(@Root() { visible, id }: TeamView): LineView | null {
    const lineId = holderAt(visible.state, id);
    return lineId ? new LineView(visible, lineId) : null;
  }

  @Adds(() => [TeamMemberView], 'In order of joining, with those about to join.')
  members(@Root() { visible, id }: TeamView): TeamMemberView[] {
    const members = teamMembers(visible.state, id);
    visible.context.countItems(members.length);
    return members.map((member) => new TeamMemberView(visible, id, member));
  }

  @Adds(() => TeamCapacityView, 'Seats taken once the scheduled changes have happened.')
  capacity(@Root() { visible: { state }, id }: TeamView): Capacity {
    return capacityAt(state, id, state.periodEnd);
  }

  @Adds(() => TeamBudgetView, 'The timski budžet, while a commitment that came with one runs.', 'nullable')
  budget(@Root() { visible, id }: TeamView): TeamBudgetView | null {
    const commitment = budgetCommitment(visible.state, id);
    return commitment ? new TeamBudgetView(visible, commitment) : null;
  }

  @Adds(() => BudgetEntryConnection, 'The ledger of every timski budžet that it has had, oldest first.')
  budgetEntries(@Root() { visible, id }: TeamView, @Args(() => PageArgs) page: PageArgs): Connection<BudgetEntryView> {
    return budgetEntryPage(visible, id, page);
  }

  @Adds(() => HopEligibilityView, 'Early renewal with a new device. Null outside Plan za tim.', 'nullable')
  hop(@Root() { visible, id }: TeamView): HopEligibilityView | null {
    const eligibility = hopEligibility(visible.state, id);
    return eligibility ? new HopEligibilityView(visible, eligibility) : null;
  }
}
