import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { mintDemoKeys } from '../../src/cli/demo/keys';
import { FIRST_INSTANT, seed } from '../../src/cli/demo/seed';
import { coreFor } from '../../src/cli/opening';
import { createLogger } from '../../src/server/logging';
import { readSettings } from '../../src/server/settings';
import { temporaryFolder } from '../support/database';
import { startTimski } from '../support/timski';

/** Seeds once for a test file, and returns what starts a fresh copy. The demo is always on SQLite. */
export function seededDemo() {
  const seeded = join(temporaryFolder(afterAll), 'seeded.db');
  beforeAll(async () => {
    const settings = { DATABASE_URL: `sqlite:${seeded}`, SANDBOX_CLOCK: new Date(FIRST_INSTANT).toISOString() };
    const core = await coreFor(readSettings(settings), createLogger('silent'));
    await seed(core).finally(() => core.database.close());
  });

  return async () => {
    const copy = join(temporaryFolder(), 'demo.db');
    copyFileSync(seeded, copy);
    const timski = await startTimski({ env: { DATABASE_URL: `sqlite:${copy}` } });
    const keys = await mintDemoKeys(timski.core);
    return Object.fromEntries(
      keys.map(({ role, secret, portalOnly }) => [
        portalOnly ? `PORTAL_${role}` : role,
        Object.assign(timski.withKey(secret), { core: timski.core }),
      ]),
    );
  };
}
