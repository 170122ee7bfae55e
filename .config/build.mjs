// Compiles the server, the portal and the explorer's page, and copies beside them all else that the explorer serves.
import { cpSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root, run } from './install.mjs';

const EXPLORER = 'src/server/explorer';
const SOURCES = ['src', 'migrations', 'ormconfig.ts', 'tsconfig.json', 'package-lock.json', '.config'];
const STAMP = join(root, 'dist/.built');
const BUNDLES = {
  react: ['umd/react.production.min.js'],
  'react-dom': ['umd/react-dom.production.min.js'],
  graphiql: ['graphiql.min.js', 'graphiql.min.css'],
  'graphql-ws': ['umd/graphql-ws.min.js'],
};

export function build() {
  rmSync(STAMP, { force: true });
  run('node_modules/typescript/bin/tsc', '--build', '.', `${EXPLORER}/page`);
  run('.config/build-portal.mjs');

  const target = join(root, 'dist', EXPLORER);
  for (const folder of ['examples', 'journeys']) rmSync(join(target, folder), { recursive: true, force: true });
  cpSync(join(root, EXPLORER), target, { recursive: true, filter: (path) => !/\.ts$|tsconfig\.json$/.test(path) });
  for (const [name, files] of Object.entries(BUNDLES)) {
    const folder = join(root, 'node_modules', name);
    for (const file of [...files, ...readdirSync(folder).filter((each) => /^LICEN[CS]E/.test(each))])
      cpSync(join(folder, file), join(target, 'page/vendor', name, basename(file)));
  }
  writeFileSync(STAMP, '');
}

export function isBuilt() {
  return existsSync(STAMP) && SOURCES.every((path) => lastChange(join(root, path)) <= statSync(STAMP).mtimeMs);
}

function lastChange(path) {
  const stats = statSync(path);
  const within = stats.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...within);
}

if (process.argv[1] === import.meta.filename) build();
