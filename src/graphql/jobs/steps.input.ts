import { InputType } from 'type-graphql';
import { MOST_STEPS, type StepActions } from '../../services/jobs/steps';
import type { BusinessMutation } from '../answers/business-mutation';
import { Nullable } from '../toolkit/fields';

@InputType({
  description:
    'One step of a job: exactly one field beside `as`. Wherever an ID goes, `@name` stands for the object of the earlier step `as: "name"`, and `@name.contract` for that line\'s contract.',
})
export class StepInput {
  [name: string]: unknown;

  @Nullable(() => String, 'A name by which later steps refer to its object: letters, digits, hyphens and underscores.')
  as?: string | null;
}

export const STEPS = `In order, on one account, which the first may open. From 1 to ${MOST_STEPS}.`;

/** Gives `StepInput` a field for each mutation that can be a step, and returns their actions. */
export function declareSteps(mutations: readonly BusinessMutation[]): StepActions {
  const steps = mutations.filter(({ action }) => !action.alone);
  for (const { action, inputType } of steps)
    Nullable(() => inputType, `As the mutation \`${action.name}\`.`)(StepInput.prototype, action.name);
  return new Map(steps.map(({ action }) => [action.name, action]));
}
