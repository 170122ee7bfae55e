import type { MigrationInterface, QueryRunner } from 'typeorm';
import { add, dropColumns } from './add-columns';

/** Each engine names the constraint in its error, and release 1.0 logs that. */
const FENCE = 'release_1_0_may_not_write_to_this_upgraded_database';

/** Release 1.0 parks an account whose closing failed, with the error as the reason. That is refused too. */
const CHECK = `CONSTRAINT ${FENCE} CHECK (version_copy = version AND parked_reason NOT LIKE '%${FENCE}%')`;

/**
 * Stops a server of release 1.0 that is still running, as it would bill voided usage and leave credit unsettled. Each
 * of its changes starts by raising an account's version, and it knows nothing of the copy. A trigger could say more,
 * but needs SUPER where there is a binary log. This comes first, so that nothing is written behind the other migrations.
 */
export class ReleaseFence1797900000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // The default fails the accounts that release 1.0 opens. Those that are there pass until they have their copy.
    if (runner.dataSource.options.type === 'better-sqlite3') {
      await runner.query('PRAGMA ignore_check_constraints = ON');
      await runner
        .query(`ALTER TABLE account ADD COLUMN version_copy bigint DEFAULT (0) ${CHECK}`)
        .finally(() => runner.query('PRAGMA ignore_check_constraints = OFF'));
    } else {
      if (!(await runner.hasColumn('account', 'version_copy')))
        await add(runner, `ALTER TABLE account ADD COLUMN version_copy bigint, ADD ${CHECK}`);
      await runner.query('ALTER TABLE account ALTER COLUMN version_copy SET DEFAULT 0');
    }
    await runner.query('UPDATE account SET version_copy = version');
  }

  async down(runner: QueryRunner): Promise<void> {
    if (runner.dataSource.options.type !== 'better-sqlite3')
      await runner.query(`ALTER TABLE account DROP CONSTRAINT ${FENCE}`);
    await dropColumns(runner, 'account', ['version_copy']);
  }
}
