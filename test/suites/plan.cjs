// Jest loads every module anew for each file that it runs, which takes about as long as the tests. So a whole run is
// a few suites, each of which loads many test files. This is CommonJS, as jest requires its filter untransformed.
/* eslint-disable @typescript-eslint/no-require-imports */
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');

const TESTS = dirname(__dirname);
const ENGINE = join(TESTS, 'support/database.ts');

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name))
    .sort();

const suites = filesIn(__dirname, '.suite.ts');
const testFiles = filesIn(TESTS, '.test.ts');
const wanted = process.env.TEST_DATABASE_URL ? testFiles.filter((file) => usesTheEngine(file)) : testFiles;

/** A mock of a module would reach every file in its suite. */
const runsAlone = (file) => /\bjest\.(mock|doMock|resetModules)\(/.test(readFileSync(file, 'utf8'));

/** Whether a file, or one of `test/` that it imports, asks for the database under test. Any other runs alike on both. */
function usesTheEngine(file, seen = new Set([ENGINE])) {
  if (seen.has(file) || !file.startsWith(TESTS) || !existsSync(file)) return false;
  seen.add(file);
  const source = readFileSync(file, 'utf8');
  return (
    /\b(emptyDatabase|onServer|MYSQL_URL|TEST_DATABASE_URL)\b/.test(source) ||
    [...source.matchAll(/'(\.\.?\/[^']+)'/g)].some(([, path]) =>
      ['.ts', '/index.ts'].some((ending) => usesTheEngine(join(dirname(file), path + ending), seen)),
    )
  );
}

function filesOf(suite) {
  return wanted.filter((file) => !runsAlone(file)).filter((_, index) => suites[index % suites.length] === suite);
}

/** Of the files that match the command line, those to run: the suites where all do, and else the test files themselves. */
function filter(matched) {
  if ([...testFiles, ...suites].every((file) => matched.includes(file)))
    return { filtered: [...suites, ...wanted.filter(runsAlone)] };
  const named = matched.filter((file) => !suites.includes(file));
  return { filtered: named.length > 0 ? named : matched };
}

module.exports = Object.assign(filter, { filesOf });
