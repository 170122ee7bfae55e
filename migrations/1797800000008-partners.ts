import type { MigrationInterface, QueryRunner } from 'typeorm';
import { dropTables } from './create-table';

export class Partners1797800000008 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await dropTables(runner, []);
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, []);
  }
}
