import { LRUCache } from 'lru-cache';
import type { AccountState } from '../../book/account-state';
import type { Book } from '../../book/book';
import type { Period } from '../../values/calendar';
import { SharedWork, type Work } from '../../values/work';
import { type Bill, billsOf } from '../invoicing/bills';

/**
 * A stored book never changes, so what is worked out from it holds for as long as it is kept, for every request that
 * reads it. Not for a draft.
 */
export class Remembered<Value> {
  private readonly books = new WeakMap<Book, LRUCache<string, SharedWork<Value>>>();

  constructor(private readonly mostForBook: number) {}

  /** `key` tells apart what is asked of one account. */
  *of(state: AccountState, key: string, work: () => Work<Value>): Work<Value> {
    const kept = this.books.get(state.book) ?? new LRUCache<string, SharedWork<Value>>({ max: this.mostForBook });
    const name = `${state.accountId} ${state.today} ${key}`;
    const shared = kept.get(name) ?? new SharedWork(work());
    this.books.set(state.book, kept.set(name, shared));
    try {
      return yield* shared.result();
    } catch (error) {
      kept.delete(name);
      throw error;
    }
  }
}

/** Bills outweigh their book, so they are kept only until the memory is next collected. */
const bills = new WeakMap<Book, { readonly name: string; readonly work: WeakRef<SharedWork<Bill[]>> }>();

/** `billsOf` a stored book, worked out once for all who ask at about the same time. */
export function runningBills(state: AccountState, period: Period = state.period): Work<readonly Bill[]> {
  const [name, known] = [`${state.accountId} ${state.today} ${period}`, bills.get(state.book)];
  const work = (known?.name === name ? known.work.deref() : undefined) ?? new SharedWork(billsOf(state, period));
  bills.set(state.book, { name, work: new WeakRef(work) });
  return work.result();
}
