import type { MigrationInterface, QueryRunner } from 'typeorm';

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

/** The new key is there before the old one goes, and a step that an interrupted run has made is passed over. */
async function replaceKeys(runner: QueryRunner, old: readonly string[], next: readonly string[]): Promise<void> {
  const isMysql = runner.dataSource.options.type !== 'better-sqlite3';
  for (const table of ['invoice', 'credit_note']) {
    const nameOf = (columns: readonly string[]): string => [table, ...columns, 'key'].join('_');
    const existing = (await runner.getTable(table))?.indices.map(({ name }) => name) ?? [];
    if (!existing.includes(nameOf(next)))
      await runner.query(`CREATE UNIQUE INDEX ${nameOf(next)} ON ${table} (${next.join(', ')})`);
    if (existing.includes(nameOf(old))) await runner.query(`DROP INDEX ${nameOf(old)}${isMysql ? ` ON ${table}` : ''}`);
  }
}
