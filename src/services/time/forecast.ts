import { AccountState } from '../../book/account-state';
import { Draft } from '../../book/draft';
import type { Effect } from '../../book/outcome';
import { type ForecastMonth, type InvoicedMonth, compareMonths, gatherAlike } from '../../rules/insights/forecast';
import { newId } from '../../store/ids';
import type { Sql } from '../../store/sql';
import { addPeriods, periodsThrough } from '../../values/calendar';
import type { Pace } from '../pace';
import { decideDueWork } from '../transactions/concluding';

/** Where a forecast reads what a book does not hold, and the pace of the request that it is for. */
export interface Means {
  readonly db: Sql;
  readonly pace: Pace;
}

export interface ClosedMonth extends InvoicedMonth {
  /** The account as the next period begins. */
  readonly next: AccountState;
}

/** BILL-22: the real closing, month after month, on drafts that nobody stores. */
export async function* closingsOf(means: Means, from: AccountState, months: number): AsyncGenerator<ClosedMonth> {
  let state = from;
  for (const period of periodsThrough(from.period, addPeriods(from.period, months - 1))) {
    let items: InvoicedMonth['items'] = new Map();
    while (state.hasAccount && state.account.openPeriod <= period) {
      // A parked account may have earlier periods open.
      const isWanted = state.account.openPeriod === period;
      const closed = await closeOnce(means, state);
      if (isWanted) items = closed.items;
      state = closed.next;
    }
    yield { period, items, next: state };
    await means.pace.giveWay();
  }
}

/** In a function of its own, so that the draft with all its invoices is let go before the next one is made. */
async function closeOnce(
  { db, pace }: Means,
  { book, accountId, operator, account }: AccountState,
): Promise<Omit<ClosedMonth, 'period'>> {
  const draft = Draft.on(new AccountState(book, accountId, operator, account.dueAt), { dryRun: true, newId });
  await decideDueWork(db, draft, pace);
  const items = await pace.run(gatherAlike(draft.journal.invoiceItems));
  return { items, next: new AccountState(draft.result, accountId, operator, draft.now) };
}

/** An account's invoices from this period on, without a request and with it. */
export async function forecastOf(
  means: Means,
  { before, after }: Effect,
  months: number,
  onClosed?: (month: ClosedMonth) => void,
): Promise<ForecastMonth[]> {
  const without = closingsOf(means, before, months);
  const forecast: ForecastMonth[] = [];
  for await (const month of closingsOf(means, after, months)) {
    const other = await without.next();
    forecast.push(compareMonths(other.done ? new Map() : other.value.items, month));
    onClosed?.(month);
  }
  return forecast;
}
