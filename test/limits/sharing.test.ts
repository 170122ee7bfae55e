import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { jsonPieces } from '../../src/server/sending';
import { Shares } from '../../src/server/shares';
import { sha256, sha256OfJson } from '../../src/store/ids';
import { Places } from '../../src/store/places';
import { inSlices } from '../../src/store/turns';
import { finish, SharedWork, sorted } from '../../src/values/work';

/** The clock moves a millisecond with each step of work, and a trifle when it is read, so nothing here is timed. */
let now = 0;
beforeEach(() => jest.spyOn(performance, 'now').mockImplementation(() => (now += 0.001)));
afterEach(() => jest.restoreAllMocks());

function* working(milliseconds, progress = { done: 0 }) {
  for (; progress.done < milliseconds; progress.done++) yield void (now += 1);
  return 'done';
}

async function turns(count) {
  for (let turn = 0; turn < count; turn++) await nextTurn();
}

/** Requests that work until they are told to end. */
function server() {
  const database = { limitedTo: () => database };
  const shares = new Shares({ database }, 10);
  return (callerId, milliseconds = Infinity, prepare = (pace) => pace) => {
    const [progress, connection] = [{ done: 0 }, new EventEmitter()];
    const work = async ({ pace }) => (await prepare(pace)).run(working(milliseconds, progress));
    const ended = shares.serve(callerId, connection, work).catch((error) => error.message);
    return { progress, ended, hangUp: () => (connection.emit('close'), ended) };
  };
}

test('sorting with pauses is the stable sort', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(20), { maxLength: 2500, size: 'max' }), (keys) => {
      const [items, byKey] = [keys.map((key, place) => ({ key, place })), (one, other) => one.key - other.key];
      expect(finish(sorted(items, byKey))).toEqual(items.toSorted(byKey));
    }),
    { numRuns: 20 },
  );
});

test('shared work is done once, and goes on when whoever began it has left', () => {
  const progress = { done: 0 };
  const shared = new SharedWork(working(10, progress));
  const before = now;
  shared.result().next();
  expect([finish(shared.result()), finish(shared.result()), now - before]).toEqual(['done', 'done', 10]);
});

test('places go in the order of asking, past whoever has given up', async () => {
  const [places, served] = [new Places(1), []];
  const [first, second] = [places.take(), places.take()];
  const others = ['third', 'fourth'].map((name) => places.during(async () => served.push(name)));
  second.giveBack();
  await turns(1);
  expect(served).toEqual([]);
  first.giveBack();
  await Promise.all(others);
  expect(served).toEqual(['third', 'fourth']);
});

test('however much work is paused, a turn of the event loop runs only a few slices of it', async () => {
  const all = Promise.all(Array.from({ length: 50 }, () => inSlices(working(20))));
  const lengths = [];
  for (let turn = 0; turn < 100; turn++) {
    const before = now;
    await nextTurn();
    lengths.push(now - before);
  }
  expect(Math.max(...lengths)).toBeLessThanOrEqual(6);
  expect(await all).toEqual(Array(50).fill('done'));
});

test('after a step that could not pause, paused work rests for 6 ms, and then goes on however busy the thread is', async () => {
  const steps = [];
  function* unpausable() {
    for (let step = 0; step < 4; step++) {
      steps.push(now);
      yield void (now += 40);
    }
  }
  let isDone = false;
  void inSlices(unpausable()).then(() => (isDone = true));
  // Each turn has other requests, of 2 ms.
  for (let turn = 0; turn < 100 && !isDone; turn++, now += 2) await nextTurn();

  expect(isDone).toBe(true);
  expect(steps[2] - steps[1]).toBeGreaterThanOrEqual(46);
  expect(steps[3] - steps[2]).toBeGreaterThanOrEqual(46);
});

test("a caller's third heavy request waits for one of the first two, and holds up neither its light ones nor another caller", async () => {
  const ask = server();
  const [first, second, third, others] = [ask('one'), ask('one'), ask('one'), ask('other')];
  await turns(200);
  const before = [third.progress.done, others.progress.done];
  expect(await ask('one', 10).ended).toBe('done');
  await turns(30);
  expect(third.progress.done).toBe(before[0]);
  expect(others.progress.done).toBeGreaterThan(before[1]);

  await first.hangUp();
  const stoppedAt = first.progress.done;
  await turns(30);
  expect(third.progress.done).toBeGreaterThan(before[0]);
  expect(first.progress.done).toBe(stoppedAt);
  await Promise.all([second, third, others].map((request) => request.hangUp()));
});

test('work under a lock never waits for a place', async () => {
  const ask = server();
  const heavy = [ask('one'), ask('one')];
  await turns(100);
  expect(await ask('one', 300, (pace) => pace.withoutQueue).ended).toBe('done');
  await Promise.all(heavy.map((request) => request.hangUp()));
});

test('a heavy request is stopped after 10 minutes, of which its wait for a place is no part', async () => {
  const ask = server();
  const [first, second, third] = [ask('one'), ask('one'), ask('one', 1000)];
  await turns(200);
  now += 600_000;
  expect(await Promise.all([first.ended, second.ended, third.ended])).toEqual([
    expect.stringMatching(/limit of 10 minutes/),
    expect.stringMatching(/limit of 10 minutes/),
    'done',
  ]);
});

test('a hash that is made with pauses is that of the whole JSON, so stored idempotency keys stay good', () => {
  const list = fc.array(fc.jsonValue({ maxDepth: 1 }), { minLength: 45, maxLength: 55 });
  const doubling = (_key, value) => (typeof value === 'number' ? 2 * value : value);
  fc.assert(
    fc.property(fc.record({ one: list, name: fc.string(), within: fc.record({ other: list }) }), (value) => {
      expect(finish(sha256OfJson(value, doubling))).toBe(sha256(JSON.stringify(value, doubling)));
    }),
    { numRuns: 30 },
  );
});

test('an answer in pieces is the same JSON', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (data) => {
      const answer = { errors: undefined, data, long: Array(9000).fill({ data: 'č"' }) };
      expect([...jsonPieces(answer)].join('')).toBe(JSON.stringify(answer));
    }),
    { numRuns: 20 },
  );
});
