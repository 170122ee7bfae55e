import type { Tables } from '../book/book';
import type { Draft } from '../book/draft';
import { spansOf } from '../book/entry';
import type { Work } from '../values/work';
import { BOOK_PARTS, type OwnerField, PART_NAMES, type PartName, partOf } from './book-tables';
import { writeExternalIds } from './external-ids';
import { sql, type Sql } from './sql';
import { accountTable } from './tables/accounts';

/** Writes what drafts changed in their books, by as many statements for many drafts as for one, accounts' own rows aside. */
export async function writeBooks(db: Sql, drafts: readonly Draft[], wallTime: number): Promise<void> {
  for (const { book, now } of drafts) {
    const { added, updated } = book.accounts.changes();
    await accountTable.insert(
      db,
      added.map((account) => ({
        ...account,
        version: 1,
        versionCopy: 1,
        changedAt: now,
        createdAt: wallTime,
        parkedReason: null,
        retryAt: null,
        inheritedPeriod: null,
      })),
    );
    for (const { id, ...account } of updated) await accountTable.update(db, id, account);
  }
  for (const draft of drafts) await writeExternalIds(db, draft);
  const changes = PART_NAMES.map((name) => changesOf(name, drafts)).filter((part) => part !== null);
  for (const part of changes.toReversed()) await part.remove(db);
  for (const part of changes) await part.write(db);
}

/**
 * The accounts that a draft's changes concern: those whose own rows it changed, and whoever owns, now or later, a line
 * or a contract that it changed. All of them must be locked, as their books have those rows too.
 */
export function* accountsConcerned({ book, now, journal }: Draft): Work<Set<string>> {
  const accountIds = new Set([
    ...journal.events.map(({ accountId }) => accountId),
    ...book.accounts.changed().map(({ id }) => id),
  ]);
  for (const { accountId } of book.ownerships.changes().removed) accountIds.add(accountId);
  for (const name of PART_NAMES) {
    const by: OwnerField = BOOK_PARTS[name].by;
    const rows: Partial<Record<OwnerField, string | null>>[] = book[name].changed();
    for (const key of new Set(rows.flatMap((row) => row[by] ?? []))) {
      yield;
      if (by === 'accountId') accountIds.add(key);
      else
        for (const { entry, until } of spansOf(book.ownerships.of(key)))
          if ((until ?? Infinity) > now) accountIds.add(entry.accountId);
    }
  }
  return accountIds;
}

// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it ties the table to its rows
function changesOf<Name extends PartName>(
  name: Name,
  drafts: readonly Draft[],
): Record<'remove' | 'write', (db: Sql) => Promise<void>> | null {
  const { table } = partOf(name);
  const changes = drafts.map(({ book }: { book: Tables }) => book[name].changes());
  const [added, updated, removed] = [
    changes.flatMap((each) => each.added),
    changes.flatMap((each) => each.updated),
    changes.flatMap((each) => each.removed),
  ];
  if (added.length + updated.length + removed.length === 0) return null;
  return {
    async remove(db) {
      if (removed.length > 0) await table.delete(db, sql`id IN ${removed.map(({ id }) => id)}`);
    },
    async write(db) {
      await table.insert(db, added);
      await table.replace(db, updated);
    },
  };
}
