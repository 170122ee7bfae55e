import { MIGRATIONS } from '../../migrations';
import { Database } from '../../src/store/database';
import { migrate } from '../../src/store/migrate';
import { sql } from '../../src/store/sql';
import { accountTable } from '../../src/store/tables/accounts';
import { afterTest, emptyDatabase, MYSQL_URL, onServer } from '../support/database';
import { sandboxAt } from '../support/timski';

async function open(url) {
  // TypeORM reads MariaDB's tables back rightly only when it is told that they are MariaDB's.
  const isMariaDb = MYSQL_URL && (await onServer('SELECT VERSION() AS version'))[0].version.includes('MariaDB');
  const database = await Database.open({ url: isMariaDb ? url.replace(/^mysql/, 'mariadb') : url, poolSize: 3 });
  afterTest(() => database.close());
  return database;
}

async function driftOf(database) {
  return (await database.source.driver.createSchemaBuilder().log()).upQueries.map(({ query }) => query);
}

test('the migrations make exactly the tables that the entities describe', async () => {
  const database = await open(await emptyDatabase());
  expect(await driftOf(database)).not.toEqual([]);

  await migrate(database);
  expect(await driftOf(database)).toEqual([]);
  expect(await migrate(database)).toEqual([]);
});

test('a migration that failed after its first table is completed by a second run', async () => {
  const database = await open(await emptyDatabase());
  const runner = Object.getPrototypeOf(database.source.createQueryRunner());
  const { createTable } = runner;
  const failure = jest.spyOn(runner, 'createTable').mockImplementation(function (table, ...rest) {
    return table.name === 'line_number'
      ? Promise.reject(new Error('The connection was lost.'))
      : createTable.call(this, table, ...rest);
  });
  const quiet = jest.spyOn(database.source.logger, 'logMigration').mockImplementation(() => undefined);
  await expect(migrate(database)).rejects.toThrow('The connection was lost.');
  failure.mockRestore();
  quiet.mockRestore();

  expect(await migrate(database)).toHaveLength(MIGRATIONS.length - 1);
  expect(await driftOf(database)).toEqual([]);
});

test('three processes that migrate at once run each migration once between them', async () => {
  const url = await emptyDatabase();
  const databases = [await open(url), await open(url), await open(url)];

  expect((await Promise.all(databases.map(migrate))).flat()).toEqual(MIGRATIONS.map(({ name }) => name));
});

test.each([null, undefined, NaN, [undefined], {}])(
  '%p in a condition is an error, and nothing is read or written',
  async (id) => {
    const timski = await sandboxAt('2026-01-01');
    const company = await timski.company('HT', { name: 'Netaknuta' });
    const { database } = timski.core;

    await expect(accountTable.select(database, sql`WHERE id = ${id}`)).rejects.toThrow('needs text or a number');
    await expect(database.run(sql`UPDATE account SET name = 'Prepisana' WHERE id = ${id}`)).rejects.toThrow(
      'needs text or a number',
    );
    await expect(accountTable.in(database).findBy({ id })).rejects.toThrow(/needs text or a number|where condition/);
    await expect(async () => accountTable.in(database).update({ id }, { name: 'Prepisana' })).rejects.toThrow();
    expect(await accountTable.select(database, sql`WHERE id IN ${[]}`)).toEqual([]);
    expect(await company.read('name')).toEqual({ name: 'Netaknuta' });
  },
);

test('a transaction that does not commit leaves nothing, and nobody sees it meanwhile', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('HT', { name: 'Prije' });
  const { database } = timski.core;
  const names = async () => (await accountTable.in(database).find()).map(({ name }) => name);

  await database.transaction(async (db) => {
    await accountTable.in(db).update({ id: company.id }, { name: 'Poslije' });
    await accountTable.in(db).save({ id: company.id, name: 'Spremljena' });
    expect(await accountTable.in(db).countBy({ name: 'Spremljena' })).toBe(1);
    expect(await names()).toEqual(['Prije']);
  });
  expect(await names()).toEqual(['Prije']);
});

test('a request that fails half-way writes nothing, and its error holds a request id and no internals', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('HT');
  await timski.core.database.run(sql`ALTER TABLE event RENAME TO mislaid`);
  const { errors, headers } = await timski.request(
    'mutation ($id: ID!) { addLine(input: { accountId: $id, phoneNumber: "098 900 0000" }) { line { id } } }',
    { id: company.id },
  );

  const requestId = headers.get('x-request-id');
  expect(errors).toEqual([
    {
      message: `Something went wrong on our side. Request ${requestId}.`,
      locations: expect.anything(),
      path: ['addLine'],
      extensions: { code: 'INTERNAL_SERVER_ERROR', requestId },
    },
  ]);
  expect(timski.logged).toContainEqual(
    expect.objectContaining({ requestId, err: expect.objectContaining({ message: expect.stringContaining('event') }) }),
  );
  expect(await company.read('lines { totalCount }')).toEqual({ lines: { totalCount: 0 } });
});
