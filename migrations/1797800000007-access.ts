import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Access1797800000007 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'api_key', {
      columns: {
        id: 'varchar(40)',
        name: 'varchar(200)',
        role: 'varchar(40)',
        scopes: 'text',
        operator_code: 'varchar(40) null',
        listed_only: 'boolean',
        line_id: 'varchar(40) null',
        secret_hash: 'varchar(64)',
        issuer_id: 'varchar(40)',
        created_at: 'bigint',
        expires_at: 'bigint null',
        revoked_at: 'bigint null',
      },
      key: ['id'],
      unique: [['secret_hash']],
      indexes: [['issuer_id']],
    });
    await createTable(runner, 'account_grant', {
      columns: { caller_id: 'varchar(40)', account_id: 'varchar(40)' },
      key: ['caller_id', 'account_id'],
      indexes: [['account_id']],
      references: { account_id: 'account' },
    });
    await createTable(runner, 'idempotency_record', {
      columns: {
        caller_id: 'varchar(40)',
        key_hash: 'varchar(64)',
        request_hash: 'varchar(64)',
        answer: 'text',
        created_at: 'bigint',
      },
      key: ['caller_id', 'key_hash'],
    });
    await createTable(runner, 'rate_usage', {
      columns: { minute: 'bigint', caller_id: 'varchar(40)', replica_id: 'varchar(40)', cost: 'bigint' },
      key: ['minute', 'caller_id', 'replica_id'],
    });
    await createTable(runner, 'link_secret', { columns: { id: 'integer', secret: 'varchar(64)' }, key: ['id'] });
    await createTable(runner, 'installation', {
      columns: { id: 'integer', sandbox_clock: 'bigint null', first_key_made: 'boolean' },
      key: ['id'],
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, [
      'api_key',
      'account_grant',
      'idempotency_record',
      'rate_usage',
      'link_secret',
      'installation',
    ]);
  }
}
