import { InputType } from 'type-graphql';
import { activateOption, deactivateOption, setOptionsBlocked, setSuperNumber } from '../../services/actions/options';
import { businessMutation } from '../answers/business-mutation';
import { Nullable, Required } from '../toolkit/fields';
import { LinePayload, OnLineInput } from './line.mutations';

@InputType({ description: 'An option to switch on.' })
class ActivateOptionInput extends OnLineInput {
  @Required(() => String, "From the operator's `options`.") optionCode!: string;
}

@InputType({ description: 'An option to switch off.' })
class DeactivateOptionInput extends OnLineInput {
  @Required(() => String, 'An option that is on.') optionCode!: string;
}

@InputType({ description: "The holder's block on a line's paid options." })
class SetOptionsBlockedInput extends OnLineInput {
  @Required(() => Boolean, "A block also ends the line's options with the period.") blocked!: boolean;
}

@InputType({ description: "A line's Super broj." })
class SetSuperNumberInput extends OnLineInput {
  @Nullable(() => String, "A number in the operator's network. Null, or leaving it out, deletes it.") phoneNumber?:
    string | null;
}

export const optionMutations = [
  businessMutation(
    activateOption,
    ActivateOptionInput,
    LinePayload,
    "Switches an option on. A prepaid one is paid from the balance. Needs MANAGE_TEAMS, or the line's own user.",
  ),
  businessMutation(
    deactivateOption,
    DeactivateOptionInput,
    LinePayload,
    "Switches a monthly option off at the period's end. Needs MANAGE_TEAMS, or the line's own user.",
  ),
  businessMutation(
    setOptionsBlocked,
    SetOptionsBlockedInput,
    LinePayload,
    "Blocks paid options on a team's line, or allows them again. Needs MANAGE_TEAMS, or the user of the holder's line.",
  ),
  businessMutation(
    setSuperNumber,
    SetSuperNumberInput,
    LinePayload,
    "Sets, changes or deletes the Super broj. Needs MANAGE_TEAMS, or the line's own user.",
  ),
];
