import type { AccountState } from '../../book/account-state';
import { mergeBooks } from '../../book/book';
import { Draft } from '../../book/draft';
import { loadBooks } from '../../store/book-loading';
import { addIdempotencyRecord } from '../../store/idempotency';
import { newId } from '../../store/ids';
import { grantAccounts, revokeKeysOfFormerUsers } from '../../store/keys';
import type { Sql } from '../../store/sql';
import type { Caller, Scope } from '../../values/access';
import type { Instant } from '../../values/calendar';
import { judgeName, notFound } from '../../values/input';
import { type Refusal, refusal } from '../../values/refusal';
import type { Core } from '../core';
import { requireScope } from '../errors';
import { currentAccounts } from '../time/current-accounts';
import { AccountsParked, inCurrentTransaction, PARKED } from '../time/catching-up';
import { type AccountTransaction, type Concluded, emptyState, stateOf } from '../transactions/account-transaction';
import { checkMaxCharge, conclude } from '../transactions/concluding';
import type { Action, Answer, RequestOptions } from './action';
import { type Fingerprint, fingerprintOf, recall } from './idempotency';
import { locate, type Location } from './locating';

interface Request<Input, Result> extends Location {
  readonly caller: Caller;
  readonly action: Action<Input, Result>;
  readonly input: Input;
  readonly options: RequestOptions;
  readonly now: Instant;
}

/** The one road for every business request. A refusal is a value; only a fault or a missing scope is thrown. */
export async function perform<Input, Result>(
  core: Core,
  caller: Caller,
  action: Action<Input, Result>,
  input: Input,
  options: RequestOptions = {},
): Promise<Answer<Result>> {
  requireScopesOf(caller, action, input, options);
  const key = options.idempotencyKey;
  const badKey = key == null ? null : judgeName(key);
  if (badKey) return refused([refusal(badKey, 'options.idempotencyKey')]);
  const fingerprint = key == null || options.dryRun ? null : fingerprintOf(caller, key, action.name, input);

  const now = await core.clock.now();
  const location = await locate(core, caller, action.about(input), now);
  // The first request may itself have put its subject out of sight: a change cancelled, a line handed over.
  if (Array.isArray(location))
    return (fingerprint && (await recall<Result>(core.database, fingerprint))) ?? refused(location);

  const request = { caller, action, input, options, now, ...location };
  try {
    if (options.dryRun) return await quote(core, request);
    const scope = { accountIds: location.accountIds, together: location.accountIds.length > 1, now, actor: caller };
    return await inCurrentTransaction(core, scope, (transaction) => carryOut(core, transaction, request, fingerprint));
  } catch (error) {
    if (error instanceof AccountsParked) return refused([refusal(PARKED)]);
    throw error;
  }
}

/** The scopes that the request itself tells of. Any that depend on the account are checked once it is loaded. */
export function requireScopesOf<Input, Result>(
  caller: Caller,
  action: Action<Input, Result>,
  input: Input,
  options: RequestOptions,
): void {
  if (caller.lineId !== null && action.byLineUser) return;
  checkScopes(caller, typeof action.needs === 'string' ? [action.needs] : action.needs(input), options);
}

async function carryOut<Input, Result>(
  core: Core,
  transaction: AccountTransaction,
  request: Request<Input, Result>,
  fingerprint: Fingerprint | null,
): Promise<Answer<Result>> {
  const { db } = transaction;
  const known = fingerprint && (await recall<Result>(db, fingerprint));
  if (known) return known;
  const { operator, caller, accountIds } = request;
  if (operator) transaction.start(emptyState(operator, request.now));
  else await transaction.load();

  const { answer, concluded } = await decide(request, transaction.allDrafts, db);
  if (!answer.accepted) {
    // With no account to lock, a twin of this request may have been stored since, and be the very reason for the refusal.
    return (fingerprint && accountIds.length === 0 && (await recall<Result>(db, fingerprint))) || answer;
  }
  await transaction.write(concluded);
  // Accounts that are changed together share one book.
  const ownerships = transaction.allDrafts[0]?.book.ownerships.changes().added ?? [];
  const handovers = ownerships.filter(({ formerAccountId }) => formerAccountId !== null);
  await revokeKeysOfFormerUsers(db, handovers, core.wallTime());
  const opened = operator ? transaction.allDrafts.map(({ accountId }) => accountId) : [];
  // Whoever reaches listed accounts also reaches those that it opens.
  if (caller.listedOnly) await grantAccounts(db, caller.id, opened);
  if (fingerprint)
    await addIdempotencyRecord(db, { ...fingerprint, answer: answer.accepted, createdAt: core.wallTime() });
  await transaction.commit();
  return answer;
}

/** The same decision on a consistent snapshot, with no lock and no write. */
async function quote<Input, Result>(core: Core, request: Request<Input, Result>): Promise<Answer<Result>> {
  const { operator, accountIds, now } = request;
  const draft = Draft.on(operator ? emptyState(operator, now) : await snapshotOf(core, accountIds, now), {
    dryRun: true,
    newId,
  });
  return (await decide(request, [draft, ...accountIds.slice(1).map((accountId) => draft.as(accountId))], core.database))
    .answer;
}

async function snapshotOf(core: Core, accountIds: readonly string[], now: Instant): Promise<AccountState> {
  const accounts = await currentAccounts(core, accountIds, now);
  const own = accounts.get(accountIds[0] ?? '')?.state;
  if (!own || [...accounts.values()].some(({ stamp }) => stamp.dueAt <= now)) throw new AccountsParked(accountIds);
  if (accountIds.length === 1) return own;
  const books = await core.database.snapshot((db) => loadBooks(db, accountIds));
  return stateOf(core.catalog, mergeBooks([...books.values()].map(({ book }) => book)), own.accountId, own.now);
}

async function decide<Input, Result>(
  request: Request<Input, Result>,
  drafts: readonly Draft[],
  db: Sql,
): Promise<{ answer: Answer<Result>; concluded: Concluded[] }> {
  const { caller, action, input, options, subjectId } = request;
  const [draft] = drafts;
  if (!draft) throw new Error('A request needs an account.');
  if (caller.lineId !== null && !(draft.owns(caller.lineId) && action.byLineUser?.(draft, caller.lineId, input))) {
    return { answer: refused([refusal(notFound('line'), action.about(input)[0].field)]), concluded: [] };
  }
  checkScopes(caller, action.alsoNeeds?.(draft, input) ?? [], options);
  const result = await action.decide(draft, input, { caller, db, subjectId });
  const concluded = draft.refused ? [] : await conclude(db, drafts);
  if (options.maxCharge) checkMaxCharge(draft, options.maxCharge);
  if (draft.refused) return { answer: refused(draft.refusals), concluded };
  return {
    answer: { refusals: [], accepted: { outcome: draft.outcome, subjectId, result, dryRun: draft.dryRun } },
    concluded,
  };
}

/** An account's administrator may ask what a sale would cost, though not make one. */
function checkScopes(caller: Caller, scopes: readonly Scope[], { dryRun }: RequestOptions): void {
  for (const scope of scopes) {
    if (!(scope === 'SELL' && dryRun && caller.role === 'ACCOUNT_ADMIN')) requireScope(caller, scope);
  }
}

function refused(refusals: readonly Refusal[]): Answer<never> {
  return { refusals, accepted: null };
}
