// What the store saves where it bypasses TypeORM: the same rows, read and written both ways.
import { deepStrictEqual } from 'node:assert';
import { In } from 'typeorm';
import { built } from './data.mjs';
import { inTurns, rateOf, report } from './measuring.mjs';

const { Database } = built('store/database');
const { newId } = built('store/ids');
const { sql } = built('store/sql');
const { lineTable } = built('store/tables/lines');

export async function byHand(_servers, data) {
  const database = await Database.open({ url: data.url, poolSize: 8, warn: console.error });
  const ids = data.accounts[0].teams.flatMap(({ postpaid }) => postpaid.map(({ id }) => id));
  const select = () => lineTable.select(database, sql`WHERE id IN ${ids} ORDER BY id`);
  const find = () => lineTable.in(database).find({ where: { id: In(ids) }, order: { id: 'ASC' } });
  const lines = await select();
  deepStrictEqual(await find(), lines);

  const written = (write) => () =>
    database.atomically((db) =>
      write(
        db,
        lines.map((line) => ({ ...line, id: newId('line') })),
      ),
    );
  const jobs = {
    Reading: [select, find],
    Writing: [written((db, rows) => lineTable.insert(db, rows)), written((db, rows) => lineTable.in(db).insert(rows))],
  };
  for (const [job, [ours, typeOrm]] of Object.entries(jobs)) {
    const contenders = { 'by hand': () => rateOf(ours), "TypeORM's repository": () => rateOf(typeOrm) };
    report(`${job} ${lines.length} lines, times a second`, await inTurns(contenders));
  }
  await database.close();
}
