import { InterfaceType } from 'type-graphql';
import { type Answer, objectOf } from '../../services/changes/action';
import type { Context } from '../context';
import { Nullable, Required } from '../toolkit/fields';
import { OutcomeView } from './outcome.type';
import { UserErrorView } from './user-error.type';

@InterfaceType({
  description:
    'The answer to a business mutation. Either `userErrors` is empty, or nothing changed and the other fields are null.',
})
export abstract class Payload<Result = unknown> {
  @Required(() => [UserErrorView], 'Every reason why the request was turned down.')
  readonly userErrors: UserErrorView[];
  @Nullable(() => OutcomeView, 'What happened or, on a dry run, would.') readonly outcome: OutcomeView | null;

  constructor(
    protected readonly context: Context,
    protected readonly answer: Answer<Result>,
  ) {
    this.userErrors = UserErrorView.all(answer.refusals, context.language);
    this.outcome = answer.accepted && new OutcomeView(context, answer.accepted.outcome);
  }

  /** Resolves what the request made or, where it made nothing, what it was about. */
  protected object<View>(byId: (context: Context, id: string) => Promise<View | null>): Promise<View | null> | null {
    const { accepted } = this.answer;
    if (!accepted || accepted.dryRun) return null;
    return byId(this.context, objectOf(accepted));
  }
}

/** The description of a payload's object. */
export const AS_IT_NOW_STANDS = 'As it now stands. Null on a refusal, on a dry run, and for a caller without READ.';
