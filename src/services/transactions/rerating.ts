import type { AccountState } from '../../book/account-state';
import { tariffOn } from '../../book/contracts';
import { Draft } from '../../book/draft';
import type { RatedUsage, Tally, Usage } from '../../book/usage-rows';
import { dearerUsage } from '../../rules/invoicing/usage-charges';
import { isStale, rateAfresh, resizeInPlace } from '../../rules/rating/postpaid';
import { tallyOf } from '../../rules/rating/tally';
import { usageListing } from '../../store/listings';
import { allPagesOf, allRowsOf, type Listing } from '../../store/paging';
import type { Sql } from '../../store/sql';
import { giveWay, inSlices } from '../../store/turns';
import { saveRerated } from '../../store/usage';
import { mapEach } from '../../values/work';

/** Rates again each period whose allowances or prices are no longer those that it was rated under. */
export async function refreshTallies(db: Sql, draft: Draft, tallies: readonly Tally[]): Promise<void> {
  for (const tally of tallies) {
    await giveWay();
    if (isStale(draft, tally) && !resizeInPlace(draft, tally)) await rateAgain(db, draft, tally);
  }
}

/** Rates a period from its start, `without` the records that have these ids. */
export async function rateAgain(db: Sql, draft: Draft, tally: Tally, without?: ReadonlySet<string>): Promise<void> {
  const { rate, finish } = rateAfresh(draft, tally);
  for await (const page of allPagesOf(db, listingOf(draft, tally))) {
    const stored = page.filter((usage) => !isPrepaid(draft, usage) && !without?.has(usage.externalId));
    const rated = await inSlices(mapEach(stored, (usage) => rate(usage)));
    if (!draft.dryRun) await saveRerated(db, stored, rated);
  }
  finish();
}

/** BILL-15: rates this period's usage under what a request leaves of the allowances, and quotes what that adds. */
export async function repriceUsage(db: Sql, draft: Draft, contractIds: readonly string[]): Promise<void> {
  for (const contractId of contractIds) {
    const tally = tallyOf(draft, contractId, draft.period);
    if (tally) await giveWay();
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
  return (await allRowsOf(db, listingOf(state, tally, true))).filter((usage) => !isPrepaid(state, usage));
}

/** A contract may have been prepaid for part of a period. Those records were paid from the balance, and are no tally's. */
export function isPrepaid(state: AccountState, usage: Usage): boolean {
  return tariffOn(state, usage.tariffCode, state.calendar.dayOf(usage.startedAt)).lineKind === 'PREPAID';
}

function listingOf(
  { calendar }: AccountState,
  { accountId, contractId, period }: Tally,
  covered = false,
): Listing<RatedUsage> {
  const [from, until] = [calendar.startOfPeriod(period), calendar.endOfPeriod(period)];
  return usageListing(accountId, { of: { contractId }, from, until, covered });
}
