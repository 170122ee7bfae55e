import { LRUCache } from 'lru-cache';
import { type Book, TABLE_NAMES } from '../book/book';
import type { StoredBook } from './book-loading';

/** About 60 MB. */
const MOST_ROWS = 100_000;
/** A larger book counts as this. It costs the most to load, so it must fit, and leave room for others. */
const HEAVIEST = 0.6 * MOST_ROWS;
/** What a book's empty tables weigh, in rows. */
const OVERHEAD = 20;

/**
 * Books as they were at a version of their account. Every write bumps the version, so one cheap read tells whether a
 * book still holds, whichever replica wrote. Losing the cache loses nothing.
 */
export class BookCache {
  private readonly books = new LRUCache<string, StoredBook>({
    maxSize: MOST_ROWS,
    sizeCalculation: ({ book }) =>
      Math.min(
        HEAVIEST,
        TABLE_NAMES.reduce((rows, name) => rows + book[name].size, OVERHEAD),
      ),
  });

  private readonly loading = new Map<string, Promise<Map<string, StoredBook>>>();

  get(accountId: string, version: number): Book | undefined {
    const stored = this.books.get(accountId);
    return stored?.version === version ? stored.book : undefined;
  }

  /** The books at these versions or later. One that is missing is loaded once, however many requests want it. */
  async all(
    stamps: readonly { readonly id: string; readonly version: number }[],
    load: (accountIds: string[]) => Promise<Map<string, StoredBook>>,
  ): Promise<Map<string, Book | undefined>> {
    const books = new Map(stamps.map(({ id, version }) => [id, this.get(id, version)]));
    const missing = stamps
      .filter(({ id }) => !books.get(id))
      .map(({ id, version }) => ({ id, key: `${id} ${version}` }));
    const own = missing.filter(({ key }) => !this.loading.has(key));
    if (own.length > 0) {
      const loaded = load(own.map(({ id }) => id)).finally(() => own.forEach(({ key }) => this.loading.delete(key)));
      for (const { key } of own) this.loading.set(key, loaded);
    }
    const take = async ({ id, key }: (typeof missing)[number]): Promise<void> => {
      const stored = (await this.loading.get(key))?.get(id);
      if (stored) this.set(id, stored);
      books.set(id, stored?.book);
    };
    if (missing.length > 0) await Promise.all(missing.map(take));
    return books;
  }

  /** Only for what is committed. */
  set(accountId: string, stored: StoredBook): void {
    if ((this.books.peek(accountId)?.version ?? -1) < stored.version) this.books.set(accountId, stored);
  }

  forget(accountId: string): void {
    this.books.delete(accountId);
  }
}
