import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from './database';

/** Settings for a copy of the shipped catalog with one passage of a file replaced. */
export function catalogWith(file, passage, replacement) {
  const folder = temporaryFolder();
  cpSync(join(__dirname, '../../catalog'), folder, { recursive: true });
  const shipped = readFileSync(join(folder, file), 'utf8');
  if (shipped.replace(passage, '') === shipped) throw new Error(`${file} does not have "${passage}".`);
  writeFileSync(join(folder, file), shipped.replace(passage, replacement));
  return { CATALOG_DIR: folder };
}
