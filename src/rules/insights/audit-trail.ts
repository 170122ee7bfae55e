import type { AccountState } from '../../book/account-state';

/** The ids that an event names when it is about something. A line's own contracts count as the line. */
export function idsAbout({ book }: AccountState, id: string): string[] {
  const contractIds = book.lines.get(id) ? book.placements.of(id).flatMap(({ contractId }) => contractId ?? []) : [];
  return [id, ...new Set(contractIds.filter((contractId) => book.contracts.get(contractId)?.lineId === id))];
}
