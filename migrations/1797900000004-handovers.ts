import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumns, dropColumns } from './add-columns';

export class Handovers1797900000004 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'ownership', { former_notes: 'text' });
    await addColumns(runner, 'account', { inherited_period: 'varchar(7)' });
    // Their next closing settles these accounts. Until then it is no fault that they are not.
    await runner.query(
      `UPDATE account SET inherited_period = open_period WHERE (credit > 0 AND debt > 0)
        OR id IN (SELECT account_id FROM ownership JOIN line ON line.id = subject_id WHERE balance <> 0)`,
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropColumns(runner, 'account', ['inherited_period']);
    await dropColumns(runner, 'ownership', ['former_notes']);
  }
}
