import type { Caller } from '../../values/access';
import { reason } from '../../values/refusal';
import { en, hr, text } from '../../values/text';
import type { Core } from '../../services/core';
import { requireScope } from '../../services/errors';
import { AccountSeries } from '../../services/imports/account-series';
import { operatorToImportFor } from '../../services/operators';
import { ImportReport, type OnProgress, type RejectedRow } from '../../services/imports/report';
import { inSlices } from '../../store/turns';
import type { ByteSource } from '../table/bytes';
import type { HeaderFit } from '../table/format';
import { refusedRow, unreadRow } from '../table/rejected-row';
import { AccountRows } from './account-rows';
import { type CustomerRow, readCustomerCsv } from './customer-csv';
import { groupKey } from './row-group';

const MOST_ROWS = 50_000;
const TOO_MANY_ROWS = reason(
  'INVALID_INPUT',
  `A file has ${MOST_ROWS} lines at most. Split it between two accounts.`,
  `Datoteka smije imati najviše ${MOST_ROWS} priključaka. Podijelite je između dva korisnika.`,
);

export interface CustomersFileOptions {
  readonly operatorCode: string;
  readonly dryRun: boolean;
  readonly onProgress?: OnProgress;
  /** Asked between accounts. */
  readonly isAbandoned?: () => boolean;
}

interface ReadAccount {
  readonly rows: CustomerRow[];
  readonly unread: RejectedRow[];
}

/** An account's rows may be anywhere in the file, so all of it is read before the first account is stored. */
export async function importCustomersFile(
  core: Core,
  caller: Caller,
  source: ByteSource,
  { operatorCode, dryRun, onProgress, isAbandoned }: CustomersFileOptions,
): Promise<ImportReport> {
  requireScope(caller, 'MANAGE_BILLING');
  const operator = operatorToImportFor(core, caller, operatorCode);
  const report = new ImportReport();
  let absent: HeaderFit['absent'] = [];
  const accounts = await readAccounts(source, (fit) => {
    absent = fit.absent;
    report.ignore(fit.ignored);
  });
  if (!Array.isArray(accounts)) {
    const { message } = accounts;
    report.reject([accounts]);
    report.stoppedBy = text(en`${message} No account was imported.`, hr`${message} Nijedan korisnik nije uvezen.`);
    return report;
  }

  const series = new AccountSeries(core, caller, operator, dryRun);
  async function take({ rows, unread }: ReadAccount): Promise<void> {
    if (unread.length > 0) return report.reject(unread);
    const account = new AccountRows(rows, operator, absent);
    const request = await inSlices(account.request());
    if (account.problems.length > 0) return report.reject(account.problems);
    const verdict = await series.take(request);
    if (verdict === 'ACCEPTED') report.accepted += 1;
    else if (verdict === 'DUPLICATE') report.duplicates += 1;
    else report.reject(verdict.map((refusal) => account.locate(refusal)));
  }
  for (const [index, account] of accounts.entries()) {
    if (isAbandoned?.()) break;
    await take(account);
    onProgress?.(index + 1, accounts.length);
  }
  return report;
}

/** A row that does not say whose it is could be missing from any account, so it is the whole answer. */
async function readAccounts(
  source: ByteSource,
  onHeader: (fit: HeaderFit) => void,
): Promise<ReadAccount[] | RejectedRow> {
  const accounts = new Map<string, ReadAccount>();
  const accountOf = (name: string): ReadAccount => {
    const key = groupKey(name);
    const account = accounts.get(key) ?? { rows: [], unread: [] };
    accounts.set(key, account);
    return account;
  };
  let count = 0;
  for await (const { row, record, error, group } of readCustomerCsv(source, onHeader)) {
    if (++count > MOST_ROWS) return refusedRow(row, null, TOO_MANY_ROWS);
    if (!error) accountOf(record.account).rows.push({ row, cells: record });
    else if (group === undefined) return unreadRow(row, error);
    else accountOf(group).unread.push(unreadRow(row, error));
  }
  return [...accounts.values()];
}
