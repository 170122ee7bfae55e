import { ID, InputType, ObjectType } from 'type-graphql';
import { removeSpendAlert, setLineSpendAlert, setTeamSpendAlert } from '../../services/actions/alerts';
import { AccountPayload } from '../accounts/account.mutations';
import { businessMutation } from '../answers/business-mutation';
import { MoneyInput } from '../answers/money.type';
import { AS_IT_NOW_STANDS, Payload } from '../answers/payload';
import { OnLineInput } from '../lines/line.mutations';
import { OnTeamInput } from '../teams/team.mutations';
import { Nullable, Required } from '../toolkit/fields';
import { SpendAlertView } from './alert.type';

const THRESHOLD = 'With VAT. One that is set already stays as it is; one that is reached already fires at once.';

@ObjectType({ implements: Payload, description: 'The answer to setting a spend alert.' })
class SpendAlertPayload extends Payload {
  @Nullable(() => SpendAlertView, AS_IT_NOW_STANDS)
  get spendAlert(): Promise<SpendAlertView | null> | null {
    return this.object(SpendAlertView.byId);
  }
}

@InputType({ description: 'A spend alert on a line.' })
class SetLineSpendAlertInput extends OnLineInput {
  @Required(() => MoneyInput, THRESHOLD) threshold!: MoneyInput;
}

@InputType({ description: 'A spend alert on a team.' })
class SetTeamSpendAlertInput extends OnTeamInput {
  @Required(() => MoneyInput, THRESHOLD) threshold!: MoneyInput;
}

@InputType({ description: 'A spend alert to remove.' })
class RemoveSpendAlertInput {
  @Required(() => ID, 'The alert.') alertId!: string;
}

export const alertMutations = [
  businessMutation(
    setLineSpendAlert,
    SetLineSpendAlertInput,
    SpendAlertPayload,
    "Sets an alert on a line's row of the current bill.",
  ),
  businessMutation(
    setTeamSpendAlert,
    SetTeamSpendAlertInput,
    SpendAlertPayload,
    "Sets an alert on a team's part of the current bill.",
  ),
  businessMutation(removeSpendAlert, RemoveSpendAlertInput, AccountPayload, 'Removes a spend alert.'),
];
