// Runs an older release's tests and examples against this build, with that release's schema and catalog:
// node test/upgrade/old-tests.mjs OLDER_CHECKOUT [jest's arguments]
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { KNOWN_FAILURES } from './corrections.mjs';

const ROOT = resolve(import.meta.dirname, '../..');
const BUILT = join(ROOT, 'dist/src');

/** What the tests start a server with, or look into it with. All else stays the older release's. */
const SERVER = [
  'catalog/catalog',
  'cli/demo/keys',
  'cli/demo/seed',
  'cli/import',
  'cli/opening',
  'files/usage/import-usage',
  'server/logging',
  'server/server',
  'server/settings',
  'services/core',
  'services/documents/documents',
  'services/time/catching-up',
  'services/verification/verify-database',
  'services/webhooks/dispatcher',
  'store/database',
  'store/installation',
  'store/sql',
  'store/tables/events',
  'store/tables/ledger',
];
/** They test the older code, or its files, and ask no server. */
const OF_ITS_CODE = ['api/schema.test.ts', 'released/formats.test.ts', 'store/store.test.ts', 'store/waiting.test.ts'];

const [older, ...jestArguments] = process.argv.slice(2);
const copy = mkdtempSync(join(tmpdir(), 'timski-old-tests-'));
const edit = (file, change) => writeFileSync(join(copy, file), change(readFileSync(join(copy, file), 'utf8')));

try {
  for (const name of ['README.md', 'catalog', 'docs', 'migrations', 'package.json', 'schema', 'src', 'test'])
    cpSync(join(older, name), join(copy, name), { recursive: true });
  symlinkSync(resolve(older, 'node_modules'), join(copy, 'node_modules'), 'junction');

  const files = readdirSync(join(copy, 'test'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const served = files.filter(
    (file) =>
      file.endsWith('.test.ts') &&
      !OF_ITS_CODE.includes(file) &&
      /\b(sandboxAt|startTimski|seededDemo)\b|\/(eronet|scene|world|plan-za-tim)'/.test(
        readFileSync(join(copy, 'test', file), 'utf8'),
      ),
  );
  for (const file of files) {
    edit(`test/${file}`, (source) =>
      source.replace(/'[./]+\/src\/(.+?)'/g, (whole, path) =>
        SERVER.includes(path) ? JSON.stringify(join(BUILT, path)) : whole,
      ),
    );
  }
  edit('test/support/timski.ts', (source) => source.replace('loadCatalog()', "loadCatalog('catalog')"));
  edit('test/cli/command.ts', (source) =>
    source.replace(/(function compiledCommand\(\) \{)/, `$1 return ${JSON.stringify(join(BUILT, 'cli/main.js'))};`),
  );
  edit(
    'src/graphql/schema.ts',
    () =>
      `export const schema = require('graphql').buildSchema(require('node:fs').readFileSync('schema/timski.graphql', 'utf8'));`,
  );
  // Jest cannot run a native `import()`, and its transform makes that a `require`.
  edit('package.json', (text) => {
    const manifest = JSON.parse(text);
    const { transform } = manifest.jest;
    transform['/dist/src/(files/.+|server/tokens)\\.js$'] = transform['/node_modules/jose/.+\\.js$'];
    return JSON.stringify({
      ...manifest,
      version: JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version,
    });
  });
  // One file loads the server once, which takes longer than most tests.
  const suite = served.map((file) => `describe(${JSON.stringify(file)}, () => void require('./${file}'));`);
  writeFileSync(join(copy, 'test/all.test.ts'), suite.join('\n'));

  const jest = ['node_modules/jest/bin/jest.js', '-i', 'test/all.test.ts', '--json', '--outputFile=results.json'];
  spawnSync(process.execPath, [...jest, ...jestArguments], { cwd: copy, stdio: 'inherit' });

  const { numPassedTests, testResults } = JSON.parse(readFileSync(join(copy, 'results.json'), 'utf8'));
  if (numPassedTests === 0) process.exitCode = 1;
  for (const { title } of testResults[0].assertionResults.filter(({ status }) => status === 'failed')) {
    const [, why] = Object.entries(KNOWN_FAILURES).find(([start]) => title.startsWith(start)) ?? [];
    console.log(`${why ?? 'UNEXPLAINED'}: ${title}`);
    if (!why) process.exitCode = 1;
  }
} finally {
  rmSync(copy, { recursive: true, force: true });
}
