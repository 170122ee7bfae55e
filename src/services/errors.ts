import type { Caller, Scope } from '../values/access';
import { type Text, text } from '../values/text';

/** A request that is turned down as a whole, before any business rule looks at it. */
export class Rejection extends Error {
  constructor(
    readonly code: 'FORBIDDEN' | 'BAD_USER_INPUT' | 'NOT_FOUND' | 'QUERY_TOO_COMPLEX' | 'CURSOR_EXPIRED',
    readonly text: Text,
  ) {
    super(text.en);
  }
}

export function forbidden(english: string, croatian: string): Rejection {
  return new Rejection('FORBIDDEN', text(english, croatian));
}

export function badInput(english: string, croatian: string): Rejection {
  return new Rejection('BAD_USER_INPUT', text(english, croatian));
}

export function pastLimit(english: string, croatian: string): Rejection {
  return new Rejection('QUERY_TOO_COMPLEX', text(english, croatian));
}

export function requireScope(caller: Caller, scope: Scope): void {
  if (!caller.scopes.includes(scope))
    throw forbidden(`This needs the scope ${scope}.`, `Za ovo je potrebna ovlast ${scope}.`);
}

export function requireOperatorAdmin({ role }: Caller): void {
  if (role !== 'OPERATOR_ADMIN')
    throw forbidden('This is for the roles: OPERATOR_ADMIN.', 'Ovo je za uloge: OPERATOR_ADMIN.');
}

export function requireWithin(argument: string, value: number, least: number, most: number): void {
  if (value >= least && value <= most) return;
  throw badInput(
    `\`${argument}\` is from ${least} to ${most}, not ${value}.`,
    `\`${argument}\` je od ${least} do ${most}, a ne ${value}.`,
  );
}
