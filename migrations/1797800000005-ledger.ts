import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, dropTables } from './create-table';

export class Ledger1797800000005 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'invoice', {
      columns: {
        id: 'varchar(40)',
        account_id: 'varchar(40)',
        operator_code: 'varchar(40)',
        number: 'varchar(64)',
        serial: 'integer',
        issued_on: 'varchar(10)',
        currency: 'varchar(3)',
        net: 'bigint',
        vat: 'bigint',
        gross: 'bigint',
        vat_lines: 'text',
        seller: 'text',
        buyer: 'text',
        subject_id: 'varchar(40)',
        period: 'varchar(7)',
        due_on: 'varchar(10)',
        consolidated: 'boolean',
        item_count: 'integer',
        recap_count: 'integer',
        amount_due: 'bigint',
      },
      key: ['id'],
      unique: [['account_id', 'period', 'subject_id'], ['number']],
      indexes: [['account_id', 'period', 'serial']],
      references: { account_id: 'account' },
    });
    await createTable(runner, 'invoice_item', {
      columns: {
        invoice_id: 'varchar(40)',
        position: 'integer',
        kind: 'varchar(40)',
        contract_id: 'varchar(40) null',
        line_id: 'varchar(40) null',
        phone_number: 'varchar(24) null',
        period: 'varchar(7)',
        amount: 'bigint',
        vat_rate: 'bigint',
        includes_vat: 'boolean',
        description: 'text',
        clause: 'text null',
        explanation: 'text null',
        net: 'bigint',
        vat: 'bigint',
        gross: 'bigint',
        cost_centre: 'varchar(200) null',
      },
      key: ['invoice_id', 'position'],
      references: { invoice_id: 'invoice' },
    });
    await createTable(runner, 'invoice_recap', {
      columns: {
        invoice_id: 'varchar(40)',
        position: 'integer',
        line_id: 'varchar(40) null',
        phone_number: 'varchar(24) null',
        label: 'varchar(200) null',
        cost_centre: 'varchar(200) null',
        net: 'bigint',
        vat: 'bigint',
        gross: 'bigint',
      },
      key: ['invoice_id', 'position'],
      references: { invoice_id: 'invoice' },
    });
    await createTable(runner, 'credit_note', {
      columns: {
        id: 'varchar(40)',
        account_id: 'varchar(40)',
        operator_code: 'varchar(40)',
        number: 'varchar(64)',
        serial: 'integer',
        issued_on: 'varchar(10)',
        currency: 'varchar(3)',
        net: 'bigint',
        vat: 'bigint',
        gross: 'bigint',
        vat_lines: 'text',
        seller: 'text',
        buyer: 'text',
        invoice_id: 'varchar(40)',
        reason: 'varchar(200)',
      },
      key: ['id'],
      unique: [['number']],
      indexes: [['invoice_id']],
      references: { invoice_id: 'invoice' },
    });
    await createTable(runner, 'number_series', {
      columns: { series: 'varchar(64)', last_serial: 'integer' },
      key: ['series'],
    });
    await createTable(runner, 'payment', {
      columns: {
        account_id: 'varchar(40)',
        position: 'bigint',
        invoice_id: 'varchar(40) null',
        at: 'bigint',
        kind: 'varchar(40)',
        settled: 'bigint',
        credited: 'bigint',
        reference: 'varchar(200) null',
      },
      key: ['account_id', 'position'],
      indexes: [['invoice_id']],
      references: { account_id: 'account' },
    });
    await createTable(runner, 'balance_entry', {
      columns: {
        line_id: 'varchar(40)',
        position: 'bigint',
        account_id: 'varchar(40)',
        at: 'bigint',
        kind: 'varchar(40)',
        amount: 'bigint',
        balance_after: 'bigint',
        reference: 'varchar(200) null',
      },
      key: ['line_id', 'position'],
      references: { line_id: 'line' },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await dropTables(runner, [
      'invoice',
      'invoice_item',
      'invoice_recap',
      'credit_note',
      'number_series',
      'payment',
      'balance_entry',
    ]);
  }
}
