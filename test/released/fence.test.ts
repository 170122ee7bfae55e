import { sql, verbatim } from '../../src/store/sql';
import { startTimski } from '../support/timski';
import { readSaved, restore } from './restoring';

const FENCE = /release_1_0_may_not_write_to_this_upgraded_database/;

test('an upgraded database turns down what release 1.0 sends to change, open or park an account, and says why', async () => {
  const [saved, rows] = [readSaved('format-1', 'saved.json'), readSaved('format-1', 'rows.json')];
  const timski = await startTimski({ env: { DATABASE_URL: await restore(saved.migrations, rows) } });
  const { database } = timski.core;
  const failureOf = (statement) => database.run(statement).then(String, ({ message }) => message);
  const newcomer = await timski.company('HT');
  const opened = { ...rows.account[0], id: 'account_1', tax_id: null, version: 1 };
  const values = Object.values(opened);

  for (const id of [rows.account[0].id, newcomer.id]) {
    const failure = await failureOf(sql`UPDATE account SET version = version + 1 WHERE id = ${id}`);
    expect(failure).toMatch(FENCE);
    expect(await failureOf(sql`UPDATE account SET parked_reason = ${failure} WHERE id = ${id}`)).toMatch(FENCE);
    await timski.do('updateAccount', { accountId: id, name: 'Novo ime' });
  }
  expect(
    await failureOf(verbatim(`INSERT INTO account (${Object.keys(opened)}) VALUES (${values.map(() => '?')})`, values)),
  ).toMatch(FENCE);
});
