import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../support/client';
import { Company, freshNumber } from '../support/company';
import { FeedReader } from '../support/feed-reader';
import { instantOf } from '../support/time';
import {
  CUSTOMERS,
  expectEachInvoicedOnce,
  killDuringClosing,
  killDuringImport,
  killDuringStatement,
  killDuringTopUps,
  openCustomers,
  raceStatement,
} from './crashes';
import { Balancer, expectNodesAgree, startGalera } from './galera';
import { freePort, IS_SHORT, times, until, Workspace } from './processes';
import { raceAcceptances, raceForNumber, raceJoins, racePurchases, raceTopUps } from './races';
import { Receiver } from './receiver';
import { ADMIN_KEY, expectPlainOutage, expectSound, Replica } from './replica';
import { topUpThrough } from './top-up-load';

const ROUNDS = IS_SHORT ? 2 : 10;
const longTest = IS_SHORT ? test.skip : test;

const workspace = new Workspace();
const receiver = new Receiver();
let nodes, replicas, balancer, site;

beforeAll(async () => {
  nodes = await startGalera(workspace);
  replicas = await times(2, async (index) => new Replica(workspace, await freePort(), nodes[index + 1].url));
  balancer = new Balancer(workspace, { api: await freePort(), database: await freePort() }, nodes, replicas);
  await balancer.start();
  site = {
    api: new Client(balancer.apiUrl, ADMIN_KEY),
    victim: replicas[0],
    rows: (statement) => nodes[2].rows(statement),
    takeOver: async () => replicas[1],
  };
});

afterEach(() => expectSound(workspace, balancer.databaseUrl));

afterAll(() => {
  receiver.close();
  return workspace.remove();
});

describe('with each replica on a database node of its own', () => {
  test('replicas that start together migrate once', async () => {
    await Promise.all(replicas.map((replica) => replica.start()));
    const ran = replicas.flatMap((replica) => replica.logged('Migrated the database')).flatMap((log) => log.migrations);
    expect(ran).not.toEqual([]);
    expect((await site.rows('SELECT name FROM migration ORDER BY timestamp')).map(({ name }) => name)).toEqual(ran);
  });

  test('TIM-13: racing joins fill a team and no more', () => inRounds(() => raceJoins(replicas)));

  test('PZT-5b: racing top-ups stop at the cap, and one key credits once', () => inRounds(() => raceTopUps(replicas)));

  test('TIM-4c, DOD-6: racing purchases spend a budget and a balance once', () =>
    inRounds(() => racePurchases(replicas)));

  test('BILL-12: a number that many ask for opens once', () =>
    inRounds(() => raceForNumber(replicas, freshNumber('HT'))));

  test('BILL-23: an offer that twenty callers accept happens once', () => inRounds(() => raceAcceptances(replicas)));

  test('with eight writers and a reader on each node, the feed gives every event once', async () => {
    const readers = replicas.map((replica) => new FeedReader(replica, 50));
    for (const reader of readers) void reader.keepReading();
    await times(8, async (writer) => {
      const company = await Company.open(replicas[writer % 2], 'HT');
      for (let turn = 0; turn < 15 * ROUNDS; turn++)
        await company.api.do('updateAccount', { accountId: company.id, name: `Ime ${turn}` });
    });
    await Promise.all(readers.map((reader) => reader.finish()));
    for (const reader of readers) reader.expectEachOnce(await eventIds());
  });

  test('BILL-6: both close a month, with one invoice each and no gap, though their nodes contend', async () => {
    await openCustomers(replicas[0]);
    const before = await conflictsBetweenNodes();
    await closeOnBoth('2026-01', '2026-02-01');
    expect(await conflictsBetweenNodes()).toBeGreaterThan(before);
  });

  test('BILL-28: both take the same statement at once, and each invoice is paid once', () =>
    raceStatement(site, replicas, '2026-01'));
});

