import type { MigrationInterface, QueryRunner } from 'typeorm';
import { dropTables } from './create-table';

export class Insights1797800000009 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await dropTables(runner, []);
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, []);
  }
}
