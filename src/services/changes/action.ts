import type { AccountState } from '../../book/account-state';
import type { Draft } from '../../book/draft';
import type { Outcome } from '../../book/outcome';
import type { Sql } from '../../store/sql';
import type { Caller, Scope } from '../../values/access';
import type { Period } from '../../values/calendar';
import type { Amount, Thing } from '../../values/input';
import type { Refusal } from '../../values/refusal';
import type { Core } from '../core';

/** What a request names, by which its account is found. A `number` is a line's phone number, and an `operator` a code. */
export interface Subject {
  readonly thing: Thing | 'number';
  readonly id: string;
  readonly field: string;
  /** Where it is not found, the action says so itself, beside its other reasons. */
  readonly mayBeMissing?: boolean;
}

export type Subjects = readonly [Subject, ...Subject[]];

/** For a request that has to look something up before it knows what it is about. */
export interface Lookup {
  readonly core: Core;
  readonly caller: Caller;
  readonly dryRun: boolean;
}

export interface Refused {
  readonly refusals: readonly Refusal[];
  readonly accepted: null;
}

export interface ActionContext extends Lookup {
  /** For what a book does not hold. On a dry run it is no transaction, so it is only read from. */
  readonly db: Sql;
  /** The id of the first subject. */
  readonly subjectId: string;
  /** The account of each subject, by its id. */
  readonly owners: ReadonlyMap<string, string>;
  /** What the action's own `since` gave. */
  readonly since?: Period;
  /** BILL-23b: it must not tell what other customers have, so it decides as if there were none. */
  readonly ignoresOthers?: boolean;
}

/** A business request. `perform` gives each the same road: permission, lock, idempotency, quote, write. */
export interface Action<Input, Result = unknown> {
  readonly name: string;
  readonly needs: Scope | ((input: Input) => readonly Scope[]);
  /** It cannot be undone, so no scope that a partner may have is enough. */
  readonly forOperatorAdmin?: boolean;
  /** What only the account's state can tell. */
  readonly alsoNeeds?: (state: AccountState, input: Input) => readonly Scope[];
  /** Lets a line's user do it without the scope, where this says so. */
  readonly byLineUser?: (state: AccountState, ownLineId: string, input: Input) => boolean;
  /**
   * The draft is on the account of the first. The accounts of the others are in its book too. Where the first is an
   * operator, the draft is on an account that does not exist, and that the action may open.
   */
  readonly about: (input: Input, lookup: Lookup) => Subjects | Refused | Promise<Subjects | Refused>;
  /** The oldest period whose tallies and buckets it needs, where that may be a closed one. Only for one that is `alone`. */
  readonly since?: (input: Input, lookup: Lookup) => Promise<Period | undefined>;
  /** It cannot be a step: its answer is no object, or it reads from the database what an earlier step may change. */
  readonly alone?: boolean;
  /** It needs no more than a dry run of what it names. */
  readonly onlyQuotes?: boolean;
  /** It decides steps, each of which has drawn its own consequences. */
  readonly hasSteps?: boolean;
  /** For what would hold the lock too long. It runs first, on a dry run's draft, and gives what then decides. */
  readonly prepare?: (draft: Draft, input: Input, context: ActionContext) => Promise<Action<Input, Result>['decide']>;
  /** The result must survive JSON, as it is kept with the idempotency key. */
  readonly decide: (draft: Draft, input: Input, context: ActionContext) => Result | Promise<Result>;
  /** For rows that refer to what the draft made. It runs before the commit, and never on a dry run. */
  readonly afterWriting?: (draft: Draft, input: Input, context: Pick<ActionContext, 'db' | 'caller'>) => Promise<void>;
  /** For work that is too large for one transaction. It runs again when the request is repeated. */
  readonly afterCommitting?: (core: Core, subjectId: string) => Promise<void>;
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
  Refused | { readonly refusals: readonly []; readonly accepted: Accepted<Result> };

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

export function refused(refusals: readonly Refusal[]): Refused {
  return { refusals, accepted: null };
}

/** The id of what a request made or, where it made nothing, of what it was about. */
export function objectOf({ result, subjectId }: Pick<Accepted<unknown>, 'result' | 'subjectId'>): string {
  return typeof result === 'string' ? result : subjectId;
}
