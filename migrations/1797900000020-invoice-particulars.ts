import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumns, dropColumns } from './add-columns';

/** A payment reference names an invoice by these. */
const BY_REFERENCE = 'invoice_operator_code_serial_issued_on_idx';

/** Invoices already issued keep null in each new column, and so the reference and the recap that they had. */
export class InvoiceParticulars1797900000020 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'invoice', { payment_model: 'varchar(4)', teams: 'text' });
    await addColumns(runner, 'invoice_recap', { team_id: 'varchar(40)' });
    if (!(await runner.getTable('invoice'))?.indices.some(({ name }) => name === BY_REFERENCE))
      await runner.query(`CREATE INDEX ${BY_REFERENCE} ON invoice (operator_code, serial, issued_on)`);
  }

  async down(runner: QueryRunner): Promise<void> {
    const isMysql = runner.dataSource.options.type !== 'better-sqlite3';
    await runner.query(`DROP INDEX ${BY_REFERENCE}${isMysql ? ' ON invoice' : ''}`);
    await dropColumns(runner, 'invoice_recap', ['team_id']);
    await dropColumns(runner, 'invoice', ['payment_model', 'teams']);
  }
}
