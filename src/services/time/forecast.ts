import { setImmediate as nextTurn } from 'node:timers/promises';
import { AccountState } from '../../book/account-state';
import { Draft } from '../../book/draft';
import type { Effect } from '../../book/outcome';
import { type ForecastMonth, type InvoicedMonth, compareMonths } from '../../rules/insights/forecast';
import { newId } from '../../store/ids';
import type { Sql } from '../../store/sql';
import { addPeriods, periodsThrough } from '../../values/calendar';
import { decideDueWork } from '../transactions/concluding';

export interface ClosedMonth extends InvoicedMonth {
  /** The account as the next period begins. */
  readonly next: AccountState;
}

/** BILL-22: the real closing, month after month, on drafts that nobody stores. */
export async function* closingsOf(db: Sql, from: AccountState, months: number): AsyncGenerator<ClosedMonth> {
  let state = from;
  for (const period of periodsThrough(from.period, addPeriods(from.period, months - 1))) {
    let items: InvoicedMonth['items'] = [];
    while (state.hasAccount && state.account.openPeriod <= period) {
      const { book, accountId, operator, account } = state;
      const draft = Draft.on(new AccountState(book, accountId, operator, account.dueAt), { dryRun: true, newId });
      await decideDueWork(db, draft);
      // A parked account may have earlier periods open.
      if (account.openPeriod === period) items = draft.journal.invoiceItems;
      state = new AccountState(draft.result, accountId, operator, draft.now);
    }
    yield { period, items, next: state };
    await nextTurn();
  }
}

/** An account's invoices from this period on, without a request and with it. */
export async function forecastOf(
  db: Sql,
  { before, after }: Effect,
  months: number,
  onClosed?: (month: ClosedMonth) => void,
): Promise<ForecastMonth[]> {
  const without = closingsOf(db, before, months);
  const forecast: ForecastMonth[] = [];
  for await (const month of closingsOf(db, after, months)) {
    const other = await without.next();
    forecast.push(compareMonths(other.done ? [] : other.value.items, month));
    onClosed?.(month);
  }
  return forecast;
}
