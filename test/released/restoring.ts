import { readFileSync } from 'node:fs';
import { dataSourceFor } from '../../src/store/data-source';
import { emptyDatabase, MYSQL_URL } from '../support/database';

export function readSaved(format, file) {
  return JSON.parse(readFileSync(`${__dirname}/${format}/${file}`, 'utf8'));
}

/** A database as the release left it: made by its migrations alone, with its rows put back. */
export async function restore(migrations, tables) {
  const url = await emptyDatabase();
  const source = await dataSourceFor({ url, poolSize: 1 }).initialize();
  try {
    const released = source.migrations.filter((each) => migrations.includes(each.constructor.name));
    await Object.assign(source, { migrations: released }).runMigrations({ transaction: 'none' });
    // The pool has one connection, so this holds for the rows that follow, whatever their order.
    await source.query(MYSQL_URL ? 'SET FOREIGN_KEY_CHECKS = 0' : 'PRAGMA foreign_keys = OFF');
    for (const [name, rows] of Object.entries(tables)) {
      for (const row of rows) {
        const values = Object.values(row);
        await source.query(`INSERT INTO ${name} (${Object.keys(row)}) VALUES (${values.map(() => '?')})`, values);
      }
    }
  } finally {
    await source.destroy();
  }
  return url;
}
