import { setImmediate as nextTurn } from 'node:timers/promises';
import { SharedTrips } from '../../src/store/shared-trips';
import { sql } from '../../src/store/sql';

/** Each statement is answered with its parameter, and the number of its trip. */
function tripsThat(answer = async () => undefined) {
  const sent = [];
  const trips = new SharedTrips('mysql', async (statements) => {
    const ids = statements.map((statement) => statement.render('mysql').parameters[0]);
    const trip = sent.push(ids);
    await answer(trip);
    return ids.map((id) => [{ id, trip }]);
  });
  return { sent, read: (id) => trips.rows(sql`SELECT * FROM account WHERE id = ${id}`) };
}

test('reads of one turn travel together, equal ones once, and each gets its own rows', async () => {
  const { sent, read } = tripsThat();
  const answers = await Promise.all(['a', 'b', 'a'].map(read));
  expect(answers.map(([{ id }]) => id)).toEqual(['a', 'b', 'a']);
  expect(sent).toEqual([['a', 'b']]);
});

test('a read never gets the answer of a trip that left before it was asked for', async () => {
  let arrive;
  const { read } = tripsThat((trip) => (trip === 1 ? new Promise((resolve) => (arrive = resolve)) : undefined));
  const early = read('a');
  await nextTurn();
  const late = read('a');
  arrive();
  expect(await Promise.all([early, late])).toEqual([[{ id: 'a', trip: 1 }], [{ id: 'a', trip: 2 }]]);
});

test('a trip takes twenty reads at most, and none that names many rows', async () => {
  const { sent, read } = tripsThat();
  const ids = Array.from({ length: 45 }, (_, index) => `id${index}`);
  expect((await Promise.all(ids.map(read))).map(([{ id }]) => id)).toEqual(ids);
  expect(sent.map(({ length }) => length)).toEqual([20, 20, 5]);
  expect(read(ids.map((id) => id.padEnd(32)))).toBeNull();
});

test('a trip that fails does so for all on it, and for nobody later', async () => {
  const { read } = tripsThat((trip) => (trip === 1 ? Promise.reject(new Error('Lost')) : undefined));
  const failed = await Promise.allSettled([read('a'), read('b')]);
  expect(failed.map(({ reason }) => reason.message)).toEqual(['Lost', 'Lost']);
  expect(await read('a')).toEqual([{ id: 'a', trip: 2 }]);
});
