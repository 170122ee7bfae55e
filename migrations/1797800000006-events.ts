import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Events1797800000006 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'event', {
      columns: {
        account_id: 'varchar(40)',
        position: 'bigint',
        id: 'varchar(40)',
        type: 'varchar(64)',
        occurred_at: 'bigint',
        data: 'text',
        actor: 'text null',
      },
      key: ['account_id', 'position'],
      unique: [['id']],
      references: { account_id: 'account' },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, ['event']);
  }
}
