import type { Clause } from './clause';
import { type Text, text } from './text';

export type ErrorCode =
  | 'INVALID_INPUT'
  | 'NOT_FOUND'
  | 'ALREADY_EXISTS'
  | 'IDEMPOTENCY_KEY_REUSED'
  | 'CHARGE_ABOVE_LIMIT'
  | 'TARIFF_NOT_AVAILABLE'
  | 'ANNEX_REQUIRED'
  | 'CONTRACT_NOT_ACTIVE'
  | 'CONTRACT_NOT_SUSPENDED'
  | 'LINE_NOT_ACTIVE'
  | 'LINE_NOT_RESERVED'
  | 'TOO_FEW_MEMBERS'
  | 'TOO_MANY_MEMBERS'
  | 'TOO_MANY_PREPAID_MEMBERS'
  | 'PREPAID_NOT_REGISTERED'
  | 'ALREADY_IN_TEAM'
  | 'NOT_A_MEMBER'
  | 'LINE_UNDER_COMMITMENT'
  | 'HOLDER_REQUIRED'
  | 'HOLDER_NOT_ELIGIBLE'
  | 'DESTINATION_REQUIRED'
  | 'TOP_UP_CAP_EXCEEDED'
  | 'NOT_A_PREPAID_MEMBER'
  | 'TARIFF_ALREADY_CHANGED'
  | 'DOWNGRADE_TOO_EARLY'
  | 'DOWNGRADE_TOO_FAR'
  | 'CHANGE_PENDING'
  | 'CHANGE_NOT_CANCELLABLE'
  | 'COMMITMENT_ALREADY_RUNNING'
  | 'NO_ACTIVE_COMMITMENT'
  | 'UNPAID_PENALTY'
  | 'BUDGET_NOT_AVAILABLE'
  | 'BUDGET_TOO_SMALL'
  | 'HOP_NOT_OFFERED'
  | 'HOP_TOO_EARLY'
  | 'OPTION_NOT_AVAILABLE'
  | 'OPTIONS_BLOCKED'
  | 'INSUFFICIENT_BALANCE'
  | 'NOT_ON_NET'
  | 'OFFER_NOT_OPEN'
  | 'OFFER_CHANGED'
  | 'USAGE_TOO_OLD'
  | 'ACCOUNT_NOT_CLOSED'
  | 'ACCOUNT_ERASED'
  | 'ACCOUNT_PARKED';

/** What is wrong, before it is tied to an article and to a field of the request. */
export interface Reason {
  readonly code: ErrorCode;
  readonly message: Text;
}

export interface Refusal extends Reason {
  /** Null where the rule is our own. */
  readonly clause: Clause | null;
  /** The path from the mutation's arguments. */
  readonly field: readonly string[] | null;
}

/** A reason with the article behind it, as a set of terms raises it. */
export type Objection = Omit<Refusal, 'field'>;

export function reason(code: ErrorCode, english: string, croatian: string): Reason {
  return { code, message: text(english, croatian) };
}

export function objection(why: Reason, clause: Clause | null): Objection {
  return { ...why, clause };
}

/** `field` is a dotted path inside `input`, unless it starts with `options.`. */
export function refusal(why: Reason | Objection, field?: string): Refusal {
  const path = field?.split('.');
  return { clause: null, ...why, field: path ? (path[0] === 'options' ? path : ['input', ...path]) : null };
}
