import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumns, addIndex, dropColumns, dropIndex } from './add-columns';

/** Payments already stored keep null for an id, and are named by their place in the account's ledger. */
export class Reversals1797900000030 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'payment', { id: 'varchar(40)', reversed_payment_id: 'varchar(64)' });
    await addIndex(runner, 'payment', ['id'], 'key');
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropIndex(runner, 'payment', ['id'], 'key');
    await dropColumns(runner, 'payment', ['id', 'reversed_payment_id']);
  }
}
