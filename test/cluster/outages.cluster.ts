import { join } from 'node:path';
import { Client } from '../support/client';
import { FeedReader } from '../support/feed-reader';
import { instantOf } from '../support/time';
import { CUSTOMERS, customerInvoices, expectEachInvoicedOnce, openCustomers, usageFileFor } from './crashes';
import { Balancer, expectNodesAgree, formCluster, Node } from './galera';
import { canMakeMachines, Machine, startNetwork } from './machines';
import { freePort, IS_SHORT, ROOT, times, until, Workspace } from './processes';
import { ADMIN_KEY, expectPlainOutage, expectSound, Replica } from './replica';
import { rechargeThrough, topUpThrough } from './top-up-load';

const describeLong = !IS_SHORT && canMakeMachines() ? describe : describe.skip;

const JOB_FAILED = 'A background job failed, and will run again';

/**
 * Now and then InnoDB has no room even to roll back, and aborts its server. Another node then takes over, so the checks
 * of what happens while the disk is full are given up. All that must hold afterward still must.
 */
async function whileFull(disk, check) {
  const awaits = (what, condition) => until(what, async () => disk.hasAborted?.() || (await condition()), 100);
  await disk.fill();
  try {
    await check(awaits);
  } catch (error) {
    if (!disk.hasAborted?.()) throw error;
  } finally {
    await disk.free();
  }
}

async function fillUnderLoad(site, disk, servers) {
  const { send, stored, expectEachChargedOnce } = await usageFileFor(site);
  await topUpThrough(site, async (load) => {
    const importing = send(site.api);
    await until('the import is under way', stored, 50);
    await whileFull(disk, async (awaits) => {
      expect((await importing).errors).toMatchObject([{ extensions: { code: 'SERVICE_UNAVAILABLE' } }]);
      await awaits('top-ups fail', () => load.failures > 0);
      for (const server of servers) {
        expect((await server.query('{ accounts { totalCount } }')).accounts.totalCount).toBeGreaterThan(0);
        await awaits('it says that it is not ready', async () => (await server.readiness()) === 503);
      }
    });
  });
  await expectEachChargedOnce(site.api);
  for (const server of servers) await until('it is ready again', async () => (await server.readiness()) === 200, 200);
}

/** Nobody asks again: the background job finishes the month, and parks no account for what was not its fault. */
async function fillDuringClosing(site, disk, servers) {
  const failures = () => servers.flatMap((server) => server.logged(JOB_FAILED)).length;
  const before = failures();
  await disk.nearlyFill();
  const advancing = site.api.attempt('advanceClock', { to: instantOf('2026-02-01') }).catch(({ message }) => message);
  await until('closing is under way', async () => (await customerInvoices(site, '2026-01')).length > 5);
  await whileFull(disk, async (awaits) => {
    expect(await advancing).toContain('SERVICE_UNAVAILABLE');
    await awaits('the job fails too', () => failures() > before);
    expect((await customerInvoices(site, '2026-01')).length).toBeLessThan(CUSTOMERS);
  });
  const open = () => site.rows("SELECT id FROM account WHERE open_period <= '2026-01'");
  await until('the month is closed', async () => (await open()).length === 0, 200);
  await expectEachInvoicedOnce(site, '2026-01');
  expect(servers.flatMap((server) => server.logged('Parked an account whose due work failed'))).toEqual([]);
}

