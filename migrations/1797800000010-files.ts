import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Files1797800000010 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'link_secret', { columns: { id: 'integer', secret: 'varchar(64)' }, key: ['id'] });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, ['link_secret']);
  }
}
