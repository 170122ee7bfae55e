import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Webhooks1797800000008 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'webhook_endpoint', {
      columns: {
        id: 'varchar(40)',
        owner_id: 'varchar(40)',
        owner_name: 'varchar(200)',
        operator_code: 'varchar(40) null',
        account_id: 'varchar(40) null',
        url: 'varchar(2000)',
        event_types: 'text null',
        secret: 'varchar(64)',
        former_secret: 'varchar(64) null',
        former_secret_ends_at: 'bigint null',
        created_at: 'bigint',
      },
      key: ['id'],
      indexes: [['owner_id']],
    });
    await createTable(runner, 'webhook_source', {
      columns: { source: 'varchar(40)', endpoint_id: 'varchar(40)' },
      key: ['source', 'endpoint_id'],
      indexes: [['endpoint_id']],
    });
    await createTable(runner, 'webhook_delivery', {
      columns: {
        id: 'varchar(40)',
        endpoint_id: 'varchar(40)',
        event_id: 'varchar(40)',
        account_id: 'varchar(40)',
        occurred_at: 'bigint',
        position: 'bigint',
        status: 'varchar(40)',
        failures: 'integer',
        due_at: 'bigint null',
        claim_id: 'varchar(40) null',
        finished_at: 'bigint null',
        attempts: 'text',
      },
      key: ['id'],
      indexes: [
        ['due_at', 'endpoint_id'],
        ['endpoint_id', 'due_at', 'position'],
        ['endpoint_id', 'occurred_at', 'position'],
        ['finished_at'],
      ],
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, ['webhook_endpoint', 'webhook_source', 'webhook_delivery']);
  }
}
