import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Accounts1797800000001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'account', {
      columns: {
        id: 'varchar(40)',
        operator_code: 'varchar(40)',
        kind: 'varchar(40)',
        name: 'varchar(200)',
        search_name: 'varchar(200)',
        tax_id: 'varchar(40) null',
        vat_number: 'varchar(40) null',
        address: 'text null',
        currency: 'varchar(3)',
        consolidated_billing: 'boolean',
        opened_at: 'bigint',
        open_period: 'varchar(7)',
        due_at: 'bigint',
        has_been_invoiced: 'boolean',
        debt: 'bigint',
        credit: 'bigint',
        unpaid_penalty: 'text null',
        version: 'bigint',
        changed_at: 'bigint',
        created_at: 'bigint',
        parked_reason: 'varchar(500) null',
        retry_at: 'bigint null',
      },
      key: ['id'],
      unique: [['tax_id', 'operator_code']],
      indexes: [['search_name'], ['vat_number'], ['due_at', 'created_at']],
    });
    await createTable(runner, 'ownership', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        at: 'bigint',
        change_id: 'varchar(40) null',
        subject_id: 'varchar(40)',
        account_id: 'varchar(40)',
        former_account_id: 'varchar(40) null',
      },
      key: ['id'],
      indexes: [['subject_id'], ['account_id', 'subject_id']],
      references: { account_id: 'account' },
    });
    await createTable(runner, 'unbilled_charge', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        account_id: 'varchar(40)',
        change_id: 'varchar(40) null',
        kind: 'varchar(40)',
        contract_id: 'varchar(40) null',
        line_id: 'varchar(40) null',
        phone_number: 'varchar(24) null',
        period: 'varchar(7)',
        amount: 'bigint',
        vat_rate: 'bigint',
        includes_vat: 'boolean',
        description: 'text',
        clause: 'text null',
        explanation: 'text null',
      },
      key: ['id'],
      indexes: [['account_id']],
      references: { account_id: 'account' },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, ['account', 'ownership', 'unbilled_charge']);
  }
}
