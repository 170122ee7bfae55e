import { newId } from '../../src/store/ids';
import { eventTable } from '../../src/store/tables/events';
import { MYSQL_URL } from '../support/database';
import { FeedReader } from '../support/feed-reader';
import { sandboxAt, startTimski } from '../support/timski';
import { rename, subscribe } from './subscriber';

const FOLLOW = `subscription ($after: String) {
  events(after: $after, types: ["account.updated"]) { feedCursor data { ... on AccountEventData { name } } } }`;

const storedIds = async ({ core }) => (await eventTable.in(core.database).find()).map(({ id }) => id).sort();

function eventOf({ id: accountId }, position) {
  const event = { id: newId('event'), type: 'account.updated', occurredAt: 0, data: { name: 'Kasno' } };
  return { ...event, accountId, position, edits: null, actor: null, feedBatch: null };
}

test('with eight writers on two replicas, each reader of the feed gets every event once, in order', async () => {
  const timski = await sandboxAt('2026-03-01');
  const replicas = [timski, await startTimski({ env: { DATABASE_URL: timski.databaseUrl } })];
  const readers = replicas.map((replica) => new FeedReader(replica, 7));
  const reading = readers.map((reader) => reader.keepReading());

  await Promise.all(
    Array.from({ length: 8 }, async (_, writer) => {
      const company = await replicas[writer % 2].company('HT');
      for (let turn = 0; turn < 20; turn++) await rename(company, `Ime ${turn}`);
    }),
  );
  await Promise.all([...readers.map((reader) => reader.finish()), ...reading]);

  const stored = await storedIds(timski);
  expect(stored).toHaveLength(8 * 21);
  for (const reader of readers) reader.expectEachOnce(stored);
});

(MYSQL_URL ? test : test.skip)('an event that commits after later ones have been read still comes', async () => {
  const timski = await sandboxAt('2026-03-01');
  const [slow, quick] = [await timski.company('HT'), await timski.company('HT')];
  const reader = new FeedReader(timski, 50);

  await timski.core.database.atomically(async (db) => {
    await eventTable.in(db).insert(eventOf(slow, 2 ** 40));
    await rename(quick, 'Brzo');
    await reader.catchUp();
    expect(reader.events).toHaveLength(3);
  });
  await reader.catchUp();

  reader.expectEachOnce(await storedIds(timski));
});

test('a history too long to publish at once says that there is more, even on an empty page', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const history = Array.from({ length: 20_000 }, (_, index) => eventOf(company, index + 1));
  await timski.core.database.atomically((db) => eventTable.insert(db, history));
  const page = async () =>
    (await timski.query('{ events(types: ["account.opened"]) { nodes { type } pageInfo { hasNextPage } } }')).events;

  expect(await page()).toEqual({ nodes: [], pageInfo: { hasNextPage: true } });
  expect(await page()).toEqual({ nodes: [{ type: 'account.opened' }], pageInfo: { hasNextPage: false } });
});

test("the subscription follows every account in reach and no other, from now or from the feed's cursor", async () => {
  const timski = await sandboxAt('2026-03-01');
  const [first, second, stranger] = [
    await timski.company('HT'),
    await timski.company('ERONET'),
    await timski.company('HT'),
  ];
  const partner = await timski.as('PARTNER', { accountIds: [first.id, second.id], scopes: ['READ'] });
  await rename(first, 'Prije');
  const { endCursor } = (await partner.query('{ events { pageInfo { endCursor } } }')).events.pageInfo;

  await rename(stranger, 'Tajna');
  await rename(second, 'Dok spava');
  const following = subscribe(partner, { after: endCursor }, FOLLOW);
  await following.gets(1);
  const fromNow = subscribe(partner, {}, FOLLOW);
  for (let turn = 0; fromNow.results.length === 0; turn++) {
    await rename(stranger, 'Tajna');
    await rename(first, 'Poslije');
    await following.gets(turn + 2);
  }

  expect([[...new Set(following.names())], fromNow.names()[0]]).toEqual([['Dok spava', 'Poslije'], 'Poslije']);
  const resumed = subscribe(partner, { after: following.results[0].data.events.feedCursor }, FOLLOW);
  await resumed.gets(1);
  expect(resumed.names()[0]).toBe('Poslije');
});
