import { IANAZone } from 'luxon';
import { priceListOn } from '../../book/operator';
import { MOST_RECORDS, type UsageRequest } from '../../rules/rating/intake';
import type { Core } from '../../services/core';
import { badInput, requireScope } from '../../services/errors';
import { operatorToImportFor } from '../../services/operators';
import { ImportReport, type OnProgress } from '../../services/imports/report';
import { recordUsage } from '../../services/usage/record-usage';
import type { Caller } from '../../values/access';
import { Calendar, type Instant } from '../../values/calendar';
import { isEmergencyNumber } from '../../values/phone-number';
import { snakeCase } from '../../values/snake-case';
import type { ByteSource } from '../table/bytes';
import { refusedRow, unreadRow } from '../table/rejected-row';
import { readAsteriskCsv } from './asterisk';
import type { UsageFormat } from './formats';
import { readUsageCsv } from './usage-csv';

const ASTERISK_COLUMNS: Partial<Record<string, string>> = {
  phoneNumber: 'src',
  destination: 'dst',
  startedAt: 'answer',
  quantity: 'billsec',
};

const FORMATS = {
  csv: { read: readUsageCsv, columnOf: snakeCase },
  asterisk: { read: readAsteriskCsv, columnOf: (field: string) => ASTERISK_COLUMNS[field] ?? null },
};

export interface UsageFileOptions {
  readonly operatorCode: string;
  readonly format: UsageFormat;
  /** Of the times that carry no offset. The operator's unless given. */
  readonly timeZone?: string;
  readonly onProgress?: OnProgress;
}

/** Each batch is committed by itself. A record is known by its id, so a run that was cut short is simply repeated. */
export async function importUsageFile(
  core: Core,
  caller: Caller,
  source: ByteSource,
  { operatorCode, format, timeZone, onProgress }: UsageFileOptions,
): Promise<ImportReport> {
  requireScope(caller, 'RECORD_USAGE');
  const operator = operatorToImportFor(core, caller, operatorCode);
  const { read, columnOf } = FORMATS[format];
  const report = new ImportReport();
  if (format === 'asterisk') report.skipped = 0;
  const batch: { row: number; record: UsageRequest }[] = [];

  async function takeBatch(): Promise<void> {
    const rows = batch.splice(0);
    const records = rows.map(({ record }) => record);
    const { accepted, duplicates, rejected } = await recordUsage(core, caller, records, operator.code);
    report.accepted += accepted;
    report.duplicates += duplicates;
    for (const { index, refusal } of rejected) {
      const field = refusal.field?.[1];
      report.reject([refusedRow(rows[index]?.row ?? 0, field ? columnOf(field) : null, refusal)]);
    }
    onProgress?.(report.done, null);
  }

  const calendar = timeZone === undefined ? operator.calendar : calendarIn(timeZone);
  const isEmergency = (dialled: string, at: Instant): boolean => {
    const { emergencyNumbers } = priceListOn(operator, operator.currency, operator.calendar.dayOf(at));
    return isEmergencyNumber(dialled, operator.country, emergencyNumbers);
  };
  for await (const { row, record, error } of read(source, calendar, isEmergency)) {
    if (error) report.reject([unreadRow(row, error)]);
    else if (record === null) report.skipped = (report.skipped ?? 0) + 1;
    else if (batch.push({ row, record }) === MOST_RECORDS) await takeBatch();
    if (error?.fatal) report.stoppedBy = error.message;
  }
  if (batch.length > 0) await takeBatch();
  return report;
}

function calendarIn(timeZone: string): Calendar {
  if (IANAZone.isValidZone(timeZone)) return new Calendar(timeZone);
  throw badInput(
    'The time zone must be a name such as UTC or Europe/Zagreb.',
    'Vremenska zona mora biti naziv poput UTC ili Europe/Zagreb.',
  );
}
