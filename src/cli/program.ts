import { Command, Option } from 'commander';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../catalog/package-root';
import { USAGE_FORMATS } from '../files/usage/formats';
import { ROLES, SCOPES } from '../values/access';
import type { DryRunOptions, LinesOptions, UsageOptions } from './import';
import type { KeyOptions } from './keys';
import type { PruneOptions } from './prune';

type ColumnsHelp = Partial<Record<string, string>>;

const SETTINGS = `
Settings come from the environment: DATABASE_URL, HOST, PORT and others (see docs/operations.md).
Exit codes: 0 done, 1 failed, 2 bad arguments or settings, 3 an import rejected some rows.`;
const IMPORT_EXIT_CODES = `
Exit code: 0 if all was taken, now or before; 3 if some was rejected; 1 if the import could not finish.`;

/** Each command loads its code when it runs, so that none waits for another's libraries. */
export async function run(args: readonly string[]): Promise<void> {
  const columns = args.includes('import') ? (await import('./import-columns.js')).COLUMNS_HELP : {};
  await throwingOnMisuse(program(columns)).parseAsync(args, { from: 'user' });
}

function program(columns: ColumnsHelp): Command {
  const { version, description } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as Record<
    'version' | 'description',
    string
  >;
  const timski = new Command('timski').description(`${description}.`).version(version).addHelpText('after', SETTINGS);

  timski
    .command('serve')
    .description('migrate the database and serve the API')
    .action(async () => (await import('./serve.js')).serve());
  timski
    .command('demo')
    .description('serve a sandbox of fictional companies, on loopback')
    .option('--reset', 'throw away what was changed, and seed it anew')
    .action(async (options: { reset?: true }) => (await import('./demo/demo.js')).demo(options));
  timski
    .command('migrate')
    .description("bring the database's tables up to date")
    .action(async () => (await import('./migrate.js')).migrateDatabase());
  timski
    .command('close')
    .description('close every period that has ended, and retry parked accounts')
    .action(async () => (await import('./close.js')).closePeriods());
  timski
    .command('prune')
    .description('delete what is older than its age; it is safe beside a server')
    .option('--usage-days <days>', 'of usage records (default: PRUNE_USAGE_DAYS)')
    .option('--event-days <days>', 'of events (default: PRUNE_EVENT_DAYS)')
    .option('--delivery-days <days>', 'of finished webhook deliveries (default: PRUNE_DELIVERY_DAYS, or 30)')
    .option('--idempotency-days <days>', 'of idempotency keys (default: PRUNE_IDEMPOTENCY_DAYS)')
    .option('--dry-run', 'say how much would go, and delete nothing')
    .option('--json', 'print the result as JSON')
    .action(async (options: PruneOptions) => (await import('./prune.js')).pruneDatabase(options));
  timski.addCommand(keysCommand());
  timski
    .command('catalog')
    .description('work with the price lists')
    .command('check')
    .description('read a catalog as the server would, and say what is wrong with it')
    .argument('[folder]', 'by default CATALOG_DIR, or the shipped catalog')
    .action(async (folder?: string) => (await import('./catalog.js')).checkCatalog(folder));
  timski
    .command('schema')
    .description('print the GraphQL schema')
    .action(async () => void process.stdout.write((await import('../graphql/schema.js')).schemaText()));
  timski.addCommand(importCommand(columns));
  timski
    .command('verify')
    .description("check the database's invariants and name what is broken; it only reads")
    .option('--json', 'print the problems as a JSON array')
    .action(async (options: { json?: true }) => (await import('./verify.js')).printProblems(options));

  return timski;
}

function keysCommand(): Command {
  const keys = new Command('keys').description('create, list and revoke API keys');
  keys
    .command('create')
    .description('make a key, and print its secret this once')
    .requiredOption('--name <name>', 'who holds it')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).makeOptionMandatory())
    .option('--operator <code>', 'limit it to one operator')
    .option('--account <ids...>', 'the accounts that it reaches')
    .option('--line <id>', 'the line of a LINE_USER')
    .addOption(new Option('--scope <scopes...>', 'the scopes of a PARTNER').choices(SCOPES))
    .option('--expires <instant>', 'such as 2030-01-01T00:00:00Z')
    .action(async (options: KeyOptions) => (await import('./keys.js')).createKey(options));
  keys
    .command('list')
    .description('list the keys, oldest first')
    .option('--json', 'print JSON instead of a table')
    .action(async (options: { json?: true }) => (await import('./keys.js')).listKeys(options));
  keys
    .command('revoke')
    .description('end a key, on every replica')
    .argument('<id>', "the key's id, key_…")
    .option('--with-descendants', 'also every key that it issued, and theirs')
    .action(async (id: string, options: { withDescendants?: true }) =>
      (await import('./keys.js')).revokeKey(id, options),
    );
  return keys;
}

function importCommand(columns: ColumnsHelp): Command {
  const imports = new Command('import').description(
    'take in a file of usage, payments, existing customers or edited lines',
  );
  const ofFile = (name: string, description: string, kind = 'a CSV or .xlsx file'): Command =>
    imports
      .command(name)
      .description(description)
      .argument('<file>', `${kind}, perhaps gzipped, or - for standard input`)
      .option('--json', 'print the result as JSON')
      .addHelpText('after', columns[name] ?? '')
      .addHelpText('after', IMPORT_EXIT_CODES);
  const ofOperator: typeof ofFile = (...details) =>
    ofFile(...details).requiredOption('--operator <code>', 'the operator that the file is for');

  ofOperator('usage', 'rate a file of usage records; running it again is harmless')
    .addOption(new Option('--format <format>', "the file's layout").choices(USAGE_FORMATS).default('csv'))
    .option('--time-zone <zone>', "of times without an offset, such as UTC (default: the operator's)")
    .action(async (file: string, options: UsageOptions) => (await import('./import.js')).importUsage(file, options));
  ofOperator(
    'payments',
    'pay invoices from what the bank received; running it again is harmless',
    'a camt.053 statement, or a CSV or .xlsx file',
  )
    .option('--dry-run', 'say what would happen, and store nothing')
    .action(async (file: string, options: DryRunOptions) =>
      (await import('./import.js')).importPayments(file, options),
    );
  ofOperator('customers', 'take over existing customers, each account whole or not at all')
    .option('--dry-run', 'say what would happen, and store nothing')
    .action(async (file: string, options: DryRunOptions) =>
      (await import('./import.js')).importCustomers(file, options),
    );
  ofFile('lines', "change labels, cost centres and controls, from an edited export of an account's lines")
    .requiredOption('--account <id>', 'the account that the lines belong to')
    .option('--dry-run', 'say what would change, and store nothing')
    .action(async (file: string, options: LinesOptions) => (await import('./import.js')).importLines(file, options));
  return imports;
}

/** Left alone, commander would exit with 1, which here means that the work failed. */
function throwingOnMisuse(command: Command): Command {
  command.commands.forEach(throwingOnMisuse);
  return command
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'timski:')) });
}
