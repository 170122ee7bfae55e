import { Database } from '../../src/store/database';
import { migrate } from '../../src/store/migrate';
import { verbatim } from '../../src/store/sql';
import { TABLES } from '../../src/store/tables';
import { afterTest, MYSQL_URL } from '../support/database';
import { readSaved, restore } from './restoring';

const KILLED = 'The process was killed.';

async function released() {
  const url = await restore(readSaved('format-1', 'saved.json').migrations, readSaved('format-1', 'rows.json'));
  const database = await Database.open({ url, poolSize: 2 });
  afterTest(() => database.close());
  return database;
}

/** `act` sends each statement by which a migration changes something. */
function intercept(database, act) {
  const runners = Object.getPrototypeOf(database.source.createQueryRunner());
  const { query } = runners;
  const spies = [
    jest.spyOn(database.source.logger, 'logMigration').mockImplementation(() => undefined),
    jest.spyOn(runners, 'query').mockImplementation(function (text, ...rest) {
      const send = () => query.call(this, text, ...rest);
      return /^(ALTER|CREATE|DROP|UPDATE) /.test(text) && !text.includes('migration_lease') ? act(text, send) : send();
    }),
  ];
  afterTest(() => spies.forEach((spy) => spy.mockRestore()));
}

async function contentsOf(database) {
  const runner = database.source.createQueryRunner();
  const tables = await runner.getTables(TABLES.map(({ name }) => name)).finally(() => runner.release());
  const contents = {};
  for (const { name, indices } of tables) {
    const rows = await database.rows(verbatim(`SELECT * FROM ${name}`));
    contents[name] = [...indices.map((index) => index.name), ...rows.map((row) => JSON.stringify(row))].sort();
  }
  return contents;
}

async function undisturbed() {
  const database = await released();
  await migrate(database);
  return contentsOf(database);
}

test('an upgrade that is cut short after each of its statements in turn ends as one that was not', async () => {
  const [expected, database] = [await undisturbed(), await released()];
  const met = new Set();
  intercept(database, async (text, send) => {
    const answer = await send();
    if (met.size < met.add(text).size) throw new Error(KILLED);
    return answer;
  });

  let runs = 1;
  while ((await migrate(database).catch(({ message }) => expect(message).toBe(KILLED))) === undefined) runs++;

  expect(runs).toBeGreaterThan(40);
  expect(await contentsOf(database)).toEqual(expected);
});

(MYSQL_URL ? test : test.skip)(
  'a column or an index that the server finishes for a killed run is no obstacle',
  async () => {
    const [expected, database] = [await undisturbed(), await released()];
    intercept(database, (text, send) => (/ADD COLUMN|^CREATE (UNIQUE )?INDEX/.test(text) ? send().then(send) : send()));

    await migrate(database);

    expect(await contentsOf(database)).toEqual(expected);
  },
);
