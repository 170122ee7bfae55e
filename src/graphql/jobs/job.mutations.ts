import { type ClassType, ID, InputType, ObjectType } from 'type-graphql';
import type { Outcome } from '../../book/outcome';
import { MOST_OFFER_DAYS, USUAL_OFFER_DAYS } from '../../rules/offers/offer';
import { applyChanges } from '../../services/jobs/apply-changes';
import { acceptOffer, withdrawOffer } from '../../services/jobs/closing-offers';
import type { StepResult } from '../../services/jobs/deciding-steps';
import { createOffer } from '../../services/jobs/making-offers';
import { type BusinessMutation, businessMutation } from '../answers/business-mutation';
import { OutcomeView } from '../answers/outcome.type';
import { AS_IT_NOW_STANDS, Payload } from '../answers/payload';
import type { Context } from '../context';
import { nodeById } from '../nodes/node.resolver';
import { NodeView } from '../nodes/node.type';
import { OfferView } from '../offers/offer.type';
import { Nullable, Required } from '../toolkit/fields';
import { Day } from '../toolkit/scalars';
import { declareSteps, StepInput, STEPS } from './steps.input';

@ObjectType('StepResult', { description: 'What one step did or, on a dry run, would do.' })
class StepResultView {
  @Nullable(() => String, 'The name that the step was given.') readonly as: string | null;
  @Required(() => OutcomeView, 'As if it had been sent alone, after the steps before it.')
  readonly outcome: OutcomeView;

  constructor(
    private readonly context: Context,
    { as }: StepResult,
    outcome: Outcome,
    private readonly objectId: string | null,
  ) {
    this.as = as;
    this.outcome = new OutcomeView(context, outcome);
  }

  @Nullable(
    () => NodeView,
    'Its object, as it stands after all the steps. Null on a dry run, and for a caller without READ.',
  )
  get node(): Promise<NodeView | null> | null {
    return this.objectId === null ? null : nodeById(this.context, this.objectId);
  }
}

@ObjectType({
  implements: Payload,
  description:
    "The answer to `applyChanges`. A refusal's `field` leads to its step: input, steps, the index, the step's name, the field.",
})
class ChangesPayload extends Payload<readonly StepResult[]> {
  @Nullable(() => [StepResultView], 'One for each step, in order. Null on a refusal.')
  get steps(): StepResultView[] | null {
    if (!this.answer.accepted) return null;
    const { result, outcome, dryRun } = this.answer.accepted;
    this.context.countItems(result.length);
    return result.map(
      (step, index) =>
        new StepResultView(this.context, step, outcome.steps?.[index] ?? outcome, dryRun ? null : step.objectId),
    );
  }
}

@ObjectType({ implements: Payload, description: 'The answer to a mutation on an offer.' })
class OfferPayload extends Payload {
  @Nullable(() => OfferView, AS_IT_NOW_STANDS)
  get offer(): Promise<OfferView | null> | null {
    return this.object(OfferView.byId);
  }
}

@InputType({ description: 'Several requests as one job.' })
class ApplyChangesInput {
  @Required(() => [StepInput], STEPS) steps!: StepInput[];
}

@InputType({ description: 'Steps to be kept with their quote.' })
class CreateOfferInput extends ApplyChangesInput {
  @Required(() => String, 'What the customer sees it called.') title!: string;
  @Nullable(
    () => Day,
    `Its last day: ${USUAL_OFFER_DAYS} days from today unless given, and ${MOST_OFFER_DAYS} at most.`,
  )
  validThrough?: string | null;
}

@InputType({ description: 'An offer to withdraw.' })
class WithdrawOfferInput {
  @Required(() => ID, 'An open offer.') offerId!: string;
}

@InputType({ description: 'An offer to accept.' })
class AcceptOfferInput extends WithdrawOfferInput {
  @Nullable(() => String, 'For every step that needs an annex and names none.') annexReference?: string | null;
}

/** The mutations that run others as steps. */
export function jobMutations(others: readonly BusinessMutation[]): ClassType[] {
  const steps = declareSteps(others);
  return [
    businessMutation(
      applyChanges(steps),
      ApplyChangesInput,
      ChangesPayload,
      'Runs steps in order, each as if it had been sent alone, and stores all or none. Needs the scopes of all the steps. `maxCharge` is on their total.',
    ),
    businessMutation(
      createOffer(steps),
      CreateOfferInput,
      OfferPayload,
      'Keeps steps with their quote. It changes nothing and reserves nothing. For whoever may dry-run the steps.',
    ),
    businessMutation(
      acceptOffer(steps),
      AcceptOfferInput,
      OfferPayload,
      "Carries an offer's steps out, once, unless they are now refused or dearer. For a caller with their scopes and, where the offer's author had those, for the account's administrator.",
    ),
    businessMutation(
      withdrawOffer,
      WithdrawOfferInput,
      OfferPayload,
      'Closes an open offer for good. For whoever could have made it.',
    ),
  ];
}
