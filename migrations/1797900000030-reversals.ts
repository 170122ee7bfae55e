import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumns, dropColumns } from './add-columns';

const BY_ID = 'payment_id_key';

/** Payments already stored keep null for an id, and are named by their place in the account's ledger. */
export class Reversals1797900000030 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'payment', { id: 'varchar(40)', reversed_payment_id: 'varchar(64)' });
    if (!(await runner.getTable('payment'))?.indices.some(({ name }) => name === BY_ID))
      await runner.query(`CREATE UNIQUE INDEX ${BY_ID} ON payment (id)`);
  }

  async down(runner: QueryRunner): Promise<void> {
    const isMysql = runner.dataSource.options.type !== 'better-sqlite3';
    await runner.query(`DROP INDEX ${BY_ID}${isMysql ? ' ON payment' : ''}`);
    await dropColumns(runner, 'payment', ['id', 'reversed_payment_id']);
  }
}
