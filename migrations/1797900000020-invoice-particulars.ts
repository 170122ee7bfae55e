import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumns, addIndex, dropColumns, dropIndex } from './add-columns';

/** A payment reference names an invoice by these. */
const BY_REFERENCE = ['operator_code', 'serial', 'issued_on'];

/** Invoices already issued keep null in each new column, and so the reference and the recap that they had. */
export class InvoiceParticulars1797900000020 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'invoice', { payment_model: 'varchar(4)', teams: 'text' });
    await addColumns(runner, 'invoice_recap', { team_id: 'varchar(40)' });
    await addIndex(runner, 'invoice', BY_REFERENCE);
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropIndex(runner, 'invoice', BY_REFERENCE);
    await dropColumns(runner, 'invoice_recap', ['team_id']);
    await dropColumns(runner, 'invoice', ['payment_model', 'teams']);
  }
}
