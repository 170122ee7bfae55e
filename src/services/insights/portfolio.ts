import type { PortfolioEntry } from '../../rules/insights/portfolio';
import { type Page, type PageRequest } from '../../store/paging';
import { overdueInReach, type PortfolioFilter, portfolioListing, type PortfolioOrder } from '../../store/portfolio';
import { requireWithin } from '../errors';
import type { Reader } from '../reading/reader';
import { currentStamps } from '../time/current-accounts';

export const MOST_DAYS_AHEAD = 3660;
/** As a month turns, one request closes so many accounts at most. The monthly job is on its way to the rest. */
const MOST_CAUGHT_UP = 100;

export async function portfolioPage(
  reader: Reader,
  filter: PortfolioFilter,
  order: PortfolioOrder,
  request: PageRequest,
): Promise<Page<PortfolioEntry>> {
  for (const field of ['hopOpenWithinDays', 'commitmentEndsWithinDays', 'budgetLapsesWithinDays'] as const)
    requireWithin(field, filter[field] ?? 0, 0, MOST_DAYS_AHEAD);
  const { core, caller } = reader;
  const now = await reader.now();
  const overdue = await overdueInReach(core.database, caller, now, MOST_CAUGHT_UP);
  if (overdue.length > 0) await currentStamps(core, overdue, now);
  return reader.page(portfolioListing(caller, filter, order, { catalog: core.catalog, now }), request);
}
