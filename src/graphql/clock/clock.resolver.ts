import { Ctx, InputType, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import type { Instant } from '../../values/calendar';
import { advanceClock } from '../../services/time/sandbox';
import { UserErrorView } from '../answers/user-error.type';
import type { Context } from '../context';
import { Nullable, Required, RequiredArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { DateTime } from '../toolkit/scalars';

@ObjectType('Clock', { description: 'Business time, which drives contracts and billing.' })
class ClockView {
  @Required(() => DateTime, 'The present instant.') now!: Instant;
  @Required(() => Boolean, 'The clock stands still until `advanceClock` moves it.') sandbox!: boolean;
}

@InputType({ description: 'Where to move the clock.' })
class AdvanceClockInput {
  @Required(() => DateTime, 'Not before the present instant.') to!: Instant;
}

@ObjectType({ description: 'The answer to `advanceClock`.' })
class ClockPayload {
  @Required(() => [UserErrorView], 'Why the clock did not move.') userErrors!: UserErrorView[];
  @Nullable(() => ClockView, 'As it now stands. Null on a refusal.') clock!: ClockView | null;
}

@Resolver()
export class ClockResolver {
  @Query(() => ClockView, { description: 'What time it is for contracts and billing.' })
  @Needs('SIGNED_IN')
  async clock(@Ctx() { core, reader }: Context): Promise<ClockView> {
    return { now: await reader.now(), sandbox: core.clock.sandbox };
  }

  @Mutation(() => ClockPayload, {
    description:
      "Sandbox only. Moves forward, and returns once all that fell due on the way has been done, in order. For an operator's administrator.",
  })
  @Needs(['OPERATOR_ADMIN'])
  async advanceClock(
    @RequiredArg('input', () => AdvanceClockInput, 'What is asked for.') { to }: AdvanceClockInput,
    @Ctx() context: Context,
  ): Promise<ClockPayload> {
    const refusal = await advanceClock(context.core, to);
    context.forgetReads();
    return refusal
      ? { userErrors: [new UserErrorView(refusal, context.language)], clock: null }
      : { userErrors: [], clock: await this.clock(context) };
  }
}
