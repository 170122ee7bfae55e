import { hash, integer } from '../columns';
import { Table } from '../table';

/** One row: what every replica signs links to documents with. */
export const linkSecretTable = new Table<{ readonly id: number; readonly secret: string }>('link_secret', {
  columns: { id: integer, secret: hash },
  key: ['id'],
});
