import { LRUCache } from 'lru-cache';
import { type Book, TABLE_NAMES } from '../book/book';
import type { StoredBook } from './book-loading';

/** About 60 MB. */
const MOST_ROWS = 100_000;
/** What a book's empty tables weigh, in rows. */
const OVERHEAD = 20;

/**
 * Books as they were at a version of their account. Every write bumps the version, so one cheap read tells whether a
 * book still holds, whichever replica wrote. Losing the cache loses nothing.
 */
export class BookCache {
  private readonly books = new LRUCache<string, StoredBook>({
    maxSize: MOST_ROWS,
    sizeCalculation: ({ book }) => TABLE_NAMES.reduce((rows, name) => rows + book[name].size, OVERHEAD),
  });

  get(accountId: string, version: number): Book | undefined {
    const stored = this.books.get(accountId);
    return stored?.version === version ? stored.book : undefined;
  }

  /** Only for what is committed. */
  set(accountId: string, stored: StoredBook): void {
    if ((this.books.peek(accountId)?.version ?? -1) < stored.version) this.books.set(accountId, stored);
  }

  forget(accountId: string): void {
    this.books.delete(accountId);
  }
}
