import { Presets, SingleBar } from 'cli-progress';
import { open } from 'node:fs/promises';
import { importCustomersFile } from '../files/customers/import-customers';
import { importLinesFile } from '../files/lines/import-lines';
import { importPaymentsFile } from '../files/payments/import-payments';
import type { ByteSource } from '../files/table/bytes';
import type { UsageFormat } from '../files/usage/formats';
import { importUsageFile } from '../files/usage/import-usage';
import type { Core } from '../services/core';
import { type ChangedRow, type ImportReport, MOST_LISTED, reportIn } from '../services/imports/report';
import { COMMAND_LINE, withCore } from './opening';

interface PrintOptions {
  readonly json?: true;
}

interface SharedOptions extends PrintOptions {
  readonly operator: string;
}

export interface UsageOptions extends SharedOptions {
  readonly format: UsageFormat;
  readonly timeZone?: string;
}

export interface DryRunOptions extends SharedOptions {
  readonly dryRun?: true;
}

export interface LinesOptions extends PrintOptions {
  readonly account: string;
  readonly dryRun?: true;
}

export function importUsage(file: string, options: UsageOptions): Promise<void> {
  return run(file, options, 'Records', (core, source) =>
    importUsageFile(core, COMMAND_LINE, source, { ...options, operatorCode: options.operator }),
  );
}

export function importCustomers(file: string, options: DryRunOptions): Promise<void> {
  return run(file, options, options.dryRun ? 'Accounts (a dry run, nothing stored)' : 'Accounts', (core, source, bar) =>
    importCustomersFile(core, COMMAND_LINE, source, {
      operatorCode: options.operator,
      dryRun: options.dryRun ?? false,
      onProgress(done, total) {
        bar.setTotal(total ?? done);
        bar.update(done);
      },
    }),
  );
}

export function importPayments(file: string, options: DryRunOptions): Promise<void> {
  return run(file, options, options.dryRun ? 'Payments (a dry run, nothing stored)' : 'Payments', (core, source) =>
    importPaymentsFile(core, COMMAND_LINE, source, { operatorCode: options.operator, dryRun: options.dryRun ?? false }),
  );
}

export function importLines(file: string, options: LinesOptions): Promise<void> {
  return run(file, options, options.dryRun ? 'Lines (a dry run, nothing stored)' : 'Lines', (core, source) =>
    importLinesFile(core, COMMAND_LINE, source, { accountId: options.account, dryRun: options.dryRun ?? false }),
  );
}

async function run(
  file: string,
  { json }: PrintOptions,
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
    const ignored = report.ignoredColumns?.map((heading) => JSON.stringify(heading)).join(', ');
    if (ignored) process.stderr.write(`timski: these columns are unknown, and were ignored: ${ignored}.\n`);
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

function summaryOf(report: ImportReport, things: string): string {
  const { accepted, unmatched, reversed, duplicates, skipped, changes, rejected, rejectedCount } = report;
  const ofPayments = unmatched !== undefined;
  const among = ofPayments ? ` (${unmatched} unmatched, ${reversed ?? 0} reversed)` : '';
  const leftOut = skipped ? `${skipped} left out as ${ofPayments ? 'pending or outgoing' : 'no sale'}, ` : '';
  const taken = changes
    ? `${accepted} changed, ${duplicates} unchanged`
    : `${accepted} accepted${among}, ${duplicates} imported before`;
  return [
    ...(changes ?? []).map(changeOf),
    ...rejected.map(({ message }) => message.en),
    ...(rejected.length === MOST_LISTED ? [`Only the first ${MOST_LISTED} reasons are listed.`] : []),
    `${things}: ${taken}, ${leftOut}${rejectedCount} rejected.`,
  ].join('\n');
}

function changeOf({ row, phoneNumber, edits }: ChangedRow): string {
  const each = edits.map(({ column, from, to }) => `${column} from ${JSON.stringify(from)} to ${JSON.stringify(to)}`);
  return `Row ${row}, ${phoneNumber}: ${each.join(', ')}.`;
}
