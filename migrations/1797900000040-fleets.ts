import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumns, addIndex, dropColumns, dropIndex } from './add-columns';
import { createTable, dropTables } from './create-table';

const COLUMNS = {
  account: { external_id: 'varchar(200)' },
  line: { external_id: 'varchar(200)', controls: 'text', prepaid_usage: 'text' },
  event: { edits: 'text', feed_batch: 'bigint' },
};

const INDEXES = { event: ['feed_batch', 'account_id', 'position'], invoice: ['issued_on', 'serial'] };

/** Partners' ids, customers' controls and the feed. Earlier events join the feed when it is first read. */
export class Fleets1797900000040 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const [table, columns] of Object.entries(COLUMNS)) await addColumns(runner, table, columns);
    for (const [table, columns] of Object.entries(INDEXES)) await addIndex(runner, table, columns);
    await createTable(runner, 'external_id', {
      columns: {
        operator_code: 'varchar(40)',
        kind: 'varchar(40)',
        external_id: 'varchar(200)',
        subject_id: 'varchar(40)',
      },
      key: ['operator_code', 'kind', 'external_id'],
    });
    await createTable(runner, 'event_feed', { columns: { id: 'integer', last_batch: 'bigint' }, key: ['id'] });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, ['external_id', 'event_feed']);
    for (const [table, columns] of Object.entries(INDEXES)) await dropIndex(runner, table, columns);
    for (const [table, columns] of Object.entries(COLUMNS)) await dropColumns(runner, table, Object.keys(columns));
  }
}
