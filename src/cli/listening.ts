import type { Logger } from 'pino';
import { loadPdfLibraries } from '../files/pdf/pages';
import { type RunningServer, startServer } from '../server/server';
import type { Settings } from '../server/settings';
import type { Core } from '../services/core';
import { coreFor } from './opening';

const CAUSES: Partial<Record<string, string>> = {
  EADDRINUSE: 'it is in use. Stop what is using it, or set PORT to another',
  EACCES: 'this user may not open it. Set PORT to one above 1023',
  EADDRNOTAVAIL: 'HOST is not an address of this machine',
  ENOTFOUND: 'HOST is not a known name',
};

/** Serves until a signal comes. */
export async function serveUntilSignalled(
  settings: Settings,
  log: Logger,
  announce: (core: Core, server: RunningServer) => Promise<void>,
): Promise<void> {
  const core = await coreFor(settings, log);
  try {
    const signalled = untilSignalled();
    await loadPdfLibraries();
    const server = await listen(core, settings, log);
    try {
      await announce(core, server);
      log.info({ signal: await signalled }, 'Stopping');
    } finally {
      await server.stop();
    }
  } finally {
    await core.database.close();
  }
}

async function listen(core: Core, settings: Settings, log: Logger): Promise<RunningServer> {
  try {
    return await startServer(core, settings, log);
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    if (!cause) throw error;
    throw new Error(`Cannot listen on port ${settings.PORT} of ${settings.HOST}: ${cause}.`, { cause: error });
  }
}

/** Under `npm start` one Ctrl+C arrives twice, from the terminal and from npm, so a repeat must not cut the stop short. */
function untilSignalled(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
}
