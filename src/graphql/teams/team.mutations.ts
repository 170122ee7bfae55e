import { ID, InputType, ObjectType } from 'type-graphql';
import type { Settlement } from '../../rules/teams/joining';
import * as actions from '../../services/actions/teams';
import { businessMutation } from '../answers/business-mutation';
import { MoneyInput } from '../answers/money.type';
import { AS_IT_NOW_STANDS, Payload } from '../answers/payload';
import { ANNEX, CommitmentInput, SETTLEMENT, SettlementEnum } from '../contracts/commitment.input';
import { TeamView } from '../contracts/contract.type';
import { DestinationInput } from '../contracts/destination.input';
import { Nullable, Required, WithDefault } from '../toolkit/fields';

@ObjectType({ implements: Payload, description: 'The answer to a mutation on a team.' })
class TeamPayload extends Payload {
  @Nullable(() => TeamView, AS_IT_NOW_STANDS)
  get team(): Promise<TeamView | null> | null {
    return this.object(TeamView.byId);
  }
}

@InputType()
export abstract class OnTeamInput {
  @Required(() => ID, 'The team.') teamId!: string;
}

@InputType({ description: 'A new team.' })
class CreateTeamInput {
  @Required(() => ID, 'The account whose lines form it.') accountId!: string;
  @Required(() => String, "A team's tariff.") tariffCode!: string;
  @Required(() => String, 'What the customer calls it.') name!: string;
  @Required(() => [ID], 'Postpaid and prepaid, the holder included, in order of joining.') lineIds!: string[];
  @Nullable(() => ID, 'One of the postpaid lines. Plan za tim needs it, and the team tariffs have none.') holderId?:
    string | null;
  @Nullable(() => CommitmentInput, 'Signed as the team is formed.') commitment?: CommitmentInput | null;
  @WithDefault(() => SettlementEnum, 'INVOICE', SETTLEMENT) settlement!: Settlement;
  @Nullable(() => String, ANNEX) annexReference?: string | null;
}

@InputType({ description: 'A new name for a team.' })
class RenameTeamInput extends OnTeamInput {
  @Required(() => String, 'What the customer calls it.') name!: string;
}

@InputType({ description: 'A line to join a team.' })
class AddTeamMemberInput extends OnTeamInput {
  @Required(() => ID, 'A line of the same account.') lineId!: string;
  @WithDefault(() => SettlementEnum, 'INVOICE', SETTLEMENT) settlement!: Settlement;
  @Nullable(() => String, ANNEX) annexReference?: string | null;
}

@InputType({ description: 'A line to leave a team.' })
class RemoveTeamMemberInput extends OnTeamInput {
  @Required(() => ID, 'A line that is in the team now.') lineId!: string;
  @Nullable(() => ID, 'Where the holder leaves and the team goes on: one of the postpaid lines that stay.')
  newHolderId?: string | null;
  @WithDefault(
    () => [DestinationInput],
    [],
    'One for a leaving postpaid line; if the team dissolves, one for every postpaid line.',
  )
  destinations!: DestinationInput[];
  @Nullable(() => String, ANNEX) annexReference?: string | null;
}

@InputType({ description: 'A line to leave a team, and another to take its seat.' })
class ReplaceTeamMemberInput extends OnTeamInput {
  @Required(() => ID, 'The member that leaves.') lineId!: string;
  @Required(() => ID, 'The line that comes in: one of the same account that is in no team.') withLineId!: string;
  @WithDefault(() => [DestinationInput], [], 'One for the line that leaves, if it is postpaid.')
  destinations!: DestinationInput[];
  @Nullable(() => ID, 'Where the holder leaves: a postpaid line that stays, or the one that comes in.')
  newHolderId?: string | null;
  @WithDefault(() => SettlementEnum, 'INVOICE', SETTLEMENT) settlement!: Settlement;
  @Nullable(() => String, ANNEX) annexReference?: string | null;
}

