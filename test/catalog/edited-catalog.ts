import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHIPPED_CATALOG } from '../../src/catalog/catalog';
import { temporaryFolder } from '../support/database';

/** A copy of the shipped catalog, with one file edited. */
export function catalogWith(name, edit) {
  const folder = temporaryFolder();
  cpSync(SHIPPED_CATALOG, folder, { recursive: true });
  const text = edit(readFileSync(join(folder, name), 'utf8'));
  writeFileSync(join(folder, name), text);
  return { folder, path: join(folder, name), lineOf: (part) => text.slice(0, text.indexOf(part)).split('\n').length };
}
