import { IsNull, LessThanOrEqual, MoreThan } from 'typeorm';
import type { Catalog } from '../book/operator';
import type { PortfolioEntry } from '../rules/insights/portfolio';
import type { Caller } from '../values/access';
import { addDays, type Instant } from '../values/calendar';
import { groupBy } from '../values/grouping';
import { snakeCase } from '../values/snake-case';
import { typeOfId } from './ids';
import type { Listing } from './paging';
import { inReachOf } from './reach';
import { allOf, joinSql, sql, verbatim, type Sql, type Statement } from './sql';
import { accountTable } from './tables/accounts';
import { portfolioTable } from './tables/insights';

export interface PortfolioFilter {
  readonly accountId?: string | null;
  readonly hopOpenWithinDays?: number | null;
  readonly commitmentEndsWithinDays?: number | null;
  readonly budgetLapsesWithinDays?: number | null;
  readonly atCap?: boolean | null;
}

const ORDERS = {
  HOP_OPENING: 'hopOpensOn',
  COMMITMENT_END: 'commitmentLastDay',
  BUDGET_LAPSE: 'budgetLastDay',
  FREE_SEATS: 'freeSeats',
} as const;
export type PortfolioOrder = keyof typeof ORDERS;

export function portfolioListing(
  caller: Caller,
  filter: PortfolioFilter,
  order: PortfolioOrder,
  { catalog, now }: { catalog: Catalog; now: Instant },
): Listing<PortfolioEntry> {
  // Operators in different time zones may be on different days.
  const byToday = [...groupBy(catalog.values(), ({ calendar }) => calendar.dayOf(now))];
  const within = (field: keyof PortfolioEntry, days: number | null | undefined): Statement | null => {
    if (days == null) return null;
    const bounds = byToday.map(([today, operators]) =>
      allOf(
        sql`${verbatim(snakeCase(field))} <= ${addDays(today, days)}`,
        byToday.length > 1 && sql`account.operator_code IN ${operators.map(({ code }) => code)}`,
      ),
    );
    return joinSql(bounds, ' OR ');
  };
  return {
    table: portfolioTable,
    withAccount: true,
    where: [
      inReachOf(caller),
      filter.accountId != null && { accountId: typeOfId(filter.accountId) ? filter.accountId : '' },
      within('hopOpensOn', filter.hopOpenWithinDays),
      within('commitmentLastDay', filter.commitmentEndsWithinDays),
      within('budgetLastDay', filter.budgetLapsesWithinDays),
      filter.atCap != null && { freeSeats: filter.atCap ? 0 : MoreThan(0) },
    ],
    order: [ORDERS[order], 'accountId', 'contractId'],
  };
}

/** Accounts in reach whose due work has yet to be done, the parked ones aside. */
export async function overdueInReach(db: Sql, caller: Caller, now: Instant, limit: number): Promise<string[]> {
  const overdue = accountTable.query(db, { dueAt: LessThanOrEqual(now), retryAt: IsNull() }, inReachOf(caller));
  return (await overdue.select('account.id').limit(limit).getMany()).map(({ id }) => id);
}
