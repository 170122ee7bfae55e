import { type Action, refused } from '../changes/action';
import { type StepResult, decideSteps } from './deciding-steps';
import { type StepActions, type StepRequest, judgeSteps, scopesOfSteps, stepsOf, subjectsOfSteps } from './steps';

export interface ChangesRequest {
  readonly steps: readonly StepRequest[];
}

/** What every request that brings its own steps has. */
export function withSteps(
  actions: StepActions,
): Pick<Action<ChangesRequest>, 'needs' | 'about' | 'alone' | 'hasSteps'> {
  return {
    alone: true,
    hasSteps: true,
    needs: ({ steps }) => scopesOfSteps(stepsOf(actions, steps)),
    about({ steps }, lookup) {
      const refusals = judgeSteps(actions, steps);
      return refusals.length > 0 ? refused(refusals) : subjectsOfSteps(stepsOf(actions, steps), lookup);
    },
  };
}

export function applyChanges(actions: StepActions): Action<ChangesRequest, readonly StepResult[]> {
  return {
    name: 'applyChanges',
    ...withSteps(actions),
    async decide(job, { steps }, context) {
      const { draft, results } = await decideSteps(job, stepsOf(actions, steps), context);
      job.answerWith(draft.outcome);
      return results;
    },
  };
}
