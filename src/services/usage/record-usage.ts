import type { AccountState } from '../../book/account-state';
import type { Draft } from '../../book/draft';
import { lineWithNumber } from '../../book/lines';
import { type Operator, operatorOf } from '../../book/operator';
import type { RatedUsage, ReportedUsage, Tally, Usage } from '../../book/usage-rows';
import {
  ID_REUSED,
  isSameRecord,
  judgeRecord,
  MOST_RECORDS,
  stampRecord,
  UNKNOWN_NUMBER,
  type UsageRequest,
} from '../../rules/rating/intake';
import { rateAmong, rateOnward, tallyFor } from '../../rules/rating/postpaid';
import { rateAllPrepaid, type RatedBatch } from '../../rules/rating/prepaid';
import { tallyId } from '../../rules/rating/tally';
import type { Sql } from '../../store/sql';
import { inSlices } from '../../store/turns';
import { addUsage, saveRerated, usageWithIds } from '../../store/usage';
import type { Caller } from '../../values/access';
import type { Instant } from '../../values/calendar';
import { chunksOf, groupBy } from '../../values/grouping';
import { type Refusal, refusal } from '../../values/refusal';
import { forEach, mapEach, runThrough } from '../../values/work';
import type { Core } from '../core';
import { badInput, requireScope } from '../errors';
import { AccountsParked, inCurrentTransaction, PARKED } from '../time/catching-up';
import type { AccountTransaction } from '../transactions/account-transaction';
import { conclude } from '../transactions/concluding';
import { isPrepaid, recordsThatDrew, refreshTallies } from '../transactions/rerating';
import { groupAmong, route, type Routed, sharersOfVatNumbers } from './routing';

/** Enough to share the cost of a transaction, and few enough not to keep many accounts waiting. */
const ACCOUNTS_PER_TRANSACTION = 250;

export interface UsageReceipt {
  readonly accepted: number;
  readonly duplicates: number;
  readonly rejected: readonly { readonly index: number; readonly refusal: Refusal }[];
}

type Verdict = 'ACCEPTED' | 'DUPLICATE' | Refusal;

interface Intake {
  readonly core: Core;
  readonly caller: Caller;
  readonly operator: Operator;
  readonly now: Instant;
  readonly sharers: ReadonlyMap<string | null, readonly AccountState[]>;
}

/** Good records are taken even where others are rejected. With `operatorCode`, only that operator's numbers are known. */
export async function recordUsage(
  core: Core,
  caller: Caller,
  records: readonly UsageRequest[],
  operatorCode?: string,
): Promise<UsageReceipt> {
  requireScope(caller, 'RECORD_USAGE');
  if (records.length > MOST_RECORDS) {
    throw badInput(
      `A call takes ${MOST_RECORDS} usage records at most, and this has ${records.length}.`,
      `Jedan poziv prima najviše ${MOST_RECORDS} zapisa, a ovaj ih ima ${records.length}.`,
    );
  }
  const now = await core.clock.now();
  const verdicts: Verdict[] = await inSlices(mapEach(records, (record) => judgeRecord(record, now) ?? UNKNOWN_NUMBER));
  const entries = records
    .map((record, index) => ({ index, record }))
    .filter(({ index }) => verdicts[index] === UNKNOWN_NUMBER);
  const operators = new Map([...core.catalog].filter(([code]) => code === (operatorCode ?? code)));

  for (const [code, routed] of groupBy(
    await route(core, caller, operators, entries, now),
    ({ holder }) => holder.operatorCode,
  )) {
    const intake = {
      core,
      caller,
      now,
      operator: operatorOf(operators, code),
      sharers: await sharersOfVatNumbers(core, code, routed, now),
    };
    for (const accounts of chunksOf([...groupBy(routed, ({ holder }) => holder.accountId)], ACCOUNTS_PER_TRANSACTION)) {
      for (const [index, verdict] of await takeIn(intake, new Map(accounts))) verdicts[index] = verdict;
    }
  }
  return {
    accepted: verdicts.filter((verdict) => verdict === 'ACCEPTED').length,
    duplicates: verdicts.filter((verdict) => verdict === 'DUPLICATE').length,
    rejected: verdicts.flatMap((verdict, index) => (typeof verdict === 'string' ? [] : { index, refusal: verdict })),
  };
}

