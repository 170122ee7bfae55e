import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../book/draft';
import { contractsToReview, type PortfolioEntry, portfolioEntryOf } from '../../rules/insights/portfolio';
import type { AccountStamp } from '../../store/account-stamps';
import { sql, type Sql } from '../../store/sql';
import { portfolioTable } from '../../store/tables/insights';

/**
 * Brings the portfolio in line with what drafts decided, in their transaction. An entry is filed under its account,
 * so each side of a transfer writes its own, under its own lock. `heads` are the accounts as they were locked.
 */
export async function updatePortfolio(
  db: Sql,
  drafts: readonly Draft[],
  stamps: readonly AccountStamp[],
): Promise<void> {
  const openPeriods = new Map(stamps.map(({ id, openPeriod }) => [id, openPeriod]));
  for (const draft of drafts) {
    const isNew = !openPeriods.has(draft.accountId);
    const contractIds = contractsToReview(draft, openPeriods.get(draft.accountId) !== draft.account.openPeriod);
    if (contractIds.length > 0) await review(db, draft, contractIds, isNew);
  }
}

async function review(db: Sql, draft: Draft, contractIds: readonly string[], isNew: boolean): Promise<void> {
  const ofAccount = sql`account_id = ${draft.accountId}`;
  const rows = isNew ? [] : await portfolioTable.select(db, sql`WHERE ${ofAccount} AND contract_id IN ${contractIds}`);
  const stored = new Map(rows.map((row) => [row.contractId, row]));
  const changed: PortfolioEntry[] = [];
  const gone: string[] = [];
  for (const contractId of contractIds) {
    const entry = portfolioEntryOf(draft, contractId);
    if (entry && !isDeepStrictEqual(entry, stored.get(contractId))) changed.push(entry);
    if (!entry && stored.has(contractId)) gone.push(contractId);
  }
  if (gone.length > 0) await portfolioTable.delete(db, sql`${ofAccount} AND contract_id IN ${gone}`);
  await portfolioTable.replace(db, changed);
}
