import { ID, InputType, ObjectType } from 'type-graphql';
import * as actions from '../../services/actions/contracts';
import { businessMutation } from '../answers/business-mutation';
import { AS_IT_NOW_STANDS, Payload } from '../answers/payload';
import { Nullable, Required, WithDefault } from '../toolkit/fields';
import { ANNEX, CommitmentInput } from './commitment.input';
import { ContractView } from './contract.type';
import { DestinationInput } from './destination.input';

@ObjectType({ implements: Payload, description: 'The answer to a mutation on a contract.' })
class ContractPayload extends Payload {
  @Nullable(() => ContractView, AS_IT_NOW_STANDS)
  get contract(): Promise<ContractView | null> | null {
    return this.object(ContractView.byId);
  }
}

@InputType()
abstract class OnContractInput {
  @Required(() => ID, "A team, or a line's own contract.") contractId!: string;
}

@InputType({ description: 'A move to another tariff.' })
class ChangeTariffInput extends OnContractInput {
  @Required(() => String, 'The new tariff.') tariffCode!: string;
  @Nullable(() => CommitmentInput, 'Signed on the new tariff, which makes the change binding.')
  commitment?: CommitmentInput | null;
  @Nullable(() => String, ANNEX) annexReference?: string | null;
}

@InputType({ description: 'A scheduled change to take back.' })
class CancelScheduledChangeInput {
  @Required(() => ID, "From the contract's `scheduledChanges`.") changeId!: string;
}

@InputType({ description: 'A commitment for a contract that has none running.' })
class SignCommitmentInput extends OnContractInput {
  @Required(() => CommitmentInput, 'Signed on the pending tariff, if a change is pending.')
  commitment!: CommitmentInput;
}

@InputType({ description: 'A transfer to another payer.' })
class TransferContractInput extends OnContractInput {
  @Required(() => ID, 'The new payer, with the same operator and currency.') toAccountId!: string;
}

@InputType({ description: 'A contract to suspend.' })
class SuspendContractInput extends OnContractInput {}

@InputType({ description: 'A suspended contract.' })
class ResumeContractInput extends OnContractInput {}

@InputType({ description: 'A contract to end.' })
class TerminateContractInput extends OnContractInput {
  @WithDefault(
    () => [DestinationInput],
    [],
    "A team's lines named here keep their numbers on another tariff. The others close.",
  )
  destinations!: DestinationInput[];
  @Nullable(() => String, ANNEX) annexReference?: string | null;
}

export const contractMutations = [
  businessMutation(
    actions.changeTariff,
    ChangeTariffInput,
    ContractPayload,
    "Changes the tariff, at once or at the period's end as its terms say. Needs MANAGE_TEAMS, and SELL with a commitment.",
  ),
  businessMutation(
    actions.cancelScheduledChange,
    CancelScheduledChangeInput,
    ContractPayload,
    'Takes a scheduled change back, with its charges. Needs MANAGE_TEAMS, and SELL for a termination or a transfer.',
  ),
  businessMutation(actions.signCommitment, SignCommitmentInput, ContractPayload, 'Signs a commitment, from today.'),
  businessMutation(
    actions.suspendContract,
    SuspendContractInput,
    ContractPayload,
    "Suspends a contract at once. It resumes by itself after the price list's limit.",
  ),
  businessMutation(actions.resumeContract, ResumeContractInput, ContractPayload, 'Ends a suspension at once.'),
  businessMutation(
    actions.transferContract,
    TransferContractInput,
    ContractPayload,
    "Hands a contract to another payer at the period's end, with its lines and every obligation.",
  ),
  businessMutation(
    actions.terminateContract,
    TerminateContractInput,
    ContractPayload,
    'Ends a contract and closes the lines that have no destination, for the exit fee of its terms and the instalments left.',
  ),
];
