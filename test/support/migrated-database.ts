// Making the tables takes longer than most tests, so a suite makes them once.
import { readFileSync, writeFileSync } from 'node:fs';
import { createConnection } from 'mysql2/promise';
import { Database } from '../../src/store/database';
import { migrate } from '../../src/store/migrate';
import { afterSuite, afterTest, emptyDatabase, MYSQL_URL } from './database';

let template;
const spare = [];

/** The URL of a database with this release's tables and no rows, which is the present test's alone. */
export function migratedDatabase() {
  return MYSQL_URL ? emptiedDatabase() : copyOfTemplate();
}

async function copyOfTemplate() {
  const fileOf = (url) => url.slice('sqlite:'.length);
  template ??= readFileSync(fileOf(await newDatabase(afterTest)));
  const url = await emptyDatabase();
  writeFileSync(fileOf(url), template);
  return url;
}

/** One whose tables a test has changed is not used again. */
async function emptiedDatabase() {
  const url = spare.pop() ?? (await newDatabase(afterSuite));
  template ??= await connected(url, shapeOf);
  afterTest(() =>
    connected(url, async (connection) => {
      const shape = await shapeOf(connection).catch(() => null);
      if (JSON.stringify(shape) !== JSON.stringify(template)) return;
      const deletes = shape.tables.filter((name) => name !== 'migration').map((name) => `DELETE FROM \`${name}\``);
      await connection.query(['SET FOREIGN_KEY_CHECKS = 0', 'BEGIN', ...deletes, 'COMMIT'].join(';'));
      spare.push(url);
    }),
  );
  return url;
}

async function newDatabase(onDone) {
  const url = await emptyDatabase(onDone);
  const database = await Database.open({ url, poolSize: 2 });
  await migrate(database).finally(() => database.close());
  return url;
}

async function shapeOf(connection) {
  const [[columns, triggers, migrations]] = await connection.query(`
    SELECT table_name AS owner, column_name, column_type FROM information_schema.columns
      WHERE table_schema = DATABASE() ORDER BY 1, 2;
    SHOW TRIGGERS;
    SELECT name FROM migration ORDER BY name`);
  return { tables: [...new Set(columns.map(({ owner }) => owner))], columns, triggers, migrations };
}

async function connected(uri, work) {
  const connection = await createConnection({ uri, multipleStatements: true });
  return work(connection).finally(() => connection.end());
}
