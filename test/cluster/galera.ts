import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { freePort, ROOT, times } from './processes';

/** MariaDB's state transfer does not work as root. */
const USER = process.getuid() === 0 ? 'mysql' : undefined;

const LOOPBACK = '127.0.0.1';

export function databaseUrlAt(port) {
  return `mysql://timski:timski@127.0.0.1:${port}/timski`;
}

export async function rowsAt(address, statement) {
  const connection = await createConnection(address);
  connection.on('error', () => undefined);
  try {
    return (await connection.query(statement))[0];
  } finally {
    connection.destroy();
  }
}

/** One node, with the settings of docker/galera.cnf, small buffers and ports of its own. */
export class Node {
  process;

  constructor(
    private readonly workspace,
    readonly name,
    readonly ports,
    readonly host = LOOPBACK,
  ) {}

  /** For clients. On a network of its own it is reached through its socket, whatever happens to that network. */
  get address() {
    return this.host === LOOPBACK ? `${LOOPBACK}:${this.ports.sql}` : this.socket;
  }

  get url() {
    return databaseUrlAt(this.ports.sql) + (this.host === LOOPBACK ? '' : `?socketPath=${this.socket}`);
  }

  get dataFolder() {
    return join(this.folder, 'data');
  }

  private get socket() {
    return join(this.folder, 'socket');
  }

  private get folder() {
    return join(this.workspace.folder, this.name);
  }

  async configure(nodes) {
    const { host } = this;
    const { sql, group, incremental, snapshot } = this.ports;
    const provider = [
      `gmcast.listen_addr=tcp://${host}:${group}`,
      `ist.recv_addr=${host}:${incremental}`,
      `ist.recv_bind=${host}:${incremental}`,
      'gcache.size=64M',
    ];
    const settings = {
      datadir: this.dataFolder,
      socket: this.socket,
      pid_file: join(this.folder, 'pid'),
      tmpdir: this.folder,
      bind_address: LOOPBACK,
      port: sql,
      innodb_buffer_pool_size: '64M',
      innodb_log_file_size: '16M',
      wsrep_node_name: this.name,
      wsrep_node_address: `${host}:${group}`,
      wsrep_sst_receive_address: `${host}:${snapshot}`,
      wsrep_cluster_address: `gcomm://${nodes.map((node) => `${node.host}:${node.ports.group}`).join(',')}`,
      wsrep_provider_options: `"${provider.join(';')}"`,
    };
    mkdirSync(settings.datadir, { recursive: true });
    const own = Object.entries(settings).map(([name, value]) => `${name} = ${value}\n`);
    writeFileSync(join(this.folder, 'my.cnf'), readFileSync(join(ROOT, 'docker/galera.cnf'), 'utf8') + own.join(''));
    if (USER) await this.workspace.launch('chown', ['-R', USER, this.folder]).succeeded();
  }

  async found() {
    const install = ['--auth-root-authentication-method=normal', '--skip-test-db', '--wsrep-on=OFF'];
    await this.launch('mariadb-install-db', install).succeeded();
    await this.start('--wsrep-new-cluster');
    await this
      .asRoot(`CREATE DATABASE timski; CREATE USER timski IDENTIFIED BY 'timski'; GRANT ALL ON timski.* TO timski;
      ${readFileSync(join(ROOT, 'docker/health-check-user.sql'), 'utf8')}`);
  }

  async start(...args) {
    this.process = this.launch('mariadbd', args);
    const isSynced = async () => (await this.status('wsrep_local_state_comment').catch(() => null)) === 'Synced';
    await this.process.until(`${this.name} is in step`, isSynced);
  }

  /** After a crash, as Debian's service does: from the last write that its tables hold. */
  async recover() {
    const output = await this.launch('mariadbd', ['--wsrep-recover']).succeeded();
    await this.start(`--wsrep-start-position=${/Recovered position: (\S+)/.exec(output)[1]}`);
  }

  async status(name) {
    return (await this.asRoot(`SHOW STATUS LIKE '${name}'`))[0].Value;
  }

  async rows(statement) {
    return (await this.asRoot(`USE timski; SET wsrep_sync_wait = 1; ${statement}`)).at(-1);
  }

  private asRoot(statements) {
    return rowsAt({ socketPath: this.socket, user: 'root', multipleStatements: true }, statements);
  }

  private launch(command, args) {
    return this.workspace.launch(command, [`--defaults-file=${join(this.folder, 'my.cnf')}`, ...args], { user: USER });
  }
}

export async function startGalera(workspace) {
  const nodes = await times(3, async (index) => {
    const [sql, group, incremental, snapshot] = await times(4, freePort);
    return new Node(workspace, `node${index + 1}`, { sql, group, incremental, snapshot });
  });
  await formCluster(nodes);
  return nodes;
}

export async function formCluster(nodes) {
  for (const node of nodes) await node.configure(nodes);
  await nodes[0].found();
  await Promise.all(nodes.slice(1).map((node) => node.start()));
}

export async function expectNodesAgree(nodes) {
  const sums = await times(3, async (index) => {
    await nodes[index].rows('SELECT id FROM installation');
    return nodes[index].rows('CHECKSUM TABLE account, line, balance_entry, unbilled_charge, invoice, usage_record');
  });
  expect(sums).toEqual([sums[0], sums[0], sums[0]]);
}

/** HAProxy on docker/haproxy.cfg as it is. */
export class Balancer {
  process;

  constructor(
    private readonly workspace,
    readonly ports,
    private readonly nodes,
    private readonly replicas,
  ) {}

  get databaseUrl() {
    return databaseUrlAt(this.ports.database);
  }

  get apiUrl() {
    return `http://127.0.0.1:${this.ports.api}`;
  }

  async start() {
    const env = Object.fromEntries([
      ['API_BIND', `${LOOPBACK}:${this.ports.api}`],
      ['DATABASE_BIND', `${LOOPBACK}:${this.ports.database}`],
      ...this.nodes.map((node, index) => [`NODE_${index + 1}`, node.address]),
      ...this.replicas.map((replica, index) => [`REPLICA_${index + 1}`, `${LOOPBACK}:${replica.port}`]),
    ]);
    this.process = this.workspace.launch('haproxy', ['-db', '-f', join(ROOT, 'docker/haproxy.cfg')], { env });
    await this.process.until('HAProxy reaches a node', () => this.activeNode().catch(() => null));
  }

  async activeNode() {
    const [{ name }] = await rowsAt(this.databaseUrl, 'SELECT @@wsrep_node_name AS name');
    return this.nodes.find((node) => node.name === name);
  }
}
