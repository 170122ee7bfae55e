import { ArgsType, ObjectType } from 'type-graphql';
import type { AllowanceKind, UsageClass, UsageKind } from '../../book/usage-rows';
import type { Allowance } from '../../rules/rating/allowances';
import { type UsageFilter, usageListing } from '../../services/reading/listings';
import type { Instant, Period } from '../../values/calendar';
import { PreciseMoneyView } from '../answers/money.type';
import { type Connection, connectionType, PageArgs, pageIn } from '../toolkit/connection';
import { enumOf, Nullable, Required, WithDefault } from '../toolkit/fields';
import { DateTime, SafeInt, YearMonth } from '../toolkit/scalars';
import type { VisibleAccount } from '../visible-account';

export const UsageKindEnum = enumOf<UsageKind>('UsageKind', 'What a record is of.', {
  VOICE: 'A call, in seconds.',
  SMS: 'Text messages.',
  MMS: 'Picture messages.',
  DATA: 'Data, in bytes.',
  CONTENT: 'Something bought from a third party, at its own price.',
});

export const AllowanceKindEnum = enumOf<AllowanceKind>('AllowanceKind', 'What an allowance counts.', {
  SECONDS: 'National calls.',
  MESSAGES: 'National messages.',
  BYTES: 'Data at home.',
  SUPER_NUMBER_SECONDS: 'Calls to the Super broj at its lower price.',
  WEEKEND_SECONDS: "Calls within the operator's network on weekends and holidays.",
});

export const UsageClassEnum = enumOf<UsageClass>('UsageClass', 'How a record was priced.', {
  NATIONAL: 'At home, to a number in the country.',
  IN_GROUP: 'To a line of the same team or business group.',
  SUPER_NUMBER: 'To the Super broj, within its minutes.',
  WEEKEND: 'Within the weekend and holiday minutes.',
  VOICEMAIL: 'To voicemail.',
  INTERNATIONAL: 'At home, to a number abroad.',
  ROAMING: 'From abroad.',
  FREE: 'Emergency and toll-free calls.',
  VALUE_ADDED: 'To a premium-rate service.',
  CONTENT: 'Bought from a third party.',
});

@ObjectType('Allowance', { description: 'What a tariff includes in this period. Nothing carries over.' })
export class AllowanceView implements Allowance {
  @Required(() => AllowanceKindEnum, 'What it counts.') kind!: AllowanceKind;
  @Required(() => SafeInt, 'For the whole contract.') included!: number;
  @Required(
    () => SafeInt,
    "In whole billing increments, and never more than is included. On a line, that line's own share.",
  )
  used!: number;
  @Required(() => SafeInt, 'What the whole contract has left.') remaining!: number;
}

@ObjectType('UsageRecord', { description: 'A call, a message or a data session, as it was rated.' })
export class UsageRecordView {
  @Required(() => String, "The sender's own id.") externalId!: string;
  @Required(() => String, "The line's number as it was then.") phoneNumber!: string;
  @Required(() => UsageKindEnum, 'What it is of.') kind!: UsageKind;
  @Required(() => DateTime, 'When it started.') startedAt!: Instant;
  @Required(() => YearMonth, 'The period that it belongs to.') period!: Period;
  @Required(() => SafeInt, 'Seconds, messages or bytes, as reported.') quantity!: number;
  @Nullable(() => String, 'The number called, in E.164.') destination!: string | null;
  @Nullable(() => String, 'Where the line was. Null at home.') roamingCountry!: string | null;
  @Required(
    () => UsageClassEnum,
    'How it was priced. A call that outlasted an allowance has the class of its first part.',
  )
  usageClass!: UsageClass;
  @Required(() => SafeInt, 'How much of it an allowance or a bucket took, in whole billing increments.')
  covered!: number;
  @Required(() => PreciseMoneyView, 'With VAT. An invoice rounds the item, not the record.')
  cost!: PreciseMoneyView;
}

export const UsageRecordConnection = connectionType('UsageRecord', () => UsageRecordView);

@ArgsType()
export class UsageArgs extends PageArgs {
  @Nullable(() => YearMonth, 'Only those of this period.') period?: Period | null;
  @Nullable(() => UsageKindEnum, 'Only those of this kind.') kind?: UsageKind | null;
  @WithDefault(() => Boolean, false, 'Reverses the order.') newestFirst!: boolean;
}

export function usagePage(
  visible: VisibleAccount,
  of: UsageFilter['of'],
  args: UsageArgs,
): Promise<Connection<UsageRecordView>> {
  const { account, calendar } = visible.state;
  const during = args.period
    ? { from: calendar.startOfPeriod(args.period), until: calendar.endOfPeriod(args.period) }
    : {};
  const listing = { ...usageListing(account.id, { of, kind: args.kind, ...during }), newestFirst: args.newestFirst };
  return pageIn(visible.context, listing, args, (usage) => ({
    ...usage,
    cost: new PreciseMoneyView(usage.cost, account.currency),
  }));
}
