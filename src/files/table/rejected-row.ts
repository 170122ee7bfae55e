import type { Reason } from '../../values/refusal';
import type { RejectedRow } from '../../services/imports/report';
import { Problem, type RowError, rowError } from './problem';

export function unreadRow(row: number, { column, message }: RowError): RejectedRow {
  return { row, column, code: 'INVALID_INPUT', message };
}

/** A rule's refusal, told in the file's own terms. */
export function refusedRow(row: number, column: string | null, { code, message }: Reason): RejectedRow {
  return { row, column, code, message: rowError(row, new Problem(message.en, message.hr, column), false).message };
}
