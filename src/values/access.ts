import type { Instant } from './calendar';

export const ROLES = [
  'OPERATOR_ADMIN',
  'SALES_REP',
  'ACCOUNT_ADMIN',
  'ACCOUNT_VIEWER',
  'LINE_USER',
  'PARTNER',
] as const;
export type Role = (typeof ROLES)[number];

export const SCOPES = [
  'READ',
  'MANAGE_TEAMS',
  'TOP_UP',
  'SELL',
  'MANAGE_BILLING',
  'RECORD_USAGE',
  'SELF_SERVICE',
  'MANAGE_WEBHOOKS',
] as const;
export type Scope = (typeof SCOPES)[number];

/** A partner has the scopes that it was granted. */
export const SCOPES_OF: Record<Exclude<Role, 'PARTNER'>, readonly Scope[]> = {
  OPERATOR_ADMIN: SCOPES,
  SALES_REP: ['READ', 'MANAGE_TEAMS', 'TOP_UP', 'SELL'],
  ACCOUNT_ADMIN: ['READ', 'MANAGE_TEAMS', 'TOP_UP', 'MANAGE_WEBHOOKS'],
  ACCOUNT_VIEWER: ['READ'],
  LINE_USER: ['READ'],
};

/** Who did something, as an event records it. */
export interface Actor {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
}

/** Which accounts a caller can see or touch. The limits add up. */
export interface Reach {
  /** Null for every operator. */
  readonly operatorCode: string | null;
  /** Only the accounts granted to the caller's id, or named by its token. */
  readonly listedOnly: boolean;
  /** Only this line of them. */
  readonly lineId: string | null;
}

export interface Caller extends Actor, Reach {
  readonly scopes: readonly Scope[];
  /** In wall time. */
  readonly expiresAt: Instant | null;
}

/** Whoever has the database itself: the command line, the demo, and the key in the settings. */
export function administrator(id: string, name: string): Caller {
  return {
    id,
    name,
    role: 'OPERATOR_ADMIN',
    scopes: SCOPES,
    operatorCode: null,
    listedOnly: false,
    lineId: null,
    expiresAt: null,
  };
}

/** A token's bearer, whose list of accounts comes with the token and not from the database. */
export interface TokenCaller extends Caller {
  readonly claimedAccountIds: readonly string[];
}

export function isTokenCaller(caller: Caller): caller is TokenCaller {
  return 'claimedAccountIds' in caller;
}

/** A token's subject keeps the accounts that it opened only while it has a role that opens accounts. */
export function holdsGrants(caller: Caller): boolean {
  return !isTokenCaller(caller) || caller.role === 'SALES_REP' || caller.role === 'PARTNER';
}

export function reachesOperator({ operatorCode }: Reach, code: string): boolean {
  return operatorCode === null || operatorCode === code;
}
