import type { Draft } from '../book/draft';
import type { Sql } from './sql';
import type { RowOf } from './table';
import { externalIdTable } from './tables/accounts';

export type ExternalIdClaim = RowOf<typeof externalIdTable>;

export async function holderOfExternalId(db: Sql, claim: Omit<ExternalIdClaim, 'subjectId'>): Promise<string | null> {
  const { operatorCode, kind, externalId } = claim;
  const found = await externalIdTable.in(db).findOneBy({ operatorCode, kind, externalId });
  // MySQL overlooks spaces at the end.
  return found?.externalId === externalId ? found.subjectId : null;
}

/** The ids that a draft gives up, and those that it takes. */
export function externalIdChanges(draft: Draft): Record<'freed' | 'taken', ExternalIdClaim[]> {
  const { book, operator } = draft;
  const changes: ReturnType<typeof externalIdChanges> = { freed: [], taken: [] };
  for (const kind of ['account', 'line'] as const) {
    for (const { id, externalId } of book[`${kind}s`].changed()) {
      const was = draft.before.book[`${kind}s`].get(id)?.externalId ?? null;
      if (was === externalId) continue;
      const claim = { operatorCode: operator.code, kind, subjectId: id };
      if (was !== null) changes.freed.push({ ...claim, externalId: was });
      if (externalId !== null) changes.taken.push({ ...claim, externalId });
    }
  }
  return changes;
}

/** Where two requests race for one id, the key refuses the later, which runs again and is told why. */
export async function writeExternalIds(db: Sql, draft: Draft): Promise<void> {
  const { freed, taken } = externalIdChanges(draft);
  for (const claim of freed) await externalIdTable.in(db).delete(claim);
  await externalIdTable.insert(db, taken);
}
