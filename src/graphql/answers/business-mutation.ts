import { type ClassType, Ctx, Mutation, Resolver } from 'type-graphql';
import { type Action, type Answer, refused } from '../../services/changes/action';
import { perform } from '../../services/changes/perform';
import { requireScopesOf } from '../../services/changes/scopes';
import type { Context } from '../context';
import { OptionalArg, RequiredArg } from '../toolkit/fields';
import { RefusesWith } from '../toolkit/input-limits';
import { Needs } from '../toolkit/permissions';
import { RequestOptionsInput } from './options.input';

/** A resolver class, which also tells what it runs, so that it can be a step too. */
export type BusinessMutation = ClassType & { readonly action: Action<never>; readonly inputType: ClassType };

/** Declares the mutation that runs a business action, under the action's name. */
export function businessMutation<Input extends object, Result>(
  action: Action<Input, Result>,
  InputType: new () => NoInfer<Input>,
  PayloadType: new (context: Context, answer: Answer<Result>) => object,
  description: string,
): BusinessMutation {
  // Where more than one scope decides who may, the description has to say it.
  const { needs, alsoNeeds, byLineUser } = action;
  const scopes = typeof needs === 'string' && !alsoNeeds && !byLineUser ? ` Needs ${needs}.` : '';

  @Resolver()
  class Declared {
    static readonly action = action;
    static readonly inputType = InputType;

    @Mutation(() => PayloadType, { name: action.name, description: description + scopes })
    @Needs((caller, { input, options }) => requireScopesOf(caller, action, input as Input, options ?? {}))
    @RefusesWith((context, refusals) => new PayloadType(context, refused(refusals)))
    async run(
      @RequiredArg('input', () => InputType, 'What is asked for.') input: Input,
      @OptionalArg('options', () => RequestOptionsInput, 'A dry run, an idempotency key, a limit on the charges.')
      options: RequestOptionsInput | null | undefined,
      @Ctx() context: Context,
    ): Promise<object> {
      const answer = await perform(context.core, context.caller, action, input, options ?? {});
      context.forgetReads();
      return new PayloadType(context, answer);
    }
  }
  return Declared;
}