describe('behind HAProxy', () => {
  beforeAll(async () => {
    await Promise.all(replicas.map((replica) => replica.process.end('SIGTERM')));
    await Promise.all(replicas.map((replica) => replica.start(balancer.databaseUrl)));
  });

  beforeEach(async () => {
    for (const replica of replicas) if (replica.process.hasEnded) await replica.start();
    await until('HAProxy sends requests to both replicas', async () => {
      const before = replicas.map((replica) => replica.logged('Answered').length);
      await times(4, () => site.api.request('{ clock { now } }').catch(() => null));
      await sleep(100);
      return replicas.every((replica, index) => replica.logged('Answered').length > before[index]);
    });
  });

  test("the replicas share the month's closing and its webhooks, and send each once", async () => {
    await site.api.do('createWebhookEndpoint', { url: await receiver.listen(), eventTypes: ['invoice.issued'] });
    const closed = await closeOnBoth('2026-02', '2026-03-01');
    const events = await deliveredEventsSince('2026-03-01 00:00');
    expect(receiver.accepted.toSorted()).toEqual(events);

    const sent = await times(2, (index) => replicas[index].metric('timski_webhook_attempts_total{result="ACCEPTED"}'));
    expect(sent[0] + sent[1]).toBe(events.length);
    expect(Math.min(...closed)).toBeGreaterThan(CUSTOMERS / 10);
    expect(Math.min(...sent)).toBeGreaterThan(0);
  });

  test('BILL-6: after SIGKILL of a replica during closing, the other finishes it', () =>
    killDuringClosing(site, '2026-03', '2026-04-01'));

  test('after SIGKILL of a replica during an import, the other charges each record once', () => killDuringImport(site));

  test('BILL-28: after SIGKILL of a replica during a statement, the other pays each invoice once', () =>
    killDuringStatement(site, '2026-02'));

  test('after SIGKILL of a replica during top-ups, each acknowledged one is there once', () => killDuringTopUps(site));

  longTest('`timski verify` raises no false alarm while top-ups go on', () =>
    topUpThrough(site, () => expectSound(workspace, balancer.databaseUrl)),
  );

  test('on SIGTERM a replica finishes its requests and exits with 0', async () => {
    await topUpThrough(site, async () => expect(await replicas[0].process.end('SIGTERM')).toBe(0));
    expect(replicas[0].logged('A request failed')).toEqual([]);
  });

  test('after SIGKILL of the active database node under load another takes over, the first catches up, and the feed has each event once', async () => {
    const victim = await balancer.activeNode();
    const readers = replicas.map((replica) => new FeedReader(replica, 250));
    await Promise.all(readers.map((reader) => reader.catchUp()));
    for (const reader of readers) void reader.keepReading();
    await topUpThrough(site, () => victim.process.end('SIGKILL'));
    await Promise.all(readers.map((reader) => reader.finish()));
    const successor = await balancer.activeNode();
    await victim.recover();
    await until('HAProxy sees the node', () => balancer.process.output.includes(`database/${victim.name} is UP`));
    expect((await balancer.activeNode()).name).toBe(successor.name);
    for (const reader of readers) reader.expectEachOnce(await eventIds());
    await expectNodesAgree(nodes);
  });

  test('while the database is away requests get a plain error, and then go through with no restart', async () => {
    await topUpThrough({ ...site, api: replicas[0] }, async (load) => {
      await balancer.process.end('SIGKILL');
      await Promise.all(replicas.map(expectPlainOutage));
      await until('top-ups fail', () => load.failures > 0);
      await balancer.start();
    });
    expect(await times(2, (index) => replicas[index].readiness())).toEqual([200, 200]);
  });

  longTest('webhooks that a killed replica was sending are sent by the other', async () => {
    await deliveredEventsSince('2026-03-01 00:00');
    await replicas[1].process.end('SIGTERM');
    receiver.isStalling = true;
    await replicas[0].do('advanceClock', { to: instantOf('2026-05-01') });
    await until('a webhook is under way', () => receiver.stalled > 0);
    await replicas[0].process.end('SIGKILL');
    receiver.isStalling = false;
    await replicas[1].start();
    const events = await deliveredEventsSince('2026-03-01 00:00');
    expect([...new Set(receiver.accepted)].sort()).toEqual(events);
  });

  longTest('while the database hangs with its connections open, requests still get that error', async () => {
    await topUpThrough({ ...site, api: replicas[0] }, async () => {
      balancer.process.signal('SIGSTOP');
      await Promise.all(replicas.map(expectPlainOutage)).finally(() => balancer.process.signal('SIGCONT'));
    });
  });

  longTest('after SIGKILL of all three nodes at once, each acknowledged top-up is there once', async () => {
    await topUpThrough(site, async () => {
      await Promise.all(nodes.map((node) => node.process.end('SIGKILL')));
      await Promise.all(replicas.map(expectPlainOutage));
      await Promise.all(nodes.map((node) => node.recover()));
    });
    await expectNodesAgree(nodes);
  });
});

async function inRounds(race) {
  for (let round = 0; round < ROUNDS; round++) await race();
}

async function eventIds() {
  return (await site.rows('SELECT id FROM event')).map(({ id }) => id);
}

async function conflictsBetweenNodes() {
  const counts = nodes.flatMap((node) =>
    ['bf_aborts', 'cert_failures'].map((name) => node.status(`wsrep_local_${name}`)),
  );
  return (await Promise.all(counts)).reduce((total, count) => total + Number(count), 0);
}

/** Returns how many accounts each replica closed. Between them they closed each once. */
async function closeOnBoth(period, nextDay) {
  const stepsOf = (replica) => replica.logged('Did due work').reduce((total, { steps }) => total + steps, 0);
  const before = replicas.map(stepsOf);
  const accounts = await site.rows('SELECT id FROM account');
  await Promise.all(replicas.map((replica) => replica.do('advanceClock', { to: instantOf(nextDay) })));
  await expectEachInvoicedOnce(site, period);
  const shares = () => replicas.map((replica, index) => stepsOf(replica) - before[index]);
  await until('both have logged their share', () => shares()[0] + shares()[1] >= accounts.length);
  expect(shares()[0] + shares()[1]).toBe(accounts.length);
  return shares();
}

/** Waits for the outbox to empty, and returns the ids of the events that had to go through it. */
async function deliveredEventsSince(when) {
  const undelivered = () => site.rows("SELECT id FROM webhook_delivery WHERE status <> 'DELIVERED' LIMIT 1");
  await until('every webhook is delivered', async () => (await undelivered()).length === 0, 200);
  const events = await site.rows(
    `SELECT id FROM event WHERE type = 'invoice.issued' AND occurred_at >= ${Date.parse(instantOf(when))}`,
  );
  expect(events.length).toBeGreaterThanOrEqual(CUSTOMERS);
  return events.map(({ id }) => id).sort();
}
