import type { Operator } from '../../book/operator';
import type { BankReversal } from '../../rules/receipts/bank-reversal';
import { judgeReceipt, type ReceiptRequest, type ReceiptStatus } from '../../rules/receipts/receipt';
import { addReceipts } from '../../store/receipts';
import type { Caller } from '../../values/access';
import type { Instant } from '../../values/calendar';
import { type Refusal, refusal } from '../../values/refusal';
import { takeBankReversal } from '../actions/receipts';
import { perform } from '../changes/perform';
import type { Core } from '../core';
import { type Arrival, matchAll, newAmong, payAll, sift, type Taken } from '../receipts/taking';
import { AccountsParked, inCurrentTransaction, PARKED } from '../time/catching-up';
import { conclude } from '../transactions/concluding';

/** Enough to share the cost of a transaction, and few enough not to keep many accounts waiting. */
export const RECEIPTS_PER_BATCH = 250;

export type Verdict = ReceiptStatus | 'DUPLICATE' | readonly Refusal[];

export interface ReceiptImport {
  readonly core: Core;
  /** It reaches the whole operator. */
  readonly caller: Caller;
  readonly operator: Operator;
  readonly dryRun: boolean;
}

interface Entry extends Arrival {
  readonly index: number;
}

/** A batch in one transaction, by the rules of `receivePayment`. What came before takes no lock. */
export async function importReceipts(job: ReceiptImport, requests: readonly ReceiptRequest[]): Promise<Verdict[]> {
  const { core, caller, operator, dryRun } = job;
  const now = await core.clock.now();
  const today = operator.calendar.dayOf(now);
  const faults = requests.map((request) => judgeReceipt(request, today));
  const sound = requests.flatMap((request, index) => (faults[index]?.length ? [] : { request, index }));
  const entries = await matchAll(core.database, operator, sound);
  const foreseen = await sift({ db: core.database, operatorCode: operator.code, author: caller }, entries);
  const verdicts =
    dryRun || newAmong(foreseen).length === 0 ? verdictsOf(entries, foreseen) : await store(job, entries, now);
  return faults.map((refusals, index) => verdicts.get(index) ?? refusals);
}

export async function importReversal(job: ReceiptImport, reversal: BankReversal): Promise<Verdict> {
  const { core, caller, operator, dryRun } = job;
  const faults = judgeReceipt(reversal, operator.calendar.dayOf(await core.clock.now()));
  if (faults.length > 0) return faults;
  const input = { ...reversal, operatorCode: operator.code };
  const { accepted, refusals } = await perform(core, caller, takeBankReversal, input, { dryRun });
  return accepted?.result === 'MOVED' ? importReversal(job, reversal) : (accepted?.result ?? refusals);
}

async function store(job: ReceiptImport, entries: readonly Entry[], now: Instant): Promise<Map<number, Verdict>> {
  const { core, caller, operator } = job;
  const accountIds = [...new Set(entries.flatMap((entry) => accountOf(entry) ?? []))];
  try {
    return await inCurrentTransaction(core, { accountIds, now, actor: caller }, async (transaction) => {
      const { db } = transaction;
      await transaction.load();
      const taken = await sift({ db, operatorCode: operator.code, author: caller }, entries);
      await addReceipts(db, await payAll(db, newAmong(taken), (accountId) => transaction.draftOf(accountId)));
      await transaction.write(await conclude(db, transaction.allDrafts));
      await transaction.commit();
      return verdictsOf(entries, taken);
    });
  } catch (error) {
    if (!(error instanceof AccountsParked)) throw error;
    const parked = entries.filter((entry) => error.accountIds.includes(accountOf(entry) ?? ''));
    // The parked account may be one that only shares a line with these.
    const held = parked.length > 0 ? parked : entries.filter(accountOf);
    const others = await store(
      job,
      entries.filter((entry) => !held.includes(entry)),
      now,
    );
    return new Map([...others, ...held.map(({ index }): [number, Verdict] => [index, [refusal(PARKED)]])]);
  }
}

function accountOf({ match }: Arrival): string | null {
  return typeof match === 'string' ? null : match.accountId;
}

function verdictsOf(entries: readonly Entry[], taken: readonly Taken[]): Map<number, Verdict> {
  const verdictOf = (each: Taken): Verdict =>
    'code' in each ? [each] : each.isNew ? each.receipt.status : 'DUPLICATE';
  return new Map(taken.map((each, place) => [entries[place]?.index ?? -1, verdictOf(each)]));
}
