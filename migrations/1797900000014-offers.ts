import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Offers1797900000014 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'offer', {
      columns: {
        id: 'varchar(40)',
        operator_code: 'varchar(40)',
        account_id: 'varchar(40) null',
        for_prospect: 'boolean',
        title: 'varchar(200)',
        customer_name: 'varchar(200)',
        currency: 'varchar(3)',
        prices: 'text',
        author_id: 'varchar(40)',
        author_name: 'varchar(200)',
        author_scopes: 'text',
        scopes: 'text',
        giver_ids: 'text',
        made_at: 'bigint',
        created_at: 'bigint',
        valid_through: 'varchar(10)',
        expires_at: 'bigint',
        status: 'varchar(40)',
        closed_at: 'bigint null',
      },
      key: ['id'],
      indexes: [['account_id'], ['created_at', 'id'], ['status', 'expires_at']],
    });
    await createTable(runner, 'offer_content', {
      columns: { id: 'varchar(40)', steps: 'text', quote: 'text' },
      key: ['id'],
      references: { id: 'offer' },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, ['offer', 'offer_content']);
  }
}
