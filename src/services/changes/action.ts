import type { AccountState } from '../../book/account-state';
import type { Draft } from '../../book/draft';
import type { Outcome } from '../../book/outcome';
import type { Sql } from '../../store/sql';
import type { Caller, Scope } from '../../values/access';
import type { Amount, Thing } from '../../values/input';
import type { Refusal } from '../../values/refusal';

/** What a request names, by which its account is found. A `number` is a line's phone number, and an `operator` a code. */
export interface Subject {
  readonly thing: Thing | 'number';
  readonly id: string;
  readonly field: string;
}

export interface ActionContext {
  readonly caller: Caller;
  /** For what a book does not hold. On a dry run it is no transaction, so it is only read from. */
  readonly db: Sql;
  /** The id of the first subject. */
  readonly subjectId: string;
}

/** A business request. `perform` gives each the same road: permission, lock, idempotency, quote, write. */
export interface Action<Input, Result = unknown> {
  readonly name: string;
  readonly needs: Scope | ((input: Input) => readonly Scope[]);
  /** What only the account's state can tell. */
  readonly alsoNeeds?: (state: AccountState, input: Input) => readonly Scope[];
  /** Lets a line's user do it without the scope, where this says so. */
  readonly byLineUser?: (state: AccountState, ownLineId: string, input: Input) => boolean;
  /** The draft is on the account of the first. The accounts of the others are in its book too. */
  readonly about: (input: Input) => readonly [Subject, ...Subject[]];
  /** The result must survive JSON, as it is kept with the idempotency key. */
  readonly decide: (draft: Draft, input: Input, context: ActionContext) => Result | Promise<Result>;
}

export interface RequestOptions {
  readonly dryRun?: boolean;
  readonly idempotencyKey?: string | null;
  readonly maxCharge?: Amount | null;
}

export interface Accepted<Result> {
  readonly outcome: Outcome;
  readonly subjectId: string;
  readonly result: Result;
  readonly dryRun: boolean;
}

export type Answer<Result = unknown> =
  | { readonly refusals: readonly Refusal[]; readonly accepted: null }
  | { readonly refusals: readonly []; readonly accepted: Accepted<Result> };

/** An action whose rule needs only the draft and the input. */
export function plainAction<On, Input, Result>(
  name: string,
  needs: Action<NoInfer<Input>>['needs'],
  about: (input: On) => [Subject],
  decide: (draft: Draft, input: Input) => Result,
): Action<On & Input, Result> {
  return { name, needs, about, decide };
}

/** Names the subject that one field of the input holds. */
export function by<Field extends string>(
  thing: Subject['thing'],
  field: Field,
): (input: Record<Field, string>) => [Subject] {
  return (input) => [{ thing, field, id: input[field] }];
}

/** Anything with a commitment or a device is a sale. */
export function andSellIfCommitting(scope: Scope): (input: { readonly commitment?: unknown }) => Scope[] {
  return ({ commitment }) => (commitment ? [scope, 'SELL'] : [scope]);
}
