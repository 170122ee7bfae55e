import type { Day, Instant, Period } from '../values/calendar';
import { type Currency, type Money, isMoney } from '../values/money';
import type { Controls, NetworkPolicy } from './line-rows';
import type { AllowanceKind } from './usage-rows';

/** Amounts are decimal strings and instants RFC 3339, as a payload is stored and sent as JSON. */
export interface EventAmount {
  readonly amount: string;
  readonly currency: Currency;
}

interface AboutLine {
  readonly lineId: string;
  readonly phoneNumber: string;
}

/** Each shape of payload, by the name that the API gives it. */
export interface EventShapes {
  Account: { readonly name: string };
  Line: AboutLine;
  Contract: {
    readonly contractId: string;
    readonly tariffCode: string;
    readonly effectiveAt: string;
    readonly annexReference: string | null;
  };
  Member: AboutLine & { readonly teamId: string; readonly effectiveAt: string; readonly annexReference: string | null };
  Transfer: {
    readonly contractId: string | null;
    readonly lineId: string | null;
    readonly fromAccountId: string;
    readonly toAccountId: string;
    readonly effectiveAt: string;
  };
  Change: {
    readonly changeId: string;
    readonly contractId: string;
    readonly kind: string;
    readonly effectiveAt: string;
  };
  Commitment: {
    readonly contractId: string;
    readonly months: number;
    readonly firstDay: Day;
    readonly lastDay: Day;
    readonly annexReference: string | null;
  };
  Device: {
    readonly contractId: string;
    readonly lineId: string | null;
    readonly deviceCode: string;
    readonly price: EventAmount;
  };
  Balance: AboutLine & { readonly amount: EventAmount; readonly balance: EventAmount };
  Option: AboutLine & { readonly code: string; readonly endsAt: string | null };
  Policy: AboutLine & { readonly policy: NetworkPolicy };
  Allowance: { readonly contractId: string; readonly period: Period; readonly kind: AllowanceKind };
  Charge: {
    readonly contractId: string | null;
    readonly lineId: string | null;
    readonly kind: string;
    readonly amount: EventAmount;
  };
  Alert: {
    readonly alertId: string;
    readonly lineId: string | null;
    readonly teamId: string | null;
    readonly period: Period;
    readonly threshold: EventAmount;
    readonly spent: EventAmount | null;
  };
  VoidedCharge: {
    readonly chargeId: string;
    readonly contractId: string | null;
    readonly lineId: string | null;
    readonly kind: string;
    readonly description: string;
    readonly amount: EventAmount;
    readonly reason: string;
  };
  VoidedUsage: { readonly externalIds: readonly string[]; readonly cost: EventAmount; readonly reason: string };
  Reversal: { readonly paymentId: string; readonly amount: EventAmount; readonly reason: string };
  Refund: { readonly paymentId: string; readonly amount: EventAmount; readonly reference: string | null };
  Receipt: {
    readonly receiptId: string;
    readonly paymentId: string;
    readonly amount: EventAmount;
    readonly receivedOn: Day;
  };
  Offer: { readonly offerId: string; readonly title: string; readonly validThrough: Day };
  Invoice: {
    readonly invoiceId: string;
    readonly creditNoteId: string | null;
    readonly period: Period;
    readonly amount: EventAmount;
    readonly amountDue: EventAmount;
  };
}

/** Every type of event, with the shape of its payload. */
export const EVENT_TYPES = {
  'account.opened': 'Account',
  'account.imported': 'Account',
  'account.updated': 'Account',
  'account.erased': 'Account',
  'account.consolidated_billing_enabled': 'Account',
  'account.consolidated_billing_disabled': 'Account',
  'line.opened': 'Line',
  'line.updated': 'Line',
  'line.activated': 'Line',
  'line.registered': 'Line',
  'line.closed': 'Line',
  'line.number_changed': 'Line',
  'line.barred': 'Line',
  'line.bar_lifted': 'Line',
  'line.controls_set': 'Line',
  'line.spend_limit_set': 'Line',
  'line.super_number_changed': 'Line',
  'line.options_blocked': 'Line',
  'line.options_unblocked': 'Line',
  'line.option_activated': 'Option',
  'line.option_deactivated': 'Option',
  'line.data_granted': 'Option',
  'line.topped_up': 'Balance',
  'line.recharged': 'Balance',
  'line.network_policy_changed': 'Policy',
  'line.transferred': 'Transfer',
  'team.created': 'Contract',
  'team.renamed': 'Contract',
  'team.dissolved': 'Contract',
  'team.member_added': 'Member',
  'team.member_removed': 'Member',
  'team.holder_changed': 'Member',
  'contract.tariff_changed': 'Contract',
  'contract.suspended': 'Contract',
  'contract.resumed': 'Contract',
  'contract.terminated': 'Contract',
  'contract.transferred': 'Transfer',
  'change.cancelled': 'Change',
  'change.applied': 'Change',
  'commitment.signed': 'Commitment',
  'commitment.renewed_with_hop': 'Commitment',
  'commitment.extended': 'Commitment',
  'commitment.ended': 'Commitment',
  'device.sold': 'Device',
  'allowance.exhausted': 'Allowance',
  'spend_alert.set': 'Alert',
  'spend_alert.removed': 'Alert',
  'spend_alert.fired': 'Alert',
  'charge.posted': 'Charge',
  'charge.voided': 'VoidedCharge',
  'usage.voided': 'VoidedUsage',
  'invoice.issued': 'Invoice',
  'invoice.payment_recorded': 'Invoice',
  'invoice.credited': 'Invoice',
  'invoice.paid': 'Invoice',
  'invoice.payment_reversed': 'Invoice',
  'payment.reversed': 'Reversal',
  'credit.refunded': 'Refund',
  'receipt.matched': 'Receipt',
  'receipt.assigned': 'Receipt',
  'offer.created': 'Offer',
  'offer.accepted': 'Offer',
  'offer.withdrawn': 'Offer',
  'offer.expired': 'Offer',
} as const satisfies Record<string, keyof EventShapes>;

export type EventType = keyof typeof EVENT_TYPES;
export type EventData<Type extends EventType = EventType> = EventShapes[(typeof EVENT_TYPES)[Type]];

/** One detail that an event changed, with its values as text. */
export interface Edit {
  readonly field: EditedField;
  readonly before: string | null;
  readonly after: string | null;
}

export type EditedField =
  | 'name'
  | 'vatNumber'
  | 'address'
  | 'externalId'
  | 'label'
  | 'costCentre'
  | 'phoneNumber'
  | 'superNumber'
  | 'spendLimit'
  | 'tariffCode'
  | 'holder'
  | keyof Controls;

export type Details = Readonly<Partial<Record<EditedField, string | boolean | Money | null>>>;

/** Of the details that `after` names, those that differ. */
export function editsOf(before: Details, after: Details): Edit[] {
  const written = (value: Details[EditedField]): string | null =>
    isMoney(value) ? value.toFixed(2) : (value?.toString() ?? null);
  return (Object.keys(after) as EditedField[])
    .map((field) => ({ field, before: written(before[field]), after: written(after[field]) }))
    .filter((edit) => edit.before !== edit.after);
}

/** Something that happened to an account. The store adds who did it. */
export interface AccountEvent {
  readonly accountId: string;
  readonly type: EventType;
  readonly occurredAt: Instant;
  readonly data: EventData;
  readonly edits?: readonly Edit[] | null;
}

export function isoInstant(instant: Instant): string {
  return new Date(instant).toISOString();
}
