import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Usage1797800000004 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'usage_record', {
      columns: {
        operator_code: 'varchar(40)',
        external_id: 'varchar(200)',
        account_id: 'varchar(40)',
        contract_id: 'varchar(40)',
        line_id: 'varchar(40)',
        period: 'varchar(7)',
        tariff_code: 'varchar(40)',
        phone_number: 'varchar(24)',
        kind: 'varchar(40)',
        started_at: 'bigint',
        quantity: 'bigint',
        destination: 'varchar(24) null',
        on_net: 'boolean',
        roaming_country: 'varchar(2) null',
        social: 'boolean',
        value_added: 'boolean',
        price: 'bigint null',
        zone: 'varchar(40) null',
        in_group: 'boolean',
        to_super_number: 'boolean',
        by_extra_member: 'boolean',
        usage_class: 'varchar(40)',
        covered: 'bigint',
        cost: 'bigint',
      },
      key: ['operator_code', 'external_id'],
      indexes: [
        ['contract_id', 'started_at'],
        ['line_id', 'started_at'],
      ],
    });
    await createTable(runner, 'usage_tally', {
      columns: {
        id: 'varchar(48)',
        account_id: 'varchar(40)',
        contract_id: 'varchar(40)',
        period: 'varchar(7)',
        sizes: 'text',
        prices_digest: 'varchar(40)',
        uses: 'text',
        items: 'text',
        billed_items: 'text null',
        announced: 'text',
      },
      key: ['id'],
      indexes: [['account_id', 'period']],
      references: { account_id: 'account' },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, ['usage_record', 'usage_tally']);
  }
}
