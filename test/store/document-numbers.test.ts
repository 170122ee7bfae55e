import { DocumentNumbers1797900000002 } from '../../migrations/1797900000002-document-numbers';
import { Database } from '../../src/store/database';
import { migrate } from '../../src/store/migrate';
import { afterTest, emptyDatabase } from '../support/database';

test('the change of the keys on numbers is completed from halfway, and can run again', async () => {
  const database = await Database.open({ url: await emptyDatabase(), poolSize: 2 });
  afterTest(() => database.close());
  await migrate(database);
  const runner = database.source.createQueryRunner();
  const migration = new DocumentNumbers1797900000002();
  const keysOf = async (table) =>
    (await runner.getTable(table)).indices.map(({ name }) => name).filter((name) => name.includes('number'));

  await migration.down(runner);
  await runner.query(
    'CREATE UNIQUE INDEX invoice_number_operator_code_issued_on_key ON invoice (number, operator_code, issued_on)',
  );
  await migration.up(runner);
  await migration.up(runner);
  const keys = [...(await keysOf('invoice')), ...(await keysOf('credit_note'))];
  await runner.release();

  expect(keys).toEqual([
    'invoice_number_operator_code_issued_on_key',
    'credit_note_number_operator_code_issued_on_key',
  ]);
});
