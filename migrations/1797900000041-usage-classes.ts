import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumns, dropColumns } from './add-columns';

/** Release 1.0 kept an item's class of usage only as the end of its description. */
const ENDINGS = {
  NATIONAL: 'national',
  IN_GROUP: 'within the team',
  SUPER_NUMBER: 'to the Super broj',
  WEEKEND: 'weekends and holidays',
  VOICEMAIL: 'voicemail',
  INTERNATIONAL: 'international',
  ROAMING: 'roaming',
  VALUE_ADDED: 'value-added services',
  CONTENT: 'third parties',
};

const KINDS = ['Calls', 'SMS', 'MMS', 'Data', 'Content'];

export class UsageClasses1797900000041 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'invoice_item', { usage_class: 'varchar(40)' });
    const cases = Object.entries(ENDINGS).flatMap(([usageClass, ending]) =>
      KINDS.map((kind) => `WHEN description LIKE '{"en":"${kind}, ${ending}",%' THEN '${usageClass}'`),
    );
    await runner.query(
      `UPDATE invoice_item SET usage_class = CASE ${cases.join(' ')} END
        WHERE kind IN ('USAGE', 'THIRD_PARTY') AND usage_class IS NULL`,
    );
  }

  down(runner: QueryRunner): Promise<void> {
    return dropColumns(runner, 'invoice_item', ['usage_class']);
  }
}
