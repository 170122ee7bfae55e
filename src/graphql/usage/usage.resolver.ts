import { Args, Ctx, InputType, Int, Mutation, ObjectType, Resolver, Root } from 'type-graphql';
import type { UsageKind } from '../../book/usage-rows';
import { type Allowance, allowancesOf } from '../../rules/rating/allowances';
import { MOST_RECORDS, type UsageRequest } from '../../rules/rating/intake';
import { recordUsage } from '../../services/usage/record-usage';
import type { Instant } from '../../values/calendar';
import { MoneyInput } from '../answers/money.type';
import { UserErrorView } from '../answers/user-error.type';
import type { Context } from '../context';
import { LineView } from '../lines/line.type';
import { type Connection, emptyPage } from '../toolkit/connection';
import { Adds, Nullable, Required, RequiredArg, WithDefault } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { DateTime, SafeInt } from '../toolkit/scalars';
import {
  AllowanceView,
  UsageArgs,
  UsageKindEnum,
  usagePage,
  UsageRecordConnection,
  type UsageRecordView,
} from './usage.type';

@InputType({ description: 'A call, a message or a data session, as the network reports it.' })
class UsageInput implements UsageRequest {
  @Required(
    () => String,
    "The sender's own id, unique within the operator. A record is counted once, however often it is sent.",
  )
  externalId!: string;
  @Required(() => String, "The line's number when the record started.") phoneNumber!: string;
  @Required(() => UsageKindEnum, 'What it is of.') kind!: UsageKind;
  @Required(() => DateTime, 'It decides the period, the contract and the tariff. Not in the future.')
  startedAt!: Instant;
  @Required(() => SafeInt, 'Seconds, messages or bytes.') quantity!: number;
  @Nullable(() => String, 'The number called. A call or a message needs one, unless it has its own price.')
  destination?: string | null;
  @Nullable(
    () => Boolean,
    "The destination is in the operator's network. Overrides the guess from the number, which porting can make wrong.",
  )
  onNet?: boolean | null;
  @Nullable(() => String, 'Where the line was, in ISO 3166-1 alpha-2.') roamingCountry?: string | null;
  @WithDefault(() => Boolean, false, 'Data that a Social bucket may pay for.') social!: boolean;
  @WithDefault(() => Boolean, false, 'A premium-rate call or message, which never counts toward a minimum spend.')
  valueAdded!: boolean;
  @Nullable(
    () => MoneyInput,
    'Without VAT, for the whole record. Set by a third party: value-added services, content, a roaming partner.',
  )
  price?: MoneyInput | null;
}

@InputType({ description: 'A batch of usage.' })
class RecordUsageInput {
  @Required(() => [UsageInput], `${MOST_RECORDS} at most, in any order.`) records!: UsageInput[];
}

@ObjectType({ description: 'A record that was not taken.' })
class RejectedUsage {
  @Required(() => Int, 'Its place in the batch, from 0.') index!: number;
  @Required(() => UserErrorView, 'Why.') error!: UserErrorView;
}

@ObjectType({ description: 'What became of a batch. Good records are taken even where others are rejected.' })
class RecordUsagePayload {
  @Required(() => Int, 'New records, now rated.') accepted!: number;
  @Required(() => Int, 'Records that had been taken before, and were ignored.') duplicates!: number;
  @Required(() => [RejectedUsage], 'The rest, each with its reason.') rejected!: RejectedUsage[];
}

@Resolver(() => LineView)
export class UsageResolver {
  @Mutation(() => RecordUsagePayload, {
    description: 'Takes in and rates usage, however late. Sending a batch again is harmless. Needs RECORD_USAGE.',
  })
  @Needs('RECORD_USAGE')
  async recordUsage(
    @RequiredArg('input', () => RecordUsageInput, 'The batch.') { records }: RecordUsageInput,
    @Ctx() context: Context,
  ): Promise<RecordUsagePayload> {
    const { accepted, duplicates, rejected } = await recordUsage(context.core, context.caller, records);
    context.forgetReads();
    return {
      accepted,
      duplicates,
      rejected: rejected.map(({ index, refusal }) => {
        const field = ['input', 'records', String(index), ...(refusal.field?.slice(1) ?? [])];
        return { index, error: new UserErrorView({ ...refusal, field }, context.language) };
      }),
    };
  }

  @Adds(
    () => [AllowanceView],
    "Its contract's allowances in this period, with the line's own share as `used`.",
    'nullable',
  )
  allowances(@Root() { visible, id, details, contractId }: LineView): Allowance[] | null {
    return details && (contractId ? allowancesOf(visible.state, contractId, id) : []);
  }

  @Adds(() => UsageRecordConnection, 'Its itemised usage under the present owner, oldest first.')
  async usage(
    @Root() { visible, id, details }: LineView,
    @Args(() => UsageArgs) args: UsageArgs,
  ): Promise<Connection<UsageRecordView>> {
    return details ? usagePage(visible, { lineId: id }, args) : emptyPage(args);
  }
}
