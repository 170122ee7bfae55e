import { join } from 'node:path';
import { Client } from '../support/client';
import { instantOf } from '../support/time';
import { ROOT, until } from './processes';

export const ADMIN_KEY = 'an-administrator-key-for-tests-only';

/** The built `timski` command, as a process of its own. */
export function timski(workspace, databaseUrl, args, env = {}) {
  return workspace.launch(process.execPath, [join(ROOT, 'dist/src/cli/main.js'), ...args], {
    env: { DATABASE_URL: databaseUrl, ...env },
  });
}

export async function expectSound(workspace, databaseUrl) {
  const verifying = timski(workspace, databaseUrl, ['verify']);
  const exitCode = await verifying.ended;
  expect([verifying.output, exitCode]).toEqual(['No problems found.\n', 0]);
}

export async function expectPlainOutage(replica) {
  const [{ status, headers, errors }, readiness] = await Promise.all([
    replica.request('{ accounts { totalCount } }'),
    replica.readiness(),
  ]);
  const requestId = headers.get('x-request-id');
  expect(errors.map(({ message, extensions }) => ({ message, extensions }))).toEqual([
    {
      message: `The service is not available just now. Try again. Request ${requestId}.`,
      extensions: { code: 'SERVICE_UNAVAILABLE', requestId },
    },
  ]);
  expect([200, 503]).toContain(status);
  expect([(await replica.fetch('/healthz')).status, readiness]).toEqual([200, 503]);
  await until('the cause is logged', () =>
    replica.logged('A request failed').some((log) => log.requestId === requestId),
  );
}

/** A server, and a client that speaks to it alone. */
export class Replica extends Client {
  process;

  constructor(
    private readonly workspace,
    readonly port,
    public databaseUrl,
  ) {
    super(`http://127.0.0.1:${port}`, ADMIN_KEY);
  }

  async start(databaseUrl = this.databaseUrl) {
    this.databaseUrl = databaseUrl;
    this.process = timski(this.workspace, databaseUrl, ['serve'], {
      PORT: String(this.port),
      ADMIN_API_KEY: ADMIN_KEY,
      SANDBOX_CLOCK: instantOf('2026-01-01'),
      RATE_LIMIT: '0',
      WEBHOOK_ALLOW_PRIVATE: 'true',
    });
    await this.process.until('the replica listens', () => this.logged('Listening').length > 0);
  }

  /** Since it last started. */
  logged(message) {
    return this.process.output
      .split('\n')
      .filter((line) => line.endsWith(`"msg":"${message}"}`))
      .map((line) => JSON.parse(line));
  }

  async metric(series) {
    const lines = (await (await this.fetch('/metrics')).text()).split('\n');
    return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length) ?? 0);
  }

  async readiness() {
    return (await this.fetch('/readyz')).status;
  }
}
