import type { MigrationInterface, QueryRunner } from 'typeorm';
import { dropTables } from './create-table';

export class Files1797800000010 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await dropTables(runner, []);
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, []);
  }
}
