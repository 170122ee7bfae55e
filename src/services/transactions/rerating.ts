import type { AccountState } from '../../book/account-state';
import { tariffOn } from '../../book/contracts';
import { Draft } from '../../book/draft';
import type { RatedUsage, Tally, Usage } from '../../book/usage-rows';
import { dearerUsage } from '../../rules/invoicing/usage-charges';
import { isStale, rateAfresh, resizeInPlace } from '../../rules/rating/postpaid';
import { tallyOf } from '../../rules/rating/tally';
import { usageListing } from '../../store/listings';
import { allPagesOf } from '../../store/paging';
import { sql, type Sql, type Statement } from '../../store/sql';
import { usageTable } from '../../store/tables/usage';

/** Rates again each period whose allowances or prices are no longer those that it was rated under. */
export async function refreshTallies(db: Sql, draft: Draft, tallies: readonly Tally[]): Promise<void> {
  for (const tally of tallies) {
    if (!isStale(draft, tally) || resizeInPlace(draft, tally)) continue;
    const { rate, finish } = rateAfresh(draft, tally);
    for await (const stored of recordsOf(db, draft, tally)) {
      const rated = stored.map(rate);
      if (!draft.dryRun) await storeChanged(db, stored, rated);
    }
    finish();
  }
}

/** BILL-15: rates this period's usage under what a request leaves of the allowances, and quotes what that adds. */
export async function repriceUsage(db: Sql, draft: Draft, contractIds: readonly string[]): Promise<void> {
  for (const contractId of contractIds) {
    const tally = tallyOf(draft, contractId, draft.period);
    if (!tally || !isStale(draft, tally)) continue;
    // What a new catalog adds is not the request's doing.
    const without = Draft.quoteOn(draft.before);
    await refreshTallies(db, without, [tally]);
    await refreshTallies(db, draft, [tally]);
    const { items } = tallyOf(without, contractId, draft.period) ?? tally;
    for (const charge of dearerUsage(draft, contractId, items)) draft.quote(charge);
  }
}

export async function recordsThatDrew(db: Sql, state: AccountState, tally: Tally): Promise<RatedUsage[]> {
  const records: RatedUsage[] = [];
  for await (const page of recordsOf(db, state, tally, sql`covered > 0`)) records.push(...page);
  return records;
}

/** Writes those of the stored records that `rated` has with another result. */
export function storeChanged(db: Sql, stored: readonly RatedUsage[], rated: readonly RatedUsage[]): Promise<void> {
  const before = new Map(stored.map((usage) => [usage.externalId, usage]));
  const differs = (usage: RatedUsage, old?: RatedUsage): boolean =>
    !!old && (old.covered !== usage.covered || old.usageClass !== usage.usageClass || !old.cost.equals(usage.cost));
  return usageTable.replace(
    db,
    rated.filter((usage) => differs(usage, before.get(usage.externalId))),
  );
}

export function isPrepaid(state: AccountState, usage: Usage): boolean {
  return tariffOn(state, usage.tariffCode, state.calendar.dayOf(usage.startedAt)).lineKind === 'PREPAID';
}

/** A contract may have been prepaid for part of the period. Those records were paid from the balance, and are no tally's. */
async function* recordsOf(
  db: Sql,
  state: AccountState,
  { accountId, contractId, period }: Tally,
  only?: Statement,
): AsyncGenerator<RatedUsage[]> {
  const filter = {
    of: { contractId },
    from: state.calendar.startOfPeriod(period),
    until: state.calendar.endOfPeriod(period),
  };
  for await (const page of allPagesOf(db, usageListing(accountId, filter, only)))
    yield page.filter((usage) => !isPrepaid(state, usage));
}
