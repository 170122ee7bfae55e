import type { RejectedRow } from '../../services/imports/report';
import type { Refusal } from '../../values/refusal';
import { snakeCase } from '../../values/snake-case';
import { text } from '../../values/text';
import { type ByteSource, contentOf, MOST_BYTES, prepend } from '../table/bytes';
import { Problem, type RowError, rowError, UnreadableFile } from '../table/problem';
import type { TableRow } from '../table/read-table';
import type { Movement } from './entry';
import { readReceiptsCsv } from './receipts-csv';
import { readStatement } from './statement';

/** After any byte-order mark, and with the zeros of UTF-16. */
const XML_START = /^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)?[\s\0]*</;

const ELEMENTS: Partial<Record<string, string>> = { externalId: 'AcctSvcrRef', amount: 'Amt', receivedOn: 'BookgDt' };

/** A bank's statement or a CSV of receipts, told apart by how it starts. */
export class PaymentsFile {
  private isStatement = false;

  constructor(
    private readonly source: ByteSource,
    private readonly ibans: readonly string[],
  ) {}

  /** A file that cannot be read any further ends with a fatal error. Only a failure of the source itself is thrown. */
  async *rows(): AsyncGenerator<TableRow<Exclude<Movement, Problem>>, void> {
    let last = 0;
    try {
      const blocks = contentOf(this.source, MOST_BYTES);
      const start = await blocks.next();
      const content = prepend(start.done ? [] : [start.value], blocks);
      this.isStatement = !start.done && XML_START.test(start.value.toString('latin1'));
      if (!this.isStatement) return yield* readReceiptsCsv(content);
      for await (const { row, movement } of readStatement(content, this.ibans)) {
        last = row;
        yield movement instanceof Problem ? { row, error: this.errorAt(row, movement) } : { row, record: movement };
      }
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      yield { row: last + 1, error: { column: null, message: error.problem.cause, fatal: true } };
    }
  }

  /** A rule's refusal, told in the file's own terms. */
  refused(row: number, { code, message, field }: Refusal): RejectedRow {
    const name = field?.[1];
    const column = name && (this.isStatement ? ELEMENTS[name] : snakeCase(name));
    const error = this.errorAt(row, new Problem(message.en, message.hr, column));
    return { row, column: error.column, code, message: error.message };
  }

  private errorAt(row: number, problem: Problem): RowError {
    if (!this.isStatement) return rowError(row, problem, false);
    const { column, cause } = problem;
    const place = column ? `${row}, ${column}` : row;
    return { column, fatal: false, message: text(`Entry ${place}: ${cause.en}`, `Stavka ${place}: ${cause.hr}`) };
  }
}
