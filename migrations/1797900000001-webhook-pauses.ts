import type { MigrationInterface, QueryRunner } from 'typeorm';

const COLUMNS = ['disabled_at', 'paused_until'];

export class WebhookPauses1797900000001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const column of COLUMNS) {
      if (!(await runner.hasColumn('webhook_endpoint', column)))
        await runner.query(`ALTER TABLE webhook_endpoint ADD COLUMN ${column} bigint`);
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const column of COLUMNS) await runner.query(`ALTER TABLE webhook_endpoint DROP COLUMN ${column}`);
  }
}
