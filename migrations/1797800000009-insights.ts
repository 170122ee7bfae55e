import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Insights1797800000009 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'spend_alert', {
      columns: {
        id: 'varchar(40)',
        seq: 'bigint',
        account_id: 'varchar(40)',
        line_id: 'varchar(40) null',
        team_id: 'varchar(40) null',
        threshold: 'bigint',
        last_fired_in: 'varchar(7) null',
      },
      key: ['id'],
      indexes: [['account_id']],
      references: { account_id: 'account' },
    });
    await createTable(runner, 'portfolio_entry', {
      columns: {
        account_id: 'varchar(40)',
        contract_id: 'varchar(40)',
        hop_opens_on: 'varchar(10)',
        commitment_last_day: 'varchar(10)',
        budget_last_day: 'varchar(10)',
        free_seats: 'integer',
      },
      key: ['account_id', 'contract_id'],
      indexes: [
        ['hop_opens_on', 'account_id', 'contract_id'],
        ['commitment_last_day', 'account_id', 'contract_id'],
        ['budget_last_day', 'account_id', 'contract_id'],
        ['free_seats', 'account_id', 'contract_id'],
      ],
      references: { account_id: 'account' },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, ['spend_alert', 'portfolio_entry']);
  }
}
