import { ID, InputType, ObjectType } from 'type-graphql';
import type { Settlement } from '../../rules/teams/joining';
import { sellDevice } from '../../services/actions/contracts';
import * as actions from '../../services/actions/lines';
import { businessMutation } from '../answers/business-mutation';
import { MoneyInput } from '../answers/money.type';
import { AS_IT_NOW_STANDS, Payload } from '../answers/payload';
import { ANNEX, CommitmentInput, SETTLEMENT, SettlementEnum } from '../contracts/commitment.input';
import { Nullable, Required, WithDefault } from '../toolkit/fields';
import { LineView } from './line.type';

export const AS_WRITTEN = 'As people write it: +385 98 123 4567, 098/123-4567.';

@ObjectType({ implements: Payload, description: 'The answer to a mutation on a line.' })
export class LinePayload extends Payload {
  @Nullable(() => LineView, AS_IT_NOW_STANDS)
  get line(): Promise<LineView | null> | null {
    return this.object(LineView.byId);
  }
}

@InputType()
export abstract class OnLineInput {
  @Required(() => ID, 'The line.') lineId!: string;
}

@InputType({ description: 'A new line.' })
class AddLineInput {
  @Required(() => ID, 'Its owner.') accountId!: string;
  @Required(() => String, AS_WRITTEN) phoneNumber!: string;
  @Nullable(() => String, 'What the customer calls it.') label?: string | null;
  @Nullable(() => String, 'The cost centre that it is booked to.') costCentre?: string | null;
  @Nullable(() => String, "A partner's own id, unique among the operator's lines.") externalId?: string | null;
  @Nullable(() => String, 'A tariff of its own. Without one, the line is reserved.') tariffCode?: string | null;
  @WithDefault(() => Boolean, false, 'Prepaid only: its user has been identified.') registered!: boolean;
  @Nullable(() => CommitmentInput, 'Signed on that tariff.') commitment?: CommitmentInput | null;
}

@InputType({ description: 'New details of a line. What is left out stays as it is, and null clears it.' })
class UpdateLineInput extends OnLineInput {
  @Nullable(() => String, 'What the customer calls it.') label?: string | null;
  @Nullable(() => String, 'The cost centre that it is booked to.') costCentre?: string | null;
  @Nullable(() => String, "A partner's own id, unique among the operator's lines.") externalId?: string | null;
}

@InputType({ description: "A customer's own bars on a line. What is left out stays as it is." })
class SetLineControlsInput extends OnLineInput {
  @Nullable(() => Boolean, 'It may only receive, as when a phone is lost.') barOutgoing?: boolean | null;
  @Nullable(() => Boolean, 'It may not be used abroad.') barRoaming?: boolean | null;
  @Nullable(() => Boolean, 'It may not call or text foreign numbers.') barInternational?: boolean | null;
  @Nullable(() => Boolean, 'It may not use premium-rate numbers or buy content.') barValueAdded?: boolean | null;
  @Nullable(() => MoneyInput, "With VAT. Once a period's usage costs this much, it may only receive. Null removes it.")
  usageLimit?: MoneyInput | null;
}

@InputType({ description: 'A tariff for a reserved line.' })
class ActivateLineInput extends OnLineInput {
  @Required(() => String, 'The tariff of a single line.') tariffCode!: string;
  @Nullable(() => CommitmentInput, 'Signed on that tariff.') commitment?: CommitmentInput | null;
}

@InputType({
  description: "A change of owner: into one of the new owner's teams, or onto a tariff. A reserved line needs neither.",
})
class TransferLineInput extends OnLineInput {
  @Required(() => ID, 'The new owner, with the same operator and currency.') toAccountId!: string;
  @Nullable(() => ID, "The new owner's team that it joins.") teamId?: string | null;
  @Nullable(() => String, 'The tariff that it takes instead.') tariffCode?: string | null;
  @Nullable(() => CommitmentInput, 'Signed on that tariff.') commitment?: CommitmentInput | null;
  @WithDefault(() => SettlementEnum, 'INVOICE', SETTLEMENT) settlement!: Settlement;
  @Nullable(() => String, ANNEX) annexReference?: string | null;
}

@InputType({ description: 'A new number for a line.' })
class ChangeLineNumberInput extends OnLineInput {
  @Required(() => String, AS_WRITTEN) phoneNumber!: string;
}

@InputType({ description: 'A spending limit (limit potrošnje) for a line.' })
class SetSpendLimitInput extends OnLineInput {
  @Required(() => MoneyInput, "Without VAT: one of the tariff's limits.") limit!: MoneyInput;
}

@InputType({ description: 'A device for a postpaid line.' })
class SellDeviceInput extends OnLineInput {
  @Required(() => String, "From the operator's `devices`.") deviceCode!: string;
}

@InputType({ description: 'A reserved line to close.' })
class CloseLineInput extends OnLineInput {}

@InputType({ description: 'A prepaid line whose user has been identified.' })
class RegisterLineInput extends OnLineInput {}

@InputType({ description: 'A line to bar.' })
class BarLineInput extends OnLineInput {}

@InputType({ description: 'A barred line.' })
class LiftLineBarInput extends OnLineInput {}

export const lineMutations = [
  businessMutation(actions.addLine, AddLineInput, LinePayload, 'Opens a line.'),
  businessMutation(
    actions.updateLine,
    UpdateLineInput,
    LinePayload,
    "Changes a line's details. Needs MANAGE_TEAMS, and SELL too for `externalId`.",
  ),
  businessMutation(
    actions.setLineControls,
    SetLineControlsInput,
    LinePayload,
    "Sets the customer's own bars and limit, which reach the network through `networkPolicy`. Usage that comes anyway is billed.",
  ),
  businessMutation(actions.activateLine, ActivateLineInput, LinePayload, 'Gives a reserved line a tariff of its own.'),
  businessMutation(
    actions.closeLine,
    CloseLineInput,
    LinePayload,
    'Closes a reserved line. Others close with their contract, or as they leave a team.',
  ),
  businessMutation(
    actions.registerLine,
    RegisterLineInput,
    LinePayload,
    "Records that a prepaid line's user has been identified.",
  ),
  businessMutation(actions.transferLine, TransferLineInput, LinePayload, "Changes a line's owner at once."),
  businessMutation(
    actions.changeLineNumber,
    ChangeLineNumberInput,
    LinePayload,
    'Gives a line a new number, which deletes its Super broj.',
  ),
  businessMutation(
    sellDevice,
    SellDeviceInput,
    LinePayload,
    'Sells a device at its retail price, on the next invoice, with no commitment.',
  ),
  businessMutation(
    actions.setSpendLimit,
    SetSpendLimitInput,
    LinePayload,
    "Chooses which of its tariff's spending limits a line has.",
  ),
  businessMutation(
    actions.barLine,
    BarLineInput,
    LinePayload,
    'Bars a line from all but receiving, until the bar is lifted. Its fees go on.',
  ),
  businessMutation(
    actions.liftLineBar,
    LiftLineBarInput,
    LinePayload,
    "Lifts the operator's bar and, for the rest of the period, the spending limit's.",
  ),
];
