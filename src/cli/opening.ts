import type { Logger } from 'pino';
import { loadCatalog } from '../catalog/catalog';
import type { Settings } from '../server/settings';
import { type Core, openCore } from '../services/core';

/** In the working directory. */
const EMBEDDED_DATABASE = 'sqlite:.timski/timski.db';

export function coreFor(settings: Settings, log: Logger): Promise<Core> {
  return openCore({
    database: { url: settings.DATABASE_URL ?? EMBEDDED_DATABASE, poolSize: settings.DATABASE_POOL_SIZE },
    catalog: loadCatalog(settings.CATALOG_DIR),
    sandboxClock: settings.SANDBOX_CLOCK ?? null,
    log,
  });
}
