import { administrator } from '../values/access';
import { createLogger } from '../server/logging';
import { readSettings } from '../server/settings';
import { mintFirstKey } from '../services/keys/secrets';
import { serveUntilSignalled } from './listening';

export async function serve(): Promise<void> {
  const settings = readSettings(process.env);
  const log = createLogger(settings.LOG_LEVEL);
  await serveUntilSignalled(settings, log, async (core, { url }) => {
    const first = settings.ADMIN_API_KEY
      ? null
      : await mintFirstKey(core, administrator('first_start', 'First administrator'));
    // Past the logger, so that no log level hides it.
    if (first) process.stdout.write(`The administrator's API key, shown this once: ${first.secret}\n`);
    log.info({ portal: `${settings.PUBLIC_URL ?? url}/portal`, url, sandbox: core.clock.sandbox }, 'Listening');
  });
}
