import { typeOfId } from '../store/ids';

export type DocumentFormat = 'pdf' | 'csv' | 'xml';

/** Where each kind of document is served, by the type of its id. */
export const SHELVES: Readonly<Record<string, { folder: string; formats: readonly DocumentFormat[] }>> = {
  invoice: { folder: 'invoices', formats: ['pdf', 'csv', 'xml'] },
  credit: { folder: 'credit-notes', formats: ['pdf', 'csv', 'xml'] },
  offer: { folder: 'offers', formats: ['pdf'] },
};

export function pathOf(id: string, format: DocumentFormat): string {
  return `/${SHELVES[typeOfId(id) ?? '']?.folder ?? ''}/${id}.${format}`;
}

/** Null where the path is none of the document's. */
export function formatAt(path: string, id: string): DocumentFormat | null {
  return SHELVES[typeOfId(id) ?? '']?.formats.find((format) => pathOf(id, format) === path) ?? null;
}
