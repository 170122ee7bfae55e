import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumns, addIndex, dropColumns, dropIndex } from './add-columns';
import { createTable, dropTables } from './create-table';

export class Retention1797900000050 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'account', { usage_kept_from: 'varchar(7)', erased_at: 'bigint' });
    await addColumns(runner, 'idempotency_record', { account_id: 'varchar(40)' });
    await addIndex(runner, 'idempotency_record', ['account_id', 'created_at']);
    await addIndex(runner, 'webhook_delivery', ['account_id', 'position']);
    await createTable(runner, 'pruned_usage', {
      columns: { line_id: 'varchar(40)', account_id: 'varchar(40)', cost: 'bigint', covered: 'bigint' },
      key: ['line_id', 'account_id'],
    });
    await createTable(runner, 'pruned_event', {
      columns: { account_id: 'varchar(40)', type: 'varchar(64)', position: 'bigint', feed_batch: 'bigint' },
      key: ['account_id', 'type'],
      indexes: [['feed_batch']],
    });
    await createTable(runner, 'settled_at_issue', {
      columns: { invoice_id: 'varchar(40)', amount: 'bigint' },
      key: ['invoice_id'],
    });
    await createTable(runner, 'pending_erasure', { columns: { account_id: 'varchar(40)' }, key: ['account_id'] });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, ['pruned_usage', 'pruned_event', 'settled_at_issue', 'pending_erasure']);
    await dropIndex(runner, 'webhook_delivery', ['account_id', 'position']);
    await dropIndex(runner, 'idempotency_record', ['account_id', 'created_at']);
    await dropColumns(runner, 'idempotency_record', ['account_id']);
    await dropColumns(runner, 'account', ['usage_kept_from', 'erased_at']);
  }
}
