import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumns, dropColumns } from './add-columns';

export class WebhookPauses1797900000001 implements MigrationInterface {
  up(runner: QueryRunner): Promise<void> {
    return addColumns(runner, 'webhook_endpoint', { disabled_at: 'bigint', paused_until: 'bigint' });
  }

  down(runner: QueryRunner): Promise<void> {
    return dropColumns(runner, 'webhook_endpoint', ['disabled_at', 'paused_until']);
  }
}
