import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Receipts1797900000021 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'receipt', {
      columns: {
        id: 'varchar(40)',
        operator_code: 'varchar(40)',
        external_id: 'varchar(200)',
        amount: 'bigint',
        currency: 'varchar(3)',
        received_on: 'varchar(10)',
        reference: 'varchar(200) null',
        payer_name: 'varchar(200) null',
        transfer_id: 'varchar(200) null',
        author_id: 'varchar(40)',
        author_name: 'varchar(200)',
        status: 'varchar(40)',
        unmatched_reason: 'varchar(40) null',
        account_id: 'varchar(40) null',
        invoice_id: 'varchar(40) null',
        payment_id: 'varchar(40) null',
        reversal_id: 'varchar(200) null',
      },
      key: ['id'],
      unique: [['external_id', 'operator_code'], ['reversal_id', 'operator_code'], ['payment_id']],
      indexes: [['account_id'], ['received_on', 'id'], ['status', 'received_on', 'id'], ['reference'], ['transfer_id']],
      references: { account_id: 'account' },
    });
  }

  down(runner: QueryRunner): Promise<void> {
    return dropTables(runner, ['receipt']);
  }
}
