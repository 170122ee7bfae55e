import type { Caller, Scope } from '../../values/access';
import { requireOperatorAdmin, requireScope } from '../errors';
import type { Action, RequestOptions } from './action';

export function scopesFor<Input>({ needs }: Action<Input>, input: Input): readonly Scope[] {
  return typeof needs === 'string' ? [needs] : needs(input);
}

/** The scopes that the request itself tells of. Any that depend on the account are checked once it is loaded. */
export function requireScopesOf<Input>(
  caller: Caller,
  action: Action<Input>,
  input: Input,
  options: RequestOptions,
): void {
  if (action.forOperatorAdmin) requireOperatorAdmin(caller);
  if (caller.lineId !== null && action.byLineUser) return;
  requireScopes(caller, scopesFor(action, input), options.dryRun || action.onlyQuotes);
}

/** An account's administrator may ask what a sale would cost, though not make one. */
export function requireScopes(caller: Caller, scopes: readonly Scope[], dryRun = false): void {
  for (const scope of scopes) {
    if (!(scope === 'SELL' && dryRun && caller.role === 'ACCOUNT_ADMIN')) requireScope(caller, scope);
  }
}
