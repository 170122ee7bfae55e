import { readdirSync, readFileSync } from 'node:fs';
import { verifyDatabase } from '../../src/services/verification/verify-database';
import { dataSourceFor } from '../../src/store/data-source';
import { emptyDatabase, MYSQL_URL } from '../support/database';
import { startTimski } from '../support/timski';
import { migrationDigests, repeatTopUp, SAVED_KEY } from './reading';

/** A database as the release left it: made by its migrations alone, with its rows put back. */
async function restore(migrations, tables) {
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

describe.each(readdirSync(__dirname).filter((name) => name.startsWith('format-')))('a database in %s', (format) => {
  const read = (file) => JSON.parse(readFileSync(`${__dirname}/${format}/${file}`, 'utf8'));
  const saved = read('saved.json');

  test('has migrations that nobody has edited', () => {
    expect(migrationDigests()).toMatchObject(saved.digests);
  });

  test('opens whole with its catalog, remembers its keys, and bills on', async () => {
    const timski = await startTimski({
      env: {
        DATABASE_URL: await restore(saved.migrations, read('rows.json')),
        CATALOG_DIR: `${__dirname}/${format}/catalog`,
      },
      wallTime: () => saved.wallTime,
    });
    expect(await verifyDatabase(timski.core)).toEqual([]);
    await repeatTopUp(timski.withKey(SAVED_KEY), saved.topUp);
    expect(await timski.query(saved.query)).toEqual(saved.answer);

    await timski.advanceTo('2017-06-01');
    const { accounts } = await timski.query(
      '{ accounts { nodes { invoices(period: "2017-05") { nodes { total { gross { amount } } } } } } }',
    );
    const cents = (bills) => bills.reduce((sum, { total }) => sum + Number(total.gross.replace('.', '')), 0);
    expect(accounts.map(({ invoices }) => cents(invoices))).toEqual(
      saved.answer.accounts.map(({ currentBill }) => cents([currentBill])),
    );
    expect(await verifyDatabase(timski.core)).toEqual([]);
  });
});
