import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../book/draft';
import { contractsToReview, type PortfolioEntry, portfolioEntryOf } from '../rules/insights/portfolio';
import { Period } from '../values/calendar';
import { forEach } from '../values/work';
import { sql, type Sql } from './sql';
import { portfolioTable } from './tables/insights';
import { inSlices } from './turns';

/**
 * Brings the portfolio in line with what a draft decided, in its transaction. An entry is filed under its account, so
 * each side of a transfer writes its own, under its own lock. A new account has no `periodBefore`.
 */
export async function updatePortfolio(db: Sql, draft: Draft, periodBefore: Period | undefined): Promise<void> {
  const contractIds = contractsToReview(draft, periodBefore !== draft.account.openPeriod);
  if (contractIds.length === 0) return;
  const ofAccount = sql`account_id = ${draft.accountId}`;
  const rows = !periodBefore
    ? []
    : await portfolioTable.select(db, sql`WHERE ${ofAccount} AND contract_id IN ${contractIds}`);
  const stored = new Map(rows.map((row) => [row.contractId, row]));
  const changed: PortfolioEntry[] = [];
  const gone: string[] = [];
  const review = (contractId: string): void => {
    const entry = portfolioEntryOf(draft, contractId);
    if (entry && !isDeepStrictEqual(entry, stored.get(contractId))) changed.push(entry);
    if (!entry && stored.has(contractId)) gone.push(contractId);
  };
  await inSlices(forEach(contractIds, review));
  if (gone.length > 0) await portfolioTable.delete(db, sql`${ofAccount} AND contract_id IN ${gone}`);
  await portfolioTable.replace(db, changed);
}
