// Seeds the demo once, for every file to start from a copy of.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default async function seed() {
  const cwd = mkdtempSync(join(tmpdir(), 'timski-'));
  process.once('exit', () => rmSync(cwd, { recursive: true, force: true }));
  const main = join(import.meta.dirname, '../../dist/src/cli/main.js');
  const demo = spawn(process.execPath, [main, 'demo'], {
    cwd,
    env: { PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  demo.stdout.once('data', () => demo.kill());
  const [code] = await once(demo, 'close');
  if (code !== 0) throw new Error('The demo could not be seeded.');
  process.env.SEEDED_DEMO = cwd;
}
