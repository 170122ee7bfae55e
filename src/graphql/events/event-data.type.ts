import { type ClassType, createUnionType, ID, Int, ObjectType } from 'type-graphql';
import { type AccountEvent, EVENT_TYPES, type EventAmount, type EventShapes } from '../../book/events';
import { NO_BARS } from '../../book/line-rows';
import { money } from '../../values/money';
import { ChargeKindEnum } from '../answers/charge.type';
import { MoneyView } from '../answers/money.type';
import { ChangeKindEnum } from '../contracts/changes.type';
import { NetworkPolicyView } from '../lines/line.type';
import { Nullable, Required, type TypeThunk } from '../toolkit/fields';
import { DateTime, Day, YearMonth } from '../toolkit/scalars';
import { AllowanceKindEnum } from '../usage/usage.type';

type Shape = keyof EventShapes;

/** The type checker holds each shape to the fields of the rules' one, and each field to its nullability. */
type Fields<Data> = {
  readonly [Name in keyof Data]: null extends Data[Name]
    ? readonly [TypeThunk, string, 'nullable']
    : readonly [TypeThunk, string];
};

const line = {
  lineId: [() => ID, 'The line.'],
  phoneNumber: [() => String, 'Its number then, in E.164.'],
} as const;
const contractId = [() => ID, 'The team or the individual contract.'] as const;
const effectiveAt = [() => DateTime, 'When it takes effect, which may be later than it was asked for.'] as const;
const annexReference = [() => String, 'The signed annex, where one was given.', 'nullable'] as const;
const period = [() => YearMonth, 'The billing period.'] as const;
const reason = [() => String, 'Why, in the words of whoever asked for it.'] as const;

const SHAPES: { readonly [Name in Shape]: Fields<EventShapes[Name]> } = {
  Account: { name: [() => String, "The account's name then."] },
  Line: line,
  Contract: {
    contractId,
    tariffCode: [() => String, 'Its tariff, or the one it moves to.'],
    effectiveAt,
    annexReference,
  },
  Member: { ...line, teamId: [() => ID, 'The team.'], effectiveAt, annexReference },
  Transfer: {
    contractId: [() => ID, 'The contract, where a contract changes hands.', 'nullable'],
    lineId: [() => ID, 'The line, where a line changes hands.', 'nullable'],
    fromAccountId: [() => ID, 'The account that gives it up.'],
    toAccountId: [() => ID, 'The account that takes it over.'],
    effectiveAt,
  },
  Change: {
    changeId: [() => ID, 'The scheduled change.'],
    contractId,
    kind: [() => ChangeKindEnum, 'What it does.'],
    effectiveAt: [() => DateTime, 'When it took effect, or would have.'],
  },
  Commitment: {
    contractId,
    months: [() => Int, 'Its length.'],
    firstDay: [() => Day, 'Its first day.'],
    lastDay: [() => Day, 'Its last day.'],
    annexReference,
  },
  Device: {
    contractId,
    lineId: [() => ID, 'The line that it is for.', 'nullable'],
    deviceCode: [() => String, 'The device, by its code in the catalog.'],
    price: [() => MoneyView, 'Its price.'],
  },
  Balance: {
    ...line,
    amount: [() => MoneyView, 'What was credited.'],
    balance: [() => MoneyView, 'The prepaid balance afterward.'],
  },
  Option: {
    ...line,
    code: [() => String, 'The option, or the kind of data that was granted.'],
    endsAt: [() => DateTime, 'When it ends, where it has an end.', 'nullable'],
  },
  Policy: { ...line, policy: [() => NetworkPolicyView, 'What the network has to enforce from then on.'] },
  Allowance: { contractId, period, kind: [() => AllowanceKindEnum, 'What ran out.'] },
  Charge: {
    contractId: [() => ID, 'The contract that it is on.', 'nullable'],
    lineId: [() => ID, 'The line that it is on.', 'nullable'],
    kind: [() => ChargeKindEnum, 'What it is for.'],
    amount: [() => MoneyView, 'As it was posted.'],
  },
  Alert: {
    alertId: [() => ID, 'The spend alert.'],
    lineId: [() => ID, 'The line that it watches.', 'nullable'],
    teamId: [() => ID, 'The team that it watches.', 'nullable'],
    period,
    threshold: [() => MoneyView, 'The spend at which it fires.'],
    spent: [() => MoneyView, 'The spend when it fired.', 'nullable'],
  },
  VoidedCharge: {
    chargeId: [() => ID, 'As the current bill had it.'],
    contractId: [() => ID, 'The contract that it was on.', 'nullable'],
    lineId: [() => ID, 'The line that it was on.', 'nullable'],
    kind: [() => ChargeKindEnum, 'What it was for.'],
    description: [() => String, "As it was posted, or the device's name."],
    amount: [() => MoneyView, 'With VAT.'],
    reason,
  },
  VoidedUsage: {
    externalIds: [() => [String], 'The records.'],
    cost: [() => MoneyView, 'What they had been rated at, with VAT.'],
    reason,
  },
  Reversal: {
    paymentId: [() => ID, 'The payment that was reversed.'],
    amount: [() => MoneyView, 'All of it.'],
    reason,
  },
  Refund: {
    paymentId: [() => ID, "The refund's entry among the account's payments."],
    amount: [() => MoneyView, 'What was paid out.'],
    reference: [() => String, "The bank's reference, or why it was refunded.", 'nullable'],
  },
  Receipt: {
    receiptId: [() => ID, 'The receipt.'],
    paymentId: [() => ID, 'The payment that it became.'],
    amount: [() => MoneyView, 'All that arrived.'],
    receivedOn: [() => Day, 'The day on which the bank booked it.'],
  },
  Offer: {
    offerId: [() => ID, 'The offer.'],
    title: [() => String, 'What it is called.'],
    validThrough: [() => Day, 'Its last day.'],
  },
  Invoice: {
    invoiceId: [() => ID, 'The invoice.'],
    creditNoteId: [() => ID, 'The credit note, where the invoice was credited.', 'nullable'],
    period,
    amount: [() => MoneyView, "The payment, the credit or what is due again, or else the invoice's total with VAT."],
    amountDue: [() => MoneyView, 'What is left to pay on the invoice.'],
  },
};

