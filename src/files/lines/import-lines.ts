import type { AccountState } from '../../book/account-state';
import type { Line } from '../../book/line-rows';
import { lineWithNumber, numberAt } from '../../book/lines';
import { perform } from '../../services/changes/perform';
import { requireScopes } from '../../services/changes/scopes';
import type { Core } from '../../services/core';
import { editLines, type LineEdit } from '../../services/imports/line-edits';
import { type ChangedRow, ImportReport, type OnProgress, type RejectedRow } from '../../services/imports/report';
import { Reader } from '../../services/reading/reader';
import { wholeAccount } from '../../services/reading/whole-account';
import { giveWay } from '../../store/turns';
import type { Caller } from '../../values/access';
import { chunksOf } from '../../values/grouping';
import { notFound } from '../../values/input';
import { readLineNumber } from '../../values/phone-number';
import { reason, type Reason, type Refusal } from '../../values/refusal';
import { en, hr, text } from '../../values/text';
import type { ByteSource } from '../table/bytes';
import { Problem, rowError } from '../table/problem';
import { refusedRow, unreadRow } from '../table/rejected-row';
import { differencesOf } from './differences';
import { LINE_COLUMNS, type LineCells, readLinesTable } from './lines-table';

const MOST_ROWS = 50_000;
const EDITS_AT_ONCE = 250;
const TOO_MANY_ROWS = reason(
  'INVALID_INPUT',
  `A file has ${MOST_ROWS} lines at most. Split it into several.`,
  `Datoteka smije imati najviše ${MOST_ROWS} priključaka. Podijelite je na više njih.`,
);

export interface LinesFileOptions {
  readonly accountId: string | undefined;
  readonly dryRun: boolean;
  readonly onProgress?: OnProgress;
}

type EditedRow = ChangedRow & LineEdit;

/** The whole file is read before the first line is changed. It needs READ too, as the answer tells the old values. */
export async function importLinesFile(
  core: Core,
  caller: Caller,
  source: ByteSource,
  { accountId, dryRun, onProgress }: LinesFileOptions,
): Promise<ImportReport> {
  requireScopes(caller, ['MANAGE_TEAMS', 'READ']);
  const state = await wholeAccount(new Reader(core, caller), accountId);
  const report = new ImportReport();
  const changes: ChangedRow[] = (report.changes = []);
  const edited = await editedRows(state, source, report);
  const total = report.done + edited.length;
  for (const rows of chunksOf(edited, EDITS_AT_ONCE)) {
    const { accepted, refusals } = await perform(
      core,
      caller,
      editLines,
      { accountId: state.accountId, edits: rows },
      { dryRun },
    );
    for (const [index, { row, lineId, phoneNumber, edits }] of rows.entries()) {
      const reasons = accepted?.result[index] ?? refusals;
      if (reasons.length === 0) report.accepted = changes.push({ row, lineId, phoneNumber, edits });
      else report.reject(reasons.map((refusal) => refusedRow(row, columnOf(refusal), refusal)));
    }
    onProgress?.(report.done, total);
    await giveWay();
  }
  return report;
}

/** Counts the other rows in the report. A file that breaks off has no edited rows. */
async function editedRows(state: AccountState, source: ByteSource, report: ImportReport): Promise<EditedRow[]> {
  const edited: EditedRow[] = [];
  const rowOfLine = new Map<string, number>();
  function take(row: number, cells: LineCells): RejectedRow | null {
    const line = lineOf(state, cells);
    if ('code' in line) return refusedRow(row, cells.lineId ? 'line_id' : 'phone_number', line);
    const earlier = rowOfLine.get(line.id);
    if (earlier) return refusedRow(row, null, repeated(earlier));
    rowOfLine.set(line.id, row);
    const found = differencesOf(line, cells, state.account.currency);
    if (found instanceof Problem) return unreadRow(row, rowError(row, found, false));
    if (found.details || found.controls)
      edited.push({ ...found, row, lineId: line.id, phoneNumber: numberAt(state, line.id) });
    else report.duplicates += 1;
    return null;
  }

  let count = 0;
  for await (const { row, record, error } of readLinesTable(source)) {
    const isPastLimit = ++count > MOST_ROWS;
    const rejected = isPastLimit
      ? refusedRow(row, null, TOO_MANY_ROWS)
      : error
        ? unreadRow(row, error)
        : take(row, record);
    if (!rejected) continue;
    report.reject([rejected]);
    if (!isPastLimit && !error?.fatal) continue;
    report.stoppedBy = text(
      en`${rejected.message} No line was changed.`,
      hr`${rejected.message} Nijedan priključak nije izmijenjen.`,
    );
    return [];
  }
  return edited;
}

/** By its id, as a number can be given out again. The number must agree: one column may have been sorted alone. */
function lineOf(state: AccountState, { lineId, phoneNumber }: LineCells): Line | Reason {
  const number = phoneNumber && readLineNumber(phoneNumber, state.operator.country);
  const id = lineId ?? (number && lineWithNumber(state, number));
  const line = id && state.owns(id) ? state.book.lines.get(id) : undefined;
  if (!line) return notFound('line');
  const own = numberAt(state, line.id);
  if (phoneNumber === null || number === own) return line;
  return reason(
    'INVALID_INPUT',
    `This line's number is ${own}, and the row has another. Export the lines again.`,
    `Broj ovog priključka je ${own}, a u retku piše drugi. Ponovno izvezite priključke.`,
  );
}

function repeated(row: number): Reason {
  return reason(
    'INVALID_INPUT',
    `This line is in row ${row} too, and only that row counts.`,
    `Ovaj je priključak i u retku ${row}, i vrijedi samo taj redak.`,
  );
}

function columnOf({ field }: Refusal): string | null {
  return Object.entries(LINE_COLUMNS).find(([key]) => key === field?.[1])?.[1].name ?? null;
}
