import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumns, dropColumns } from './add-columns';
import { createTable, dropTables } from './create-table';

export class Corrections1797900000031 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'usage_record', { voided_at: 'bigint' });
    await addColumns(runner, 'invoice_item', { charge_id: 'varchar(40)' });
    await addColumns(runner, 'unbilled_charge', { voidable: 'boolean', budget_entry_id: 'varchar(40)' });
    // Of these kinds, only a posted charge cites no article.
    await runner.query(
      "UPDATE unbilled_charge SET voidable = 1 WHERE kind IN ('LATE_INTEREST', 'SERVICE_FEE', 'THIRD_PARTY') AND clause IS NULL",
    );
    await createTable(runner, 'credit_note_item', {
      columns: {
        credit_note_id: 'varchar(40)',
        position: 'integer',
        invoice_id: 'varchar(40)',
        net: 'bigint',
        vat: 'bigint',
        gross: 'bigint',
      },
      key: ['credit_note_id', 'position'],
      indexes: [['invoice_id', 'position']],
      references: { credit_note_id: 'credit_note' },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, ['credit_note_item']);
    await dropColumns(runner, 'unbilled_charge', ['voidable', 'budget_entry_id']);
    await dropColumns(runner, 'invoice_item', ['charge_id']);
    await dropColumns(runner, 'usage_record', ['voided_at']);
  }
}
