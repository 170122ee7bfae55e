import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { Database } from '../../src/store/database';
import { isConflict, isOutage } from '../../src/store/failures';
import { sql } from '../../src/store/sql';
import { afterTest, emptyDatabase, MYSQL_URL } from '../support/database';

const onMysql = MYSQL_URL ? describe : describe.skip;
const ONE = sql`SELECT 1 AS one`;

/** A database behind a relay, which can swallow all that passes while it keeps its connections open. */
async function relayedDatabase(poolSize) {
  const url = new URL(await emptyDatabase());
  const target = { host: url.hostname, port: Number(url.port || 3306) };
  const relay = { swallows: (_text) => false };
  const server = createServer((near) => {
    const far = connect(target);
    near.on('data', (data) => relay.swallows(data.toString()) || far.write(data));
    far.pipe(near);
    for (const socket of [near, far]) socket.on('error', () => undefined);
    near.on('close', () => far.destroy());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  url.host = `127.0.0.1:${server.address().port}`;
  const database = await Database.open({ url: url.href, poolSize, timeoutMs: 2000 });
  afterTest(() => database.close().then(() => server.close()));
  return { database, relay };
}

function failureOf(work) {
  return work.then(
    () => null,
    (error) => error,
  );
}

onMysql('on MySQL', () => {
  test('statements that get no answer fail as an outage, as do those queued behind them, and the pool recovers', async () => {
    const { database, relay } = await relayedDatabase(1);
    relay.swallows = (text) => text.includes('SELECT 1');
    const failures = await Promise.all([1, 2, 3].map(() => failureOf(database.rows(ONE))));
    expect(failures.map(isOutage)).toEqual([true, true, true]);
    relay.swallows = () => false;
    expect(await database.rows(ONE)).toEqual([{ one: 1 }]);
  });

  test('work whose commit gets no answer is not run again', async () => {
    const { database, relay } = await relayedDatabase(1);
    relay.swallows = (text) => text.endsWith('COMMIT');
    const work = jest.fn((transaction) => transaction.commit());
    expect(isOutage(await failureOf(database.transaction(work)))).toBe(true);
    expect(work).toHaveBeenCalledTimes(1);
  });

  test('the wait for a row that stays locked ends', async () => {
    const { database } = await relayedDatabase(2);
    await database.run(sql`CREATE TABLE counter (id integer PRIMARY KEY)`);
    const insert = sql`INSERT INTO counter VALUES (1)`;
    const failure = await database.transaction(async (holder) => {
      await holder.run(insert);
      return failureOf(database.run(insert));
    });
    expect(isConflict(failure) || isOutage(failure)).toBe(true);
    expect(await database.run(insert)).toBe(1);
  });
});
