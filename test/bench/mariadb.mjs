import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

/**
 * A MariaDB of its own on loopback, with every commit flushed. Its memory holds all the data: the default 128 MB would
 * slow the floors with reads from disk, and flatter the ratios.
 */
export async function startMariaDb() {
  const folder = mkdtempSync(join(tmpdir(), 'timski-bench-'));
  const shared = ['--no-defaults', `--datadir=${join(folder, 'data')}`];
  execFileSync('mariadb-install-db', [...shared, '--auth-root-authentication-method=normal', '--skip-test-db']);

  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');

  const own = [`--user=${userInfo().username}`, `--socket=${join(folder, 'socket')}`, `--port=${port}`];
  const sizes = ['--innodb-buffer-pool-size=2G', '--innodb-log-file-size=1G'];
  const child = spawn('mariadbd', [...shared, ...own, '--bind-address=127.0.0.1', ...sizes], {
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const stop = async () => {
    if (child.kill('SIGKILL')) await once(child, 'exit');
    rmSync(folder, { recursive: true, force: true });
  };
  const log = [];
  const lines = createInterface(child.stderr).on('line', (line) => log.push(line));
  while (!log.some((line) => line.includes('ready for connections'))) {
    if (child.exitCode !== null) {
      await stop();
      throw new Error(`MariaDB did not start:\n${log.join('\n')}`);
    }
    await sleep(100);
  }
  lines.removeAllListeners('line');
  return { url: `mysql://root@127.0.0.1:${port}`, stop };
}
