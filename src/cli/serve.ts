import { administrator } from '../rules/access';
import { createLogger } from '../server/logging';
import { startServer } from '../server/server';
import type { Settings } from '../server/settings';
import { mintFirstKey } from '../services/keys/secrets';
import { coreFor } from './opening';

/** Returns once a signal has stopped the server. */
export async function serve(settings: Settings): Promise<void> {
  const log = createLogger(settings.LOG_LEVEL);
  const core = await coreFor(settings, log);
  try {
    const stopped = untilSignalled();
    const server = await startServer(core, settings, log);
    const first = settings.ADMIN_API_KEY
      ? null
      : await mintFirstKey(core, administrator('first_start', 'First administrator'));
    // Past the logger, so that no log level hides it.
    if (first) process.stdout.write(`The administrator's API key, shown this once: ${first.secret}\n`);
    log.info({ url: server.url, sandbox: core.clock.sandbox }, 'Listening');
    log.info({ signal: await stopped }, 'Stopping');
    await server.stop();
  } finally {
    await core.database.close();
  }
}

export function untilSignalled(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
}
