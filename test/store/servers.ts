import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { rowsAt } from '../cluster/galera';
import { freePort } from '../cluster/processes';
import { afterTest, MYSQL_URL } from '../support/database';

const FOLDERS = [...process.env.PATH.split(delimiter), '/usr/sbin'];
const isInstalled = (program) => FOLDERS.some((folder) => existsSync(join(folder, program)));

/** For tests that start MariaDB themselves. They go with the run on MariaDB, so that CI has them once. */
export const withOwnServers =
  MYSQL_URL && ['mariadbd', 'mariadb-install-db', 'openssl', 'setpriv'].every(isInstalled) ? describe : describe.skip;

const SMALL = ['--innodb-buffer-pool-size=16M', '--innodb-log-file-size=8M', '--innodb-flush-log-at-trx-commit=2'];
const AS_ROOT = process.getuid?.() === 0 ? ['--user=root'] : [];

/** A MariaDB on loopback, in a workspace. All of a workspace's servers are copies of one installation. */
export async function startMariaDb(workspace, name, options = []) {
  const [template, data, socket] = ['template', name, `${name}.socket`].map((each) => join(workspace.folder, each));
  const shared = ['--no-defaults', ...AS_ROOT, ...SMALL, `--tmpdir=${workspace.folder}`];
  if (!existsSync(template)) {
    const install = [`--datadir=${template}`, '--auth-root-authentication-method=normal', '--skip-test-db'];
    await workspace.launch('mariadb-install-db', [...shared, ...install]).succeeded();
  }
  cpSync(template, data, { recursive: true });
  const port = await freePort();
  const own = [`--datadir=${data}`, `--socket=${socket}`, `--port=${port}`, '--bind-address=127.0.0.1'];
  const server = workspace.launch('mariadbd', [...shared, ...own, '--skip-name-resolve', ...options]);
  const asRoot = (statements) => rowsAt({ socketPath: socket, user: 'root', multipleStatements: true }, statements);
  await server.until(`${name} answers`, () => asRoot('SELECT 1').catch(() => null));

  /** A database, and a user of the same name who may do anything in it and nothing else. */
  async function databaseFor(user, password = 'secret', clauses = '') {
    await asRoot(`CREATE DATABASE ${user}; CREATE USER ${user} IDENTIFIED BY '${password}' ${clauses};
      GRANT ALL ON ${user}.* TO ${user}`);
    return `mysql://${user}:${password}@127.0.0.1:${port}/${user}`;
  }
  return { port, socket, asRoot, databaseFor };
}

/** Writes NAME.pem and NAME.key: an authority's, or with an issuer a certificate for some names. */
export async function certificate(workspace, name, { issuer, names } = {}) {
  const [pem, key] = ['pem', 'key'].map((ending) => join(workspace.folder, `${name}.${ending}`));
  const config = join(workspace.folder, 'openssl.cnf');
  writeFileSync(config, '[req]\ndistinguished_name = name\n[name]\n');
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2'.split(' ');
  const signing = issuer
    ? ['-CA', issuer.pem, '-CAkey', issuer.key, '-addext', `subjectAltName=${names}`]
    : ['-addext', 'basicConstraints=critical,CA:TRUE'];
  const files = ['-config', config, '-out', pem, '-keyout', key];
  await workspace.launch('openssl', [...request, ...files, '-subj', `/CN=${name}`, ...signing]).succeeded();
  return { pem, key, text: readFileSync(pem, 'utf8') };
}

/** One address, whose new connections go to `target.port`. Those that are open stay where they are, as with DNS. */
export async function forwarder(target, host = '127.0.0.1') {
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ host: '127.0.0.1', port: target.port, noDelay: true });
    near.pipe(far).pipe(near);
    near.on('error', () => far.destroy());
    far.on('error', () => near.destroy());
  }).listen(0, host);
  await once(server, 'listening');
  afterTest(() => server.close());
  return server.address().port;
}
