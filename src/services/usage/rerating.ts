import type { AccountState } from '../../rules/book/account-state';
import { tariffOn } from '../../rules/book/contracts';
import type { Draft } from '../../rules/book/draft';
import type { RatedUsage, Tally, Usage } from '../../rules/book/usage-rows';
import { isStale, rateAfresh } from '../../rules/rating/postpaid';
import { usageListing } from '../../store/listings';
import { allPagesOf } from '../../store/paging';
import { sql, type Sql, type Statement } from '../../store/sql';
import { usageTable } from '../../store/tables/usage';

/** Rates again each period whose allowances or prices are no longer those that it was rated under. */
export async function refreshTallies(db: Sql, draft: Draft, tallies: readonly Tally[]): Promise<void> {
  for (const tally of tallies.filter((each) => isStale(draft, each))) {
    const { rate, finish } = rateAfresh(draft, tally);
    for await (const stored of recordsOf(db, draft, tally)) await storeChanged(db, stored, stored.map(rate));
    finish();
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