describeLong('SQLite on a small disk', () => {
  let workspace, machine, disk, server, site;

  beforeAll(async () => {
    workspace = new Workspace();
    machine = await Machine.start(workspace, ['--mount']);
    const path = join(workspace.folder, 'disk', 'timski.db');
    disk = await machine.mountDisk(join(path, '..'), 200);
    server = new Replica(machine, await freePort(), `sqlite:${path}`);
    await server.start();
    const reader = `const [, driver, path, statement] = process.argv;
      console.log(JSON.stringify(new (require(driver))(path, { readonly: true }).prepare(statement).all()));`;
    const driver = join(ROOT, 'node_modules/better-sqlite3');
    const rows = async (statement) =>
      JSON.parse(await machine.run(process.execPath, '-e', reader, driver, path, statement));
    site = { api: server, rows };
  });

  afterEach(async () => {
    await expectSound(machine, server.databaseUrl);
    expect(await site.rows('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }]);
  });

  afterAll(() => workspace.remove());

  test('BILL-6: a month whose closing fills the disk is closed once there is room', async () => {
    await openCustomers(site.api);
    await fillDuringClosing(site, disk, [server]);
  });

  test('while it is full, reads go on and changes get a plain error; then each goes through once, with no restart', async () => {
    await fillUnderLoad(site, disk, [server]);
  });
});

describeLong('Galera on three machines, each with a small disk', () => {
  let workspace, nodes, replicas, balancer, site;

  beforeAll(async () => {
    workspace = new Workspace();
    const ports = { sql: 3306, group: 4567, incremental: 4568, snapshot: 4444 };
    nodes = [];
    for (const { machine, address, unplug, plugIn } of await startNetwork(workspace, 3)) {
      const node = new Node(machine, `node${nodes.length + 1}`, ports, address);
      const hasAborted = () => node.process.output.includes('[FATAL] InnoDB');
      const disk = { ...(await machine.mountDisk(node.dataFolder, 600)), hasAborted };
      nodes.push(Object.assign(node, { unplug, plugIn, disk }));
    }
    await formCluster(nodes);
    replicas = await times(2, async () => new Replica(workspace, await freePort()));
    balancer = new Balancer(workspace, { api: await freePort(), database: await freePort() }, nodes, replicas);
    await balancer.start();
    for (const replica of replicas) await replica.start(balancer.databaseUrl);
    site = {
      api: new Client(balancer.apiUrl, ADMIN_KEY),
      rows: (statement) => {
        const ask = async () => (await balancer.activeNode()).rows(statement);
        return until('a node answers', () => ask().catch(() => null), 200);
      },
    };
    await until('HAProxy reaches a replica', () => site.api.query('{ clock { now } }').catch(() => null));
  });

  afterEach(async () => {
    for (const node of nodes) if (node.disk.hasAborted()) await restart(node);
    await expectSound(workspace, balancer.databaseUrl);
    await expectNodesAgree(nodes);
  });

  afterAll(() => workspace.remove());

  const restart = (node) => node.process.end('SIGKILL').then(() => node.start());
  const isSynced = async (node) => (await node.status('wsrep_local_state_comment')) === 'Synced';

  test('a split leaves the active node alone under load: it answers nothing, the others go on, and it rejoins by itself', async () => {
    const alone = await balancer.activeNode();
    const stranded = new Replica(workspace, await freePort(), alone.url);
    await stranded.start();
    const readers = [replicas[0], stranded].map((replica) => new FeedReader(replica, 250));
    for (const reader of readers) void reader.keepReading();

    // One load fails over with HAProxy. The other keeps trying through the node that is alone.
    await topUpThrough({ ...site, api: stranded }, (stuck) =>
      topUpThrough(site, async (load) => {
        await alone.unplug();
        try {
          await until('HAProxy gives the node up', () =>
            balancer.process.output.includes(`database/${alone.name} is DOWN`),
          );
          await load.goesOn();
          await until('top-ups fail on the node that is alone', () => stuck.failures > 0);
          await expectPlainOutage(stranded);
          expect([await alone.status('wsrep_cluster_size'), (await balancer.activeNode()) === alone]).toEqual([
            '1',
            false,
          ]);
        } finally {
          await alone.plugIn();
        }
        await until('the node is in step', () => isSynced(alone), 200);
      }),
    );

    await Promise.all(readers.map((reader) => reader.finish()));
    const events = (await site.rows('SELECT id FROM event')).map(({ id }) => id);
    for (const reader of readers) reader.expectEachOnce(events);
    expect([await stranded.readiness(), await stranded.process.end('SIGTERM')]).toEqual([200, 0]);
  });

  test('a change without an idempotency key that a split catches in its commit is not made twice', async () => {
    const alone = await balancer.activeNode();
    await rechargeThrough(site, async () => {
      await alone.unplug();
      const another = async () => (await balancer.activeNode().catch(() => alone)) !== alone;
      await until('another node takes over', another, 200).finally(alone.plugIn);
      await until('the node is in step', () => isSynced(alone), 200);
    });
  });

  test("BILL-6: a month whose closing fills the active node's disk is closed once there is room", async () => {
    await openCustomers(site.api);
    await fillDuringClosing(site, (await balancer.activeNode()).disk, replicas);
  });

  test("while the active node's disk is full, reads go on and changes get a plain error; then each goes through once", async () => {
    await fillUnderLoad(site, (await balancer.activeNode()).disk, replicas);
  });

  test('a standby whose disk is full drops out, service goes on, and restarted with room it catches up', async () => {
    const active = await balancer.activeNode();
    const standby = nodes.find((node) => node !== active);
    const { send } = await usageFileFor(site);
    await topUpThrough(site, async () => {
      await standby.disk.fill();
      expect(await send(site.api)).toMatchObject({ duplicates: 0, rejected: [] });
      await until('the others go on alone', async () => (await active.status('wsrep_cluster_size')) === '2', 200);
    });
    await standby.disk.free();
    await restart(standby);
  });
});
