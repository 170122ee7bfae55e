import { networkInterfaces } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { readSettings } from '../../src/server/settings';
import { doAllDueWork } from '../../src/services/time/catching-up';
import { verifyDatabase } from '../../src/services/verification/verify-database';
import { Database } from '../../src/store/database';
import { isOutage } from '../../src/store/failures';
import { moveSandboxClock } from '../../src/store/installation';
import { sql } from '../../src/store/sql';
import { times, Workspace } from '../cluster/processes';
import { eventually } from '../partners/receiver';
import { afterTest } from '../support/database';
import { sandboxAt } from '../support/timski';
import { certificate, forwarder, startMariaDb, withOwnServers } from './servers';

const addresses = Object.values(networkInterfaces()).flat();
const withIpv6 = addresses.some(({ address }) => address === '::1') ? test : test.skip;

async function open(url, poolSize = 1) {
  const database = await Database.open({ url: readSettings({ DATABASE_URL: url }).DATABASE_URL, poolSize });
  afterTest(() => database.close());
  return database;
}

async function channelOf(url) {
  const [{ Value: cipher }] = await (await open(url)).rows(sql`SHOW STATUS LIKE 'Ssl_cipher'`);
  return cipher ? 'TLS' : 'clear';
}

withOwnServers('with MariaDB servers of its own', () => {
  let workspace, authority, stranger, client, secure, plain, url, plainUrl;

  beforeAll(async () => {
    workspace = new Workspace();
    authority = await certificate(workspace, 'authority');
    stranger = await certificate(workspace, 'stranger');
    client = await certificate(workspace, 'client', { issuer: authority, names: 'DNS:client.example' });
    const { pem, key } = await certificate(workspace, 'server', { issuer: authority, names: 'IP:127.0.0.1' });
    const tls = [`--ssl-ca=${authority.pem}`, `--ssl-cert=${pem}`, `--ssl-key=${key}`];
    secure = await startMariaDb(workspace, 'secure', [...tls, '--log-bin', '--server-id=1']);
    plain = await startMariaDb(workspace, 'plain', ['--skip-ssl', '--server-id=2', '--replicate-do-db=failover']);
    [url, plainUrl] = [await secure.databaseFor('billing'), await plain.databaseFor('billing')];
  });
  afterAll(() => workspace.remove());

  const misnamed = () => url.replace('127.0.0.1', 'localhost');
  const json = (options) => encodeURIComponent(JSON.stringify(options));

  describe('TLS', () => {
    test('a URL that does not ask for it connects in the clear', async () => {
      for (const options of ['', '?ssl=false', '?useSSL=false', '?ssl-mode=DISABLED'])
        expect([options, await channelOf(url + options)]).toEqual([options, 'clear']);
    });

    test('each way of asking for it encrypts', async () => {
      for (const address of [
        `${url}?ssl-mode=REQUIRED`,
        `${url}?sslMode=preferred`,
        `${url}?ssl-mode=VERIFY_IDENTITY&ssl-ca=${authority.pem}`,
        `${url}?ssl=true&ssl-ca=${encodeURIComponent(authority.text)}&compress=true`,
        `${url}?ssl=${json({ ca: authority.text })}`,
        `${url}?ssl={"rejectUnauthorized":false}`,
        `${misnamed()}?ssl-mode=VERIFY_CA&ssl-ca=${authority.pem}`,
        `${misnamed()}?ssl_ca=${authority.pem}`,
      ])
        expect([address, await channelOf(address)]).toEqual([address, 'TLS']);
    });

    test('a certificate of an unknown authority, or for another name or address, stops the start', async () => {
      for (const options of [
        'ssl=true',
        'sslaccept=strict',
        'ssl-mode=VERIFY_CA',
        `ssl-mode=REQUIRED&ssl-ca=${stranger.pem}`,
      ])
        await expect(open(`${url}?${options}`)).rejects.toThrow(/self.signed|unable to verify/);
      const elsewhere = `mysql://billing:secret@127.0.0.2:${await forwarder(secure, '127.0.0.2')}/billing`;
      for (const address of [misnamed(), elsewhere]) {
        for (const options of ['ssl=true', 'ssl-mode=VERIFY_IDENTITY'])
          await expect(open(`${address}?${options}&ssl-ca=${authority.pem}`)).rejects.toThrow('does not match');
      }
    });

    test('a server without it is never spoken to in the clear, even where the option is misspelt', async () => {
      for (const options of [
        'ssl=true',
        'ssl=true&useSSL=false',
        'ssl=Amazon RDS',
        'ssl-mode=REQUIRED',
        'ssl-mode=PREFERRED',
        'ssl-mdoe=REQUIRED',
      ])
        await expect(open(`${plainUrl}?${options}`)).rejects.toThrow('does not support secure connection');
    });

    test("a client's certificate is shown to a server that wants one", async () => {
      const address = `${await secure.databaseFor('certified', 'secret', 'REQUIRE X509')}?ssl-ca=${authority.pem}`;
      await expect(open(address)).rejects.toThrow('Access denied');
      expect(await channelOf(`${address}&ssl-cert=${client.pem}&ssl-key=${client.key}`)).toBe('TLS');
    });
  });

  test('a socket is used in place of the host', async () => {
    const database = await open(`mysql://billing:secret@127.0.0.1:${secure.port}/billing?socketPath=${plain.socket}`);
    expect(await database.rows(sql`SELECT @@server_id AS id`)).toEqual([{ id: 2 }]);
    expect(await channelOf(`mysql://billing:secret@/billing?socket=${plain.socket}`)).toBe('clear');
  });

  withIpv6('the host may be an IPv6 address', async () => {
    const port = await forwarder(secure, '::1');
    expect(await channelOf(`mysql://billing:secret@[::1]:${port}/billing?ssl-ca=${authority.pem}`)).toBe('TLS');
  });

  test('a password may have any character, encoded or as it is', async () => {
    const password = 'p@ss/w:o#r?d &=+[ž]100%';
    const written = await plain.databaseFor('odd', password);
    expect(await channelOf(written)).toBe('clear');
    expect(await channelOf(written.replace(password, encodeURIComponent(password)))).toBe('clear');
  });

  test('an option that has no effect is named in a warning, without its value', async () => {
    const env = { DATABASE_URL: `${plainUrl}?colour=s3cr3t&charset=latin1&connectTimeout=4000` };
    const api = await sandboxAt('2026-03-01', { env });
    expect(api.logged.map(({ msg }) => msg)).toEqual([expect.stringMatching(/^DATABASE_URL .*: colour, charset$/)]);
    expect(await (await api.company('HT', { name: 'Đurđa 📱' })).read('name')).toEqual({ name: 'Đurđa 📱' });
  });

  test('a binary log of statements stops the start, on a new database and on one in use', async () => {
    const start = async (DATABASE_URL) => (await sandboxAt('2026-03-01', { env: { DATABASE_URL } })).stop();
    const [inUse, fresh] = [await secure.databaseFor('in_use'), await secure.databaseFor('fresh')];
    await start(inUse);
    await secure.asRoot("SET GLOBAL binlog_format = 'STATEMENT'");
    afterTest(() => secure.asRoot("SET GLOBAL binlog_format = 'MIXED'"));
    for (const address of [inUse, fresh]) await expect(start(address)).rejects.toThrow('Set binlog_format to ROW');
  });

  describe('a quota', () => {
    test('that runs out while a month is closed is an outage, and parks nobody', async () => {
      const api = await sandboxAt('2026-03-01', { env: { DATABASE_URL: await plain.databaseFor('quota') } });
      const company = await api.company('HT');
      await company.team('PLAN_ZA_TIM_L');
      await api.stop();

      // A trigger lets the error strike one statement of the closing, so that nothing keeps a parking from being stored.
      await plain.asRoot(`CREATE TRIGGER quota.spent BEFORE INSERT ON quota.invoice FOR EACH ROW
        SIGNAL SQLSTATE '42000' SET MYSQL_ERRNO = 1226`);
      const database = await open(api.databaseUrl);
      const core = { ...api.core, database, clock: { sandbox: true, now: async () => Date.UTC(2026, 3, 2) } };
      await moveSandboxClock(database, Date.UTC(2026, 3, 2));
      await expect(doAllDueWork(core)).rejects.toMatchObject({ errno: 1226 });
      await plain.asRoot('DROP TRIGGER quota.spent');
      expect(await doAllDueWork(core)).toEqual({ steps: 1, parked: [] });
    });

    test('that refuses the ROLLBACK too leaves nothing half-written', async () => {
      const database = await open(await plain.databaseFor('hourly', 'secret', 'WITH MAX_QUERIES_PER_HOUR 30'));
      await database.run(sql`CREATE TABLE entry (id integer PRIMARY KEY)`);
      const endless = async (transaction) => {
        for (let id = 0; ; id++) await transaction.run(sql`INSERT INTO entry VALUES (${id})`);
      };
      const failure = await database.transaction(endless).catch((error) => error);
      await plain.asRoot('FLUSH USER_RESOURCES');
      await database.transaction((transaction) => transaction.commit());
      expect(await database.rows(sql`SELECT id FROM entry`)).toEqual([]);
      expect(isOutage(failure)).toBe(true);
    });
  });

  test('failover: writes resume by themselves on the second server, and none that was acknowledged is lost', async () => {
    const [first, second] = [secure, plain];
    for (const server of [first, second]) await server.databaseFor('failover');
    const positionOf = async (server) => (await server.asRoot('SHOW MASTER STATUS'))[0];
    const { File, Position } = await positionOf(first);
    await second.asRoot(`CHANGE MASTER TO MASTER_HOST = '127.0.0.1', MASTER_PORT = ${first.port}, MASTER_USER = 'root',
      MASTER_LOG_FILE = '${File}', MASTER_LOG_POS = ${Position}; START SLAVE`);
    const target = { port: first.port };
    const env = { DATABASE_URL: `mysql://failover:secret@127.0.0.1:${await forwarder(target)}/failover` };
    const api = await sandboxAt('2026-03-01', { env });
    const onlyReading = await sandboxAt('2026-03-01', { env });
    afterTest(() => first.asRoot('SET GLOBAL read_only = OFF'));
    const readiness = async () => (await api.fetch('/readyz')).status;

    const [acknowledged, failures] = [[], []];
    const load = { isOver: false };
    const writing = times(4, async () => {
      while (!load.isOver) {
        await api.company('HT').then(
          ({ id }) => acknowledged.push(id),
          (error) => failures.push(error.message),
        );
        await sleep(10);
      }
    });
    const endLoad = () => ((load.isOver = true), writing);
    afterTest(endLoad);
    await eventually(() => acknowledged.length >= 10);
    expect(await readiness()).toBe(200);

    await first.asRoot('SET GLOBAL read_only = ON');
    await eventually(() => failures.length >= 4);
    expect(await readiness()).toBe(503);
    expect(await api.read(acknowledged[0], 'id')).toEqual({ id: acknowledged[0] });

    const last = await positionOf(first);
    await second.asRoot(`SELECT MASTER_POS_WAIT('${last.File}', ${last.Position}); STOP SLAVE`);
    target.port = second.port;
    const before = acknowledged.length;
    await eventually(() => acknowledged.length >= before + 10);
    await endLoad();

    expect(await readiness()).toBe(200);
    expect(failures.filter((message) => !message.includes('not available just now'))).toEqual([]);
    const stored = await second.asRoot('SELECT id FROM failover.account');
    expect(stored.map(({ id }) => id).sort()).toEqual(acknowledged.toSorted());
    await eventually(
      async () => (await onlyReading.query('{ accounts { totalCount } }')).accounts.totalCount === stored.length,
    );
    expect(await verifyDatabase(api.core)).toEqual([]);
  });
});