async function takeIn(intake: Intake, byAccount: ReadonlyMap<string, readonly Routed[]>): Promise<[number, Verdict][]> {
  const { core, caller, operator, now } = intake;
  const since = (accountId: string): string | undefined => {
    const earliest = byAccount.get(accountId)?.reduce((first, { record }) => Math.min(first, record.startedAt), now);
    return earliest === undefined ? undefined : operator.calendar.periodOf(Math.max(0, earliest));
  };
  const routed = [...byAccount.values()].flat().sort((one, other) => one.index - other.index);
  try {
    return routed.length === 0
      ? []
      : await inCurrentTransaction(
          core,
          { accountIds: [...byAccount.keys()], now, actor: caller, since },
          (transaction) => rateAndStore(intake, transaction, routed),
        );
  } catch (error) {
    if (!(error instanceof AccountsParked)) throw error;
    // The parked account may be one that only shares a line with these. Then there is no telling whose records to keep.
    const isHeld = (accountId: string): boolean =>
      error.accountIds.includes(accountId) || !error.accountIds.some((id) => byAccount.has(id));
    const held = routed
      .filter(({ holder }) => isHeld(holder.accountId))
      .map(({ index }): [number, Verdict] => [index, refusal(PARKED)]);
    return [...held, ...(await takeIn(intake, new Map([...byAccount].filter(([accountId]) => !isHeld(accountId)))))];
  }
}

async function rateAndStore(
  intake: Intake,
  transaction: AccountTransaction,
  routed: readonly Routed[],
): Promise<[number, Verdict][]> {
  const { operator } = intake;
  await transaction.load();
  const externalIds = routed.map(({ record }) => record.externalId);
  // The database looks for the ids while the records are stamped.
  const [stored, stamped] = await Promise.all([
    usageWithIds(transaction.db, operator.code, externalIds),
    stamp(intake, transaction, routed),
  ]);
  const known = new Map<string, ReportedUsage>(stored.map((usage) => [usage.externalId, usage]));
  const fresh: Usage[] = [];
  const verdicts: [number, Verdict][] = [];
  const judge = (usage: Usage | Refusal): Verdict => {
    if ('code' in usage) return usage;
    const earlier = known.get(usage.externalId);
    if (earlier) return isSameRecord(earlier, usage, operator.country) ? 'DUPLICATE' : ID_REUSED;
    known.set(usage.externalId, usage);
    fresh.push(usage);
    return 'ACCEPTED';
  };
  await inSlices(
    runThrough(routed, ({ index }) => verdicts.push([index, judge(stamped.get(index) ?? UNKNOWN_NUMBER)])),
  );
  if (fresh.length === 0) return verdicts;

  const batches: RatedBatch[] = [];
  for (const [accountId, records] of groupBy(fresh, (usage) => usage.accountId))
    batches.push(await rate(transaction.db, transaction.draftOf(accountId), records));
  await addUsage(
    transaction.db,
    batches.flatMap(({ rated }) => rated),
  );
  await transaction.write(await conclude(transaction.db, transaction.allDrafts));
  await transaction.commit();

  const refused = new Map(batches.flatMap((batch) => [...batch.refused]));
  return verdicts.map(([index, verdict], place) => {
    const why = typeof verdict === 'string' ? refused.get(routed[place]?.record.externalId ?? '') : undefined;
    return [index, why ?? verdict];
  });
}

/** By their places in the batch. It goes account by account, as a book that was just read is quicker to read again. */
async function stamp(
  { sharers }: Intake,
  transaction: AccountTransaction,
  routed: readonly Routed[],
): Promise<Map<number, Usage | Refusal>> {
  const stamped = new Map<number, Usage | Refusal>();
  for (const [accountId, own] of groupBy(routed, ({ holder }) => holder.accountId)) {
    const draft = transaction.draftOf(accountId);
    const groupOf = groupAmong([draft, ...(sharers.get(own[0]?.holder.vatNumber ?? null) ?? [])]);
    await inSlices(
      forEach(own, ({ index, record, holder: { phoneNumber } }) => {
        const lineId = lineWithNumber(draft, phoneNumber, record.startedAt);
        stamped.set(index, lineId ? stampRecord(draft, lineId, phoneNumber, record, groupOf) : UNKNOWN_NUMBER);
      }),
    );
  }
  return stamped;
}

async function rate(db: Sql, draft: Draft, records: readonly Usage[]): Promise<RatedBatch> {
  const groups = groupBy(records, (usage) =>
    isPrepaid(draft, usage) ? null : tallyId(usage.contractId, usage.period),
  );
  const { rated, refused } = await inSlices(rateAllPrepaid(draft, groups.get(null) ?? []));
  for (const [key, group] of groups) {
    const [first] = group;
    if (key === null || !first) continue;
    await refreshTallies(db, draft, [tallyFor(draft, first.contractId, first.period)]);
    const tally = tallyFor(draft, first.contractId, first.period);
    rated.push(
      ...((await inSlices(rateOnward(draft, tally, group))) ?? (await rateOutOfOrder(db, draft, tally, group))),
    );
  }
  return { rated, refused };
}

async function rateOutOfOrder(db: Sql, draft: Draft, tally: Tally, records: readonly Usage[]): Promise<RatedUsage[]> {
  const drew = await recordsThatDrew(db, draft, tally);
  const rated = await inSlices(rateAmong(draft, tally, drew, records));
  await saveRerated(db, drew, rated);
  const freshIds = new Set(records.map(({ externalId }) => externalId));
  return rated.filter(({ externalId }) => freshIds.has(externalId));
}
