import { generateKeyPairSync, privateDecrypt, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createSecureContext, TLSSocket } from 'node:tls';
import { parse } from 'yaml';
import { readSettings } from '../../src/server/settings';
import { dataSourceFor } from '../../src/store/data-source';
import { Database } from '../../src/store/database';
import { TABLES } from '../../src/store/tables';
import { snakeCase } from '../../src/values/snake-case';
import { ROOT, Workspace } from '../cluster/processes';
import { afterTest, temporaryFolder } from '../support/database';
import { certificate, withOwnServers } from './servers';

const PASSWORD = 'secret42';
const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const PUBLIC_KEY = publicKey.export({ type: 'spki', format: 'pem' });

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const counted = (text) => bytes([text.length], text);
const [OK, EOF] = [bytes([0, 0, 0, 2, 0, 0, 0]), bytes([0xfe, 0, 0, 2, 0])];
const COLUMN = bytes(...['def', '', '', '', 'version', ''].map(counted), [12, 45, 0, 40, 0, 0, 0, 253, 0, 0, 0, 0, 0]);
const [CLIENT_SSL, COM_QUERY] = [0x0800, 3];

/**
 * Plays MySQL 8 with no password in its cache, as after every start: `caching_sha2_password` then wants the password
 * itself, over TLS or under the server's RSA key. It answers any query with its version.
 */
async function signIn(plainSocket, secureContext, ways) {
  let [socket, sequence] = [plainSocket, 0];
  const take = async (length) => {
    for (;;) {
      const taken = socket.read(length);
      if (taken) return taken;
      await once(socket, 'readable');
    }
  };
  const receive = async () => {
    const head = await take(4);
    sequence = head[3] + 1;
    return take(head.readUIntLE(0, 3));
  };
  const send = (...packets) =>
    packets.forEach((body) => socket.write(bytes([body.length & 255, body.length >> 8, 0, sequence++], body)));

  const nonce = Buffer.from(randomBytes(10).toString('hex'));
  const abilities = bytes([0x0f, secureContext ? 0xaa : 0xa2, 255, 2, 0, 0x3b, 0, 21], Buffer.alloc(10));
  const greeting = bytes([10], '8.4.0\0', [1, 0, 0, 0], nonce.subarray(0, 8), [0], abilities, nonce.subarray(8), [0]);
  send(bytes(greeting, 'caching_sha2_password\0'));
  const isSecure = (await receive()).readUInt16LE() & CLIENT_SSL;
  if (isSecure) {
    socket = new TLSSocket(socket, { isServer: true, secureContext }).on('error', () => undefined);
    await receive();
  }
  send(bytes([1, 4]));
  let answer = await receive();
  const asksForKey = answer.equals(bytes([2]));
  if (asksForKey) {
    send(bytes([1], PUBLIC_KEY));
    answer = await receive();
  }
  const password = isSecure ? answer : privateDecrypt(privateKey, answer).map((byte, at) => byte ^ nonce[at % 20]);
  if (password.toString() !== `${PASSWORD}\0`) return socket.destroy();
  ways.push(isSecure ? 'TLS' : asksForKey ? 'a key that it fetched' : 'a key that it had');
  send(OK);
  while ((await receive())[0] === COM_QUERY) send(bytes([1]), COLUMN, EOF, counted('8.4.0'), EOF);
  socket.end();
}

