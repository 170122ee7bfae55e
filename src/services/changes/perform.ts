import type { AccountState } from '../../book/account-state';
import { mergeBooks } from '../../book/book';
import { Draft } from '../../book/draft';
import { touchedBy } from '../../book/touched';
import { loadBooks, oldestPeriodOf } from '../../store/book-loading';
import { newId } from '../../store/ids';
import { grantAccounts, revokeKeysOfFormerUsers } from '../../store/keys';
import type { Sql } from '../../store/sql';
import { inSlices } from '../../store/turns';
import type { Caller } from '../../values/access';
import type { Instant, Period } from '../../values/calendar';
import { judgeName, notFound } from '../../values/input';
import { refusal } from '../../values/refusal';
import type { Core } from '../core';
import { type Fingerprint, fingerprintOf } from '../keys/fingerprint';
import { AccountsParked, inCurrentTransaction, PARKED } from '../time/catching-up';
import { currentAccounts } from '../time/current-accounts';
import {
  type AccountTransaction,
  type Concluded,
  stateOf,
  stateWithoutAccount,
} from '../transactions/account-transaction';
import { checkMaxCharge, conclude, draftsOn } from '../transactions/concluding';
import { type Action, type Answer, type Lookup, refused, type RequestOptions } from './action';
import { recall, remember } from './idempotency';
import { locate, type Location } from './locating';
import { requireScopes, requireScopesOf } from './scopes';

const LINES_OF_A_LIGHT_BOOK = 1000;

interface Request<Input, Result> extends Location, Lookup {
  readonly action: Action<Input, Result>;
  readonly input: Input;
  readonly options: RequestOptions;
  readonly now: Instant;
  readonly since: Period | undefined;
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
  const fingerprint =
    key == null || options.dryRun ? null : await inSlices(fingerprintOf(caller, key, action.name, input));

  const now = await core.clock.now();
  const lookup = { core, caller, dryRun: options.dryRun ?? false };
  const subjects = await action.about(input, lookup);
  const location = 'refusals' in subjects ? subjects : await locate(core, caller, subjects, now);
  // The first request may itself have put its subject out of sight: a change cancelled, a line handed over.
  if ('refusals' in location) return (fingerprint && (await recall<Result>(core.database, fingerprint))) ?? location;

  const since = await action.since?.(input, lookup);
  const request = { ...lookup, action, input, options, now, since, ...location };
  try {
    if (options.dryRun) return (await decide(request, await draftOnSnapshot(core, request), core.database)).answer;
    if (action.prepare) {
      const known = fingerprint && (await recall<Result>(core.database, fingerprint));
      if (known) return known;
      const draft = await draftOnSnapshot(core, request);
      request.action = { ...action, decide: await action.prepare(draft, input, { db: core.database, ...request }) };
    }
    const { accountIds, operator } = location;
    const scope = {
      accountIds,
      together: accountIds.length > (operator ? 0 : 1),
      now,
      actor: caller,
      since: () => since,
    };
    const locked = { ...request, core: { ...core, pace: core.pace.withoutQueue } };
    const answer = await inCurrentTransaction(core, scope, (transaction) =>
      carryOut(core, transaction, locked, fingerprint),
    );
    if (answer.accepted) await action.afterCommitting?.(core, location.subjectId);
    return answer;
  } catch (error) {
    if (error instanceof AccountsParked) return refused([refusal(PARKED)]);
    throw error;
  }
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
  await transaction.load();
  const draft = operator ? transaction.startWithoutAccount(operator) : transaction.draftOf(accountIds[0] ?? '');

  const { answer, concluded } = await decide(request, draft, db);
  if (!answer.accepted) {
    // With no account to lock, a twin of this request may have been stored since, and be the very reason for the refusal.
    return (fingerprint && accountIds.length === 0 && (await recall<Result>(db, fingerprint))) || answer;
  }
  await transaction.write(concluded);
  // Accounts that are changed together share one book.
  const ownerships = draft.book.ownerships.changes().added;
  const handovers = ownerships.filter(({ formerAccountId }) => formerAccountId !== null);
  await revokeKeysOfFormerUsers(db, handovers, core.wallTime());
  // Whoever reaches listed accounts also reaches those that it opens.
  if (caller.listedOnly && operator && draft.hasAccount) await grantAccounts(db, caller.id, [draft.accountId]);
  await request.action.afterWriting?.(draft, request.input, { db, caller });
  const accountId = draft.hasAccount ? draft.accountId : null;
  if (fingerprint) await remember(db, { ...fingerprint, accountId }, answer.accepted, core.wallTime());
  await transaction.commit();
  return answer;
}

/** For the same decision on a consistent snapshot, with no lock and no write. */
async function draftOnSnapshot<Input, Result>(core: Core, request: Request<Input, Result>): Promise<Draft> {
  const { operator, accountIds, now, since } = request;
  const known = accountIds.length > 0 ? await snapshotOf(core, accountIds, now, since) : null;
  const state = operator ? stateWithoutAccount(operator, known?.now ?? now, known?.book) : known;
  if (!state) throw new Error('A request needs an account or an operator.');
  return Draft.on(state, { dryRun: true, newId });
}

async function snapshotOf(
  core: Core,
  accountIds: readonly string[],
  now: Instant,
  since?: Period,
): Promise<AccountState> {
  const accounts = await currentAccounts(core, accountIds, now);
  const own = accounts.get(accountIds[0] ?? '')?.state;
  if (!own || [...accounts.values()].some(({ stamp }) => stamp.dueAt <= now)) throw new AccountsParked(accountIds);
  if (accountIds.length === 1 && !(since && since < own.account.openPeriod)) return own;
  // These are its own, shared with no other request.
  if ([...accounts.values()].some(({ state }) => state.book.lines.size > LINES_OF_A_LIGHT_BOOK))
    await core.pace.becomeHeavy();
  const stamps = [...accounts.values()].map(({ stamp }) => stamp);
  const books = await loadBooks(core.database, accountIds, oldestPeriodOf(stamps, since));
  const merged = await inSlices(mergeBooks([...books.values()].map(({ book }) => book)));
  return stateOf(core.catalog, merged, own.accountId, own.now);
}

async function decide<Input, Result>(
  request: Request<Input, Result>,
  draft: Draft,
  db: Sql,
): Promise<{ answer: Answer<Result>; concluded: Concluded[] }> {
  const { core, caller, dryRun, action, input, options, subjectId, subjectField, owners, since } = request;
  if (caller.lineId !== null && !(draft.owns(caller.lineId) && action.byLineUser?.(draft, caller.lineId, input))) {
    return { answer: refused([refusal(notFound('line'), subjectField)]), concluded: [] };
  }
  requireScopes(caller, action.alsoNeeds?.(draft, input) ?? [], draft.dryRun);
  const result = await action.decide(draft, input, { core, caller, dryRun, db, subjectId, owners, since });
  const drafts = draft.refused ? [] : draftsOn(draft, request.accountIds);
  const concluded = action.hasSteps
    ? await Promise.all(drafts.map(async (each) => ({ draft: each, touched: await inSlices(touchedBy(each)) })))
    : await conclude(db, drafts);
  if (options.maxCharge) checkMaxCharge(draft, options.maxCharge);
  if (draft.refused) return { answer: refused(draft.refusals), concluded };
  return {
    answer: { refusals: [], accepted: { outcome: draft.outcome, subjectId, result, dryRun: draft.dryRun } },
    concluded,
  };
}
