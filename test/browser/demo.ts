import { cpSync } from 'node:fs';
import { addressOf, BUILT, launch } from '../cli/command';
import { Client } from '../support/client';
import { temporaryFolder } from '../support/database';

/** The built server on a copy of the demo, for all of a file's tests. `settings` may be a function, for what is known only later. */
export function runningDemo(settings = {}) {
  const demo = {};
  const cleanups = [];
  const onDone = (cleanup) => cleanups.push(cleanup);
  beforeAll(async () => {
    const cwd = temporaryFolder(onDone);
    cpSync(process.env.SEEDED_DEMO, cwd, { recursive: true });
    const started = launch(BUILT, ['demo'], {
      cwd,
      onDone,
      env: typeof settings === 'function' ? settings() : settings,
    });
    Object.assign(demo, await addressOf(started));
    // The first address that it prints.
    [demo.portal] = await started.printed(/http:\S+/);
    demo.portalKeys = Object.fromEntries(new URLSearchParams(new URL(demo.portal).hash.slice(1)));
    demo.api = new Client(demo.url, demo.keys.OPERATOR_ADMIN);
    demo.line = async (number, fields = 'id') =>
      (await demo.api.query(`{ lineByNumber(phoneNumber: "${number}") { ${fields} } }`)).lineByNumber;
    demo.fleet = `/accounts/${(await demo.line('+385980001001', 'account { id }')).account.id}`;
    demo.fleetId = demo.fleet.split('/').at(-1);
  });
  afterAll(async () => {
    for (const cleanup of cleanups.reverse()) await cleanup();
  });
  return demo;
}
