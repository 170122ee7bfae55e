import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addIndex, dropIndex } from './add-columns';

const BY_ITSELF = ['number'];
const WITH_ISSUER_AND_DAY = ['number', 'operator_code', 'issued_on'];

/** A number without a year in it comes again each year, so it can no longer be unique by itself. */
export class DocumentNumbers1797900000002 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await replaceKeys(runner, BY_ITSELF, WITH_ISSUER_AND_DAY);
  }

  async down(runner: QueryRunner): Promise<void> {
    await replaceKeys(runner, WITH_ISSUER_AND_DAY, BY_ITSELF);
  }
}

/** The new key is there before the old one goes. */
async function replaceKeys(runner: QueryRunner, old: readonly string[], next: readonly string[]): Promise<void> {
  for (const table of ['invoice', 'credit_note']) {
    await addIndex(runner, table, next, 'key');
    await dropIndex(runner, table, old, 'key');
  }
}
