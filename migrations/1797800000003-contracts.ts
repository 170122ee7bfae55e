import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Contracts1797800000003 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'contract', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        name: 'varchar(200) null',
        line_id: 'varchar(40) null',
        paid_invoices: 'integer',
        change_id: 'varchar(40) null',
      },
      key: ['id'],
    });
    await createTable(runner, 'contract_tariff', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        at: 'bigint',
        change_id: 'varchar(40) null',
        contract_id: 'varchar(40)',
        tariff_code: 'varchar(40) null',
      },
      key: ['id'],
      indexes: [['contract_id']],
      references: { contract_id: 'contract' },
    });
    await createTable(runner, 'team_holder', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        at: 'bigint',
        change_id: 'varchar(40) null',
        contract_id: 'varchar(40)',
        line_id: 'varchar(40)',
      },
      key: ['id'],
      indexes: [['contract_id']],
      references: { contract_id: 'contract' },
    });
    await createTable(runner, 'super_number', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        at: 'bigint',
        change_id: 'varchar(40) null',
        contract_id: 'varchar(40)',
        phone_number: 'varchar(24) null',
      },
      key: ['id'],
      indexes: [['contract_id']],
      references: { contract_id: 'contract' },
    });
    await createTable(runner, 'suspension', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        contract_id: 'varchar(40)',
        at: 'bigint',
        until: 'bigint',
        is_over: 'boolean',
      },
      key: ['id'],
      indexes: [['contract_id']],
      references: { contract_id: 'contract' },
    });
    await createTable(runner, 'commitment', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        at: 'bigint',
        change_id: 'varchar(40) null',
        contract_id: 'varchar(40)',
        tariff_code: 'varchar(40)',
        months: 'integer',
        first_day: 'varchar(10)',
        benefit: 'varchar(40)',
        subsidy: 'bigint',
        paid_invoices: 'integer',
        ended_at: 'bigint null',
        discount_ended_at: 'bigint null',
        prior_fees: 'integer',
        prior_discounts: 'bigint',
        prior_suspended_days: 'integer',
        former_contract_id: 'varchar(40) null',
      },
      key: ['id'],
      indexes: [['contract_id']],
      references: { contract_id: 'contract' },
    });
    await createTable(runner, 'budget_entry', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        at: 'bigint',
        contract_id: 'varchar(40)',
        commitment_id: 'varchar(40)',
        kind: 'varchar(40)',
        amount: 'bigint',
        description: 'text',
      },
      key: ['id'],
      indexes: [['contract_id']],
      references: { contract_id: 'contract' },
    });
    await createTable(runner, 'scheduled_change', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        at: 'bigint',
        contract_id: 'varchar(40)',
        account_id: 'varchar(40)',
        kind: 'varchar(40)',
        description: 'text',
        binding: 'boolean',
      },
      key: ['id'],
      indexes: [['contract_id']],
      references: { contract_id: 'contract' },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, [
      'contract',
      'contract_tariff',
      'team_holder',
      'super_number',
      'suspension',
      'commitment',
      'budget_entry',
      'scheduled_change',
    ]);
  }
}
