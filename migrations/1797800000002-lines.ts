import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Lines1797800000002 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'line', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        label: 'varchar(200) null',
        cost_centre: 'varchar(200) null',
        registered: 'boolean',
        balance: 'bigint',
        balance_entry_count: 'bigint',
        overdrawn: 'boolean',
        options_blocked: 'boolean',
        barred: 'boolean',
        spend_limit: 'bigint null',
        limit_lifted_in: 'varchar(7) null',
        announced_policy: 'text null',
      },
      key: ['id'],
    });
    await createTable(runner, 'line_number', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        at: 'bigint',
        change_id: 'varchar(40) null',
        line_id: 'varchar(40)',
        phone_number: 'varchar(24)',
        generation: 'integer',
      },
      key: ['id'],
      unique: [['phone_number', 'generation']],
      indexes: [['line_id']],
      references: { line_id: 'line' },
    });
    await createTable(runner, 'line_placement', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        at: 'bigint',
        change_id: 'varchar(40) null',
        line_id: 'varchar(40)',
        contract_id: 'varchar(40) null',
        team_id: 'varchar(40) null',
        closed: 'boolean',
      },
      key: ['id'],
      indexes: [['line_id']],
      references: { line_id: 'line' },
    });
    await createTable(runner, 'line_option', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        line_id: 'varchar(40)',
        contract_id: 'varchar(40)',
        option_code: 'varchar(40)',
        first_period: 'varchar(7)',
        last_period: 'varchar(7) null',
      },
      key: ['id'],
      indexes: [['line_id']],
      references: { line_id: 'line' },
    });
    await createTable(runner, 'data_bucket', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        line_id: 'varchar(40)',
        code: 'varchar(40)',
        at: 'bigint',
        expires_at: 'bigint',
        granted_bytes: 'bigint',
        spent_bytes: 'bigint',
        regional_bytes: 'bigint',
        regional_spent_bytes: 'bigint',
      },
      key: ['id'],
      indexes: [['line_id', 'expires_at']],
      references: { line_id: 'line' },
    });
    await createTable(runner, 'instalment_plan', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        line_id: 'varchar(40)',
        commitment_id: 'varchar(40) null',
        device_name: 'varchar(200)',
        total: 'bigint',
        vat_rate: 'bigint',
        months: 'integer',
        first_period: 'varchar(7)',
      },
      key: ['id'],
      indexes: [['line_id']],
      references: { line_id: 'line' },
    });
    await createTable(runner, 'instalment_payoff', {
      columns: {
        id: 'varchar(40)',
        plan_id: 'varchar(40)',
        line_id: 'varchar(40)',
        from_period: 'varchar(7)',
        change_id: 'varchar(40) null',
      },
      key: ['id'],
      indexes: [['line_id']],
      references: { line_id: 'line' },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, [
      'line',
      'line_number',
      'line_placement',
      'line_option',
      'data_bucket',
      'instalment_plan',
      'instalment_payoff',
    ]);
  }
}
