import type { ErrorCode } from '../../values/refusal';
import type { Language, Text } from '../../values/text';

export const MOST_LISTED = 1000;
const LONGEST_HEADING = 100;

export interface RejectedRow {
  /** As a spreadsheet counts. */
  readonly row: number;
  readonly column: string | null;
  readonly code: ErrorCode;
  /** Names the row, the column and the cause. */
  readonly message: Text;
}

/** What a row changes on its line. Values are as in the API, with amounts as strings. */
export interface ChangedRow {
  readonly row: number;
  readonly lineId: string;
  readonly phoneNumber: string;
  readonly edits: readonly { readonly column: string; readonly from: EditedValue; readonly to: EditedValue }[];
}

export type EditedValue = string | boolean | null;

/** Hears how far an import has got. `total` is null where the file is taken in as it is read. */
export type OnProgress = (done: number, total: number | null) => void;

/** What became of a file's records, or of its accounts. */
export class ImportReport {
  accepted = 0;
  duplicates = 0;
  /** Rows that are no sale, or no customer's payment. Only for a format that has such rows. */
  skipped?: number;
  /** Of the accepted payments: those that wait to be assigned, and the bank's reversals. */
  unmatched?: number;
  reversed?: number;
  /** Of a file of lines: every accepted row. */
  changes?: ChangedRow[];
  /** Of a file of customers: the headings that name no column, if there are any. */
  ignoredColumns?: string[];
  rejectedCount = 0;
  /** Why the import ended before the file did. */
  stoppedBy: Text | null = null;
  private reasons: RejectedRow[] = [];

  /** The first so many, in order of row. */
  get rejected(): RejectedRow[] {
    return this.reasons.toSorted((one, other) => one.row - other.row).slice(0, MOST_LISTED);
  }

  /** How many have been dealt with, in whatever way. */
  get done(): number {
    return this.accepted + this.duplicates + (this.skipped ?? 0) + this.rejectedCount;
  }

  ignore(headings: readonly string[]): void {
    if (headings.length > 0)
      this.ignoredColumns = headings.slice(0, MOST_LISTED).map((heading) => heading.slice(0, LONGEST_HEADING));
  }

  /** Counts one record or account, whatever the number of reasons. */
  reject(reasons: readonly RejectedRow[]): void {
    this.rejectedCount += 1;
    for (const reason of reasons) this.reasons.push(reason);
    if (this.reasons.length > 2 * MOST_LISTED) this.reasons = this.rejected;
  }
}

/** The report as the route and the command give it. */
export function reportIn(
  language: Language,
  {
    accepted,
    unmatched,
    reversed,
    duplicates,
    skipped,
    changes,
    ignoredColumns,
    rejected,
    rejectedCount,
  }: ImportReport,
): object {
  return {
    accepted,
    unmatched,
    reversed,
    duplicates,
    skipped,
    changes,
    ignoredColumns,
    rejected: rejected.map(({ message, ...rest }) => ({ ...rest, message: message[language] })),
    rejectedCount,
  };
}