/** How a client with this URL signs in, once its host is the stand-in. */
async function waysOf(url, secureContext) {
  const ways = [];
  const server = createServer((socket) => {
    afterTest(() => socket.destroy());
    signIn(
      socket.on('error', () => undefined),
      secureContext,
      ways,
    ).catch(() => socket.destroy());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterTest(() => server.close());
  const database = await Database.open({
    url: url.replace('@mysql/', `@127.0.0.1:${server.address().port}/`),
    poolSize: 1,
  });
  await database.source.destroy();
  return ways;
}

describe("MySQL 8's sign-in, against a stand-in", () => {
  const url = `mysql://timski:${PASSWORD}@mysql/timski`;

  test('without an option it fails, and the message names the three ways', async () => {
    await expect(waysOf(url)).rejects.toThrow(/TLS.*serverPublicKey.*allowPublicKeyRetrieval/);
  });

  test("it works with the server's key, as a file or as text", async () => {
    const file = join(temporaryFolder(), 'public_key.pem');
    writeFileSync(file, PUBLIC_KEY);
    for (const key of [file, PUBLIC_KEY])
      expect(await waysOf(`${url}?serverPublicKey=${encodeURIComponent(key)}`)).toEqual(['a key that it had']);
  });

  test('it works with leave to fetch that key', async () => {
    expect(await waysOf(`${url}?allowPublicKeyRetrieval=true`)).toEqual(['a key that it fetched']);
  });

  withOwnServers('with a certificate that the server made itself', () => {
    test('it works over TLS, at the URL of docker/compose.yaml', async () => {
      const workspace = new Workspace();
      afterTest(() => workspace.remove());
      const { text: cert, key } = await certificate(workspace, 'mysql');
      const { services } = parse(readFileSync(join(ROOT, 'docker/compose.yaml'), 'utf8'));
      const composed = services.timski.environment.DATABASE_URL.replace(/\$\{.*\}/, PASSWORD);
      expect(await waysOf(composed, createSecureContext({ cert, key: readFileSync(key) }))).toEqual(['TLS']);
    });
  });
});

test.each([
  ['ssl-mode=s3cr3t', 'none of DISABLED, REQUIRED, VERIFY_CA, VERIFY_IDENTITY'],
  ['ssl=s3cr3t', 'neither true, false nor'],
  ['ssl=true&ssl-mode=DISABLED', 'contradict'],
  ['ssl=false&ssl-mode=REQUIRED', 'contradict'],
  ['ssl-ca=s3cr3t.pem', 'as ssl-ca that cannot be read'],
  ['serverPublicKey=package.json', 'as serverPublicKey that is not in PEM format'],
])('the option %s is refused with its cause, and not quoted', (options, cause) => {
  const read = () => readSettings({ DATABASE_URL: `mysql://timski:s3cr3t@db.example/timski?${options}` });
  expect(read).toThrow(new RegExp(`^DATABASE_URL: .*${cause}`));
  expect(read).not.toThrow('s3cr3t');
});

test.each([
  ['mariadb://u:p%40ss@db.example:3307/billing', { user: 'u', password: 'p@ss', port: 3307 }],
  ['mysql://u@server:p@ss:+@db.example/billing', { user: 'u@server', password: 'p@ss:+', port: 3306 }],
  ['mysql://u:12/a@b/c?d#100%@db.example/billing', { user: 'u', password: '12/a@b/c?d#100%' }],
  ['mysql://u:p@ss/w:o#r?d &=+[ž]100%@db.example/billing', { password: 'p@ss/w:o#r?d &=+[ž]100%' }],
  ['mysql://u@db.example/billing?socketPath=/run/a@b/c', { user: 'u', password: '', socketPath: '/run/a@b/c' }],
  ['mysql://db.example/billing?user=u&password=p@ss&connectTimeout=9', { password: 'p@ss', connectTimeout: 9 }],
])('%s is read as it is meant', (url, parts) => {
  expect(dataSourceFor({ url, poolSize: 1 }).options).toMatchObject({
    database: 'billing',
    extra: { host: 'db.example', ...parts },
  });
});

describe("the tables keep to MySQL 8's rules where MariaDB's are looser", () => {
  const RESERVED = `array condition cube cume_dist dense_rank empty first_value function generated get grouping groups
    json_table lag last_value lateral lead manual member nth_value ntile of parallel percent_rank qualify rank row rows
    row_number stored system tablesample virtual window`.split(/\s+/);

  test('no name is a reserved word, as statements do not quote names', () => {
    const names = TABLES.flatMap(({ name, shape }) => [name, ...Object.keys(shape.columns).map(snakeCase)]);
    expect(names.filter((name) => RESERVED.includes(name))).toEqual([]);
  });

  test('no index is longer than 3,072 bytes, at four bytes a character', () => {
    const tooLong = TABLES.flatMap(({ shape: { columns, key, unique = [], indexes = [] } }) => {
      const sizeOf = ({ type, length }) => (type === 'text' ? Infinity : type === 'varchar' ? 4 * length : 8);
      const total = (fields) => fields.reduce((sum, field) => sum + sizeOf(columns[field]), 0);
      return [key, ...unique, ...indexes].filter((fields) => total(fields) > 3072);
    });
    expect(tooLong).toEqual([]);
  });

  test("a foreign key refers to its table's whole primary key", () => {
    const targets = new Set(TABLES.flatMap(({ shape }) => Object.values(shape.references ?? {})));
    const keys = TABLES.filter(({ name }) => targets.has(name)).map(({ shape }) => shape.key);
    expect(keys).toEqual([...targets].map(() => ['id']));
  });
});