@InputType({ description: 'A member to move to another team.' })
class MoveTeamMemberInput {
  @Required(() => ID, 'A line that is in a team now.') lineId!: string;
  @Required(() => ID, 'Another team of the same account.') toTeamId!: string;
  @Nullable(() => ID, 'Where the holder moves and its team goes on: one of the postpaid lines that stay.')
  newHolderId?: string | null;
  @WithDefault(() => [DestinationInput], [], 'If the team that it leaves dissolves, one for each other postpaid line.')
  destinations!: DestinationInput[];
  @Nullable(() => String, ANNEX) annexReference?: string | null;
}

@InputType({ description: 'A new holder for a team.' })
class ReassignHolderInput extends OnTeamInput {
  @Required(() => ID, 'A postpaid member that is neither joining nor leaving.') lineId!: string;
}

@InputType({ description: "A top-up (nadoplata) of a prepaid member, on the team's invoice." })
class TopUpMemberInput extends OnTeamInput {
  @Required(() => ID, 'The prepaid member.') lineId!: string;
  @Required(() => MoneyInput, 'Credited, and billed, at face value.') amount!: MoneyInput;
}

@InputType({ description: 'A device to buy with the timski budžet.' })
class BuyDeviceInput extends OnTeamInput {
  @Required(() => String, "From the operator's `devices`.") deviceCode!: string;
  @Nullable(() => ID, 'The member whose row of the recap it goes on.') lineId?: string | null;
}

@InputType({ description: 'A 12-month commitment to extend.' })
class ExtendCommitmentInput extends OnTeamInput {
  @Nullable(() => String, ANNEX) annexReference?: string | null;
}

@InputType({ description: 'An early renewal with a new device.' })
class RenewWithHopInput extends OnTeamInput {
  @Nullable(() => String, 'The tariff from the next period on. The present or pending one unless given.') tariffCode?:
    string | null;
  @Required(() => CommitmentInput, 'The new commitment, with its device.') commitment!: CommitmentInput;
}

export const teamMutations = [
  businessMutation(
    actions.createTeam,
    CreateTeamInput,
    TeamPayload,
    'Forms a team, at once. Needs MANAGE_TEAMS, and SELL with a commitment.',
  ),
  businessMutation(actions.renameTeam, RenameTeamInput, TeamPayload, 'Renames a team.'),
  businessMutation(
    actions.addTeamMember,
    AddTeamMemberInput,
    TeamPayload,
    "Adds a line. On Plan za tim it joins at the period's end, unless it is reserved and a seat is free now.",
  ),
  businessMutation(
    actions.removeTeamMember,
    RemoveTeamMemberInput,
    TeamPayload,
    "Removes a line. On Plan za tim it leaves at the period's end, and a team left with one postpaid line dissolves.",
  ),
  businessMutation(
    actions.replaceTeamMember,
    ReplaceTeamMemberInput,
    TeamPayload,
    "Puts a line in a member's place, in one change: on Plan za tim at the period's end. The team may be full, and never dissolves.",
  ),
  businessMutation(
    actions.moveTeamMember,
    MoveTeamMemberInput,
    TeamPayload,
    "Moves a member to another team, on Plan za tim at the period's end. Answers with the team that the line goes to.",
  ),
  businessMutation(
    actions.reassignHolder,
    ReassignHolderInput,
    TeamPayload,
    'Makes another member the holder, at once.',
  ),
  businessMutation(
    actions.topUpMember,
    TopUpMemberInput,
    TeamPayload,
    "Tops a prepaid member up, within the period's cap.",
  ),
  businessMutation(
    actions.buyDevice,
    BuyDeviceInput,
    TeamPayload,
    'Buys a device, with as much of the timski budžet as it can take.',
  ),
  businessMutation(
    actions.extendCommitment,
    ExtendCommitmentInput,
    TeamPayload,
    'Extends a commitment on a team tariff from 12 to 24 months, which raises the timski budžet.',
  ),
  businessMutation(
    actions.renewWithHop,
    RenewWithHopInput,
    TeamPayload,
    'Renews early with a new device, for the HOP fee and the instalments left.',
  ),
];
