import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../book/draft';
import { contractsToReview, type PortfolioEntry, portfolioEntryOf } from '../rules/insights/portfolio';
import type { Period } from '../values/calendar';
import { groupBy } from '../values/grouping';
import { forEach } from '../values/work';
import { sql, type Sql } from './sql';
import { portfolioTable } from './tables/insights';
import { inSlices } from './turns';

/**
 * Brings the portfolio in line with what drafts decided, in their transaction. An entry is filed under its account, so
 * each side of a transfer writes its own, under its own lock. A new account is not among `periodsBefore`.
 */
export async function updatePortfolio(
  db: Sql,
  drafts: readonly Draft[],
  periodsBefore: ReadonlyMap<string, Period>,
): Promise<void> {
  const reviews = drafts
    .map((draft) => {
      const opensPeriod = periodsBefore.get(draft.accountId) !== draft.account.openPeriod;
      return { draft, contractIds: contractsToReview(draft, opensPeriod) };
    })
    .filter(({ contractIds }) => contractIds.length > 0);
  const accountIds = reviews.map(({ draft }) => draft.accountId).filter((id) => periodsBefore.has(id));
  const reviewed = sql`account_id IN ${accountIds} AND contract_id IN ${reviews.flatMap(({ contractIds }) => contractIds)}`;
  const rows = accountIds.length === 0 ? [] : await portfolioTable.select(db, sql`WHERE ${reviewed}`);
  const byAccount = groupBy(rows, ({ accountId }) => accountId);
  const changed: PortfolioEntry[] = [];
  for (const { draft, contractIds } of reviews) {
    const stored = new Map(byAccount.get(draft.accountId)?.map((row) => [row.contractId, row]));
    const gone: string[] = [];
    const review = (contractId: string): void => {
      const entry = portfolioEntryOf(draft, contractId);
      if (entry && !isDeepStrictEqual(entry, stored.get(contractId))) changed.push(entry);
      if (!entry && stored.has(contractId)) gone.push(contractId);
    };
    await inSlices(forEach(contractIds, review));
    if (gone.length > 0)
      await portfolioTable.delete(db, sql`account_id = ${draft.accountId} AND contract_id IN ${gone}`);
  }
  await portfolioTable.replace(db, changed);
}
