import { open } from 'node:fs/promises';
import { Presets, SingleBar } from 'cli-progress';
import { Command, Option } from 'commander';
import { importCustomersFile } from '../files/customers/import-customers';
import type { ByteSource } from '../files/table/bytes';
import { importUsageFile, USAGE_FORMATS, type UsageFormat } from '../files/usage/import-usage';
import { administrator } from '../rules/access';
import type { Core } from '../services/core';
import { type ImportReport, MOST_LISTED, reportIn } from '../services/imports/report';
import { withCore } from './opening';

const COMMAND_LINE = administrator('command_line', 'Command line');
const EXIT_CODES = `
Exit code: 0 if all was taken, now or before; 3 if some was rejected; 1 if the import could not finish.`;

interface SharedOptions {
  readonly operator: string;
  readonly json?: boolean;
}

export function importCommand(): Command {
  const command = new Command('import').description('take in a file of usage or of existing customers');

  subcommand(command, 'usage', 'rate a file of usage records; running it again is harmless')
    .addOption(new Option('--format <format>', "the file's layout").choices(USAGE_FORMATS).default('csv'))
    .option('--time-zone <zone>', "of times without an offset, such as UTC (default: the operator's)")
    .action((file: string, options: SharedOptions & { format: UsageFormat; timeZone?: string }) =>
      run(file, options, 'Records', (core, source) =>
        importUsageFile(core, COMMAND_LINE, source, { ...options, operatorCode: options.operator }),
      ),
    );

  subcommand(command, 'customers', 'take over existing customers, each account whole or not at all')
    .option('--dry-run', 'say what would happen, and store nothing')
    .action((file: string, options: SharedOptions & { dryRun?: boolean }) =>
      run(file, options, options.dryRun ? 'Accounts (a dry run, nothing stored)' : 'Accounts', (core, source, bar) =>
        importCustomersFile(core, COMMAND_LINE, source, {
          operatorCode: options.operator,
          dryRun: options.dryRun ?? false,
          onProgress(done, total) {
            bar.setTotal(total);
            bar.update(done);
          },
        }),
      ),
    );

  return command;
}

function subcommand(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .argument('<file>', 'a CSV file, perhaps gzipped, or - for standard input')
    .requiredOption('--operator <code>', 'the operator that the file is for')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXIT_CODES);
}

async function run(
  file: string,
  { json }: SharedOptions,
  things: string,
  importFile: (core: Core, source: ByteSource, bar: SingleBar) => Promise<ImportReport>,
): Promise<void> {
  const { chunks, size } = await openInput(file);
  await withCore(async (core) => {
    // It draws on a terminal only.
    const bar = new SingleBar(
      { format: '{bar} {percentage}% | {duration_formatted}', linewrap: true },
      Presets.shades_classic,
    );
    if (size > 0) bar.start(size, 0);
    const report = await importFile(core, counted(chunks, bar), bar).finally(() => bar.stop());
    process.stdout.write(`${json ? JSON.stringify(reportIn('en', report)) : summaryOf(report, things)}\n`);
    if (report.stoppedBy) process.stderr.write(`timski: the import stopped. ${report.stoppedBy.en}\n`);
    process.exitCode = report.stoppedBy ? 1 : report.rejectedCount > 0 ? 3 : 0;
  });
}

/** The size is zero where it is not known. */
async function openInput(file: string): Promise<{ chunks: AsyncIterable<Buffer>; size: number }> {
  if (file === '-') return { chunks: process.stdin, size: 0 };
  const handle = await open(file).catch((cause: unknown) => {
    const isMissing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
    throw isMissing ? new Error(`There is no file ${file}.`, { cause }) : cause;
  });
  const stats = await handle.stat();
  if (!stats.isDirectory()) return { chunks: handle.createReadStream(), size: stats.size };
  await handle.close();
  throw new Error(`${file} is a folder. Name a file.`);
}

async function* counted(chunks: AsyncIterable<Buffer>, bar: SingleBar): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    yield chunk;
    bar.increment(chunk.length);
  }
}

function summaryOf({ accepted, duplicates, rejected, rejectedCount }: ImportReport, things: string): string {
  return [
    ...rejected.map(({ message }) => message.en),
    ...(rejected.length === MOST_LISTED ? [`Only the first ${MOST_LISTED} reasons are listed.`] : []),
    `${things}: ${accepted} accepted, ${duplicates} imported before, ${rejectedCount} rejected.`,
  ].join('\n');
}
