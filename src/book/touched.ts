import { filterEach, type Work } from '../values/work';
import { TABLE_NAMES } from './book';
import type { Draft } from './draft';
import { membersAt } from './roster';

export interface Touched {
  readonly contractIds: readonly string[];
  readonly lineIds: readonly string[];
}

/** The account's contracts whose rows a draft changed, and its lines that changed or are on one of those contracts. */
export function* touchedBy(draft: Draft): Work<Touched> {
  const ids = new Set<string>();
  // A charge changes what is owed, and nothing that a line or a contract may do.
  for (const name of TABLE_NAMES.filter((table) => table !== 'charges')) {
    for (const row of draft.book[name].changed()) {
      ids.add(row.id);
      if ('contractId' in row && row.contractId) ids.add(row.contractId);
      if ('teamId' in row && row.teamId) ids.add(row.teamId);
      if ('lineId' in row && row.lineId) ids.add(row.lineId);
      yield;
    }
  }
  // A placement says nothing of the team that the line left, or that it stays in once the placement is cancelled.
  for (const { lineId } of draft.book.placements.changed()) {
    for (const { teamId } of draft.book.placements.of(lineId).slice(-2)) if (teamId) ids.add(teamId);
    yield;
  }
  const contractIds = yield* filterEach(ids, (id) => !!draft.book.contracts.get(id) && draft.owns(id));
  for (const contractId of contractIds) {
    for (const { lineId } of membersAt(draft, contractId)) ids.add(lineId);
    yield;
  }
  return { contractIds, lineIds: yield* filterEach(ids, (id) => !!draft.book.lines.get(id) && draft.owns(id)) };
}