const typeNameOf = (shape: string): string => `${shape}EventData`;

export const EventDataUnion = createUnionType({
  name: 'EventData',
  description:
    'The payload of an event: the same as `data` in its webhook. More shapes may be added. Where two shapes give one name different types, such as `kind`, select it under aliases.',
  types: () => DECLARED,
  resolveType: ({ __typename }: { __typename?: string }) => __typename,
});

const DECLARED = Object.entries(SHAPES).map(([shape, fields]) => declare(shape, fields));

export function dataViewOf({ type, data }: AccountEvent): object {
  const fields = Object.entries(data).map(([name, value]: [string, unknown]): [string, unknown] => [
    name,
    isAmount(value) ? new MoneyView(money(value.amount), value.currency) : value,
  ]);
  const policy = 'policy' in data && { policy: { ...NO_BARS, ...data.policy } };
  return { ...Object.fromEntries(fields), ...policy, __typename: typeNameOf(EVENT_TYPES[type]) };
}

function declare(shape: string, fields: Record<string, readonly [TypeThunk, string, 'nullable'?]>): ClassType {
  const types = Object.entries(EVENT_TYPES).flatMap(([type, itsShape]) => (itsShape === shape ? [type] : []));

  @ObjectType(typeNameOf(shape), { description: `The payload of: ${types.join(', ')}.` })
  class Declared {
    readonly __typename?: string;
  }
  for (const [name, [type, description, nullable]] of Object.entries(fields))
    (nullable ? Nullable : Required)(type, description)(Declared.prototype, name);
  return Declared;
}

function isAmount(value: unknown): value is EventAmount {
  return typeof value === 'object' && value !== null && 'currency' in value;
}
