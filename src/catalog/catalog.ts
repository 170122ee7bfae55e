import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Catalog, Operator } from '../book/operator';
import { readOperator } from './operator-file';
import { packageRoot } from './package-root';
import { isOtherFormat, likelierDecoder, markedDecoder } from './text-encoding';
import { CatalogError, YamlFile } from './yaml-file';

export const SHIPPED_CATALOG = join(packageRoot, 'catalog');

/** Each YAML file of the folder is one operator. */
export function loadCatalog(folder: string = SHIPPED_CATALOG): Catalog {
  const paths = readable(folder, () => readdirSync(folder))
    .filter((name) => /^[^.].*\.ya?ml$/.test(name))
    .sort()
    .map((name) => join(folder, name));
  if (paths.length === 0) throw new CatalogError(`${folder}: holds no .yaml file`);

  const catalog = new Map<string, Operator>();
  for (const path of paths) {
    const file = new YamlFile(path, textOf(path));
    const operator = readOperator(file);
    if (catalog.has(operator.code))
      throw new CatalogError(file.describe([['code']], `another file has ${operator.code} already`));
    catalog.set(operator.code, operator);
  }
  return catalog;
}

function textOf(path: string): string {
  const bytes = readable(path, () => readFileSync(path));
  if (isOtherFormat(bytes))
    throw new CatalogError(`${path}: is not text in UTF-8, UTF-16 or Windows-1250. Save it as UTF-8.`);
  // The YAML parser does not end a line at a carriage return alone.
  return (markedDecoder(bytes) ?? likelierDecoder(bytes)).decode(bytes).replace(/\r\n?/g, '\n');
}

function readable<Content>(path: string, read: () => Content): Content {
  try {
    return read();
  } catch (error) {
    throw new CatalogError(`${path}: cannot be read (${(error as NodeJS.ErrnoException).code ?? 'unknown cause'})`);
  }
}
