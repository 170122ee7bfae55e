import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { ZipFile } from 'yazl';
import type { Language } from '../../values/text';
import { streamOf } from '../stream';
import { SHEET_ROWS } from '../table/workbook/sheet';
import type { SheetTable } from './table';
import { type SheetEntry, sheetPart, workbookParts } from './workbook-parts';
import { Worksheet } from './worksheet';

/** Rows that a sheet has no room for go on in the next, under the same header. */
export function xlsxOf<Row>(
  table: SheetTable<Row>,
  language: Language,
  title: string,
  sheetRows = SHEET_ROWS,
): Readable {
  let sheet: Readable | undefined;

  async function fill(zip: ZipFile): Promise<void> {
    const rows = new RowQueue(table.batches);
    const sheets: SheetEntry[] = [];
    do {
      const worksheet = new Worksheet(table.columns, language);
      sheet = streamOf(xmlOf(worksheet, rows, sheetRows));
      zip.addReadStream(sheet, sheetPart(sheets.length));
      await finished(sheet);
      sheets.push({ name: sheets.length > 0 ? `${title} ${sheets.length + 1}` : title, range: worksheet.range });
    } while (await rows.hasMore());
    for (const [name, xml] of workbookParts(sheets, language)) zip.addBuffer(Buffer.from(xml), name);
    zip.end();
  }

  async function* packed(): AsyncGenerator<Buffer> {
    const zip = new (await import('yazl')).ZipFile();
    // yazl passes no failure on, neither to its output nor back to what it reads.
    const output = zip.outputStream as Readable;
    const fail = (error: Error): void => void output.destroy(error);
    fill(zip.on('error', fail)).catch(fail);
    try {
      yield* output;
    } finally {
      sheet?.destroy();
    }
  }

  return streamOf(packed());
}

async function* xmlOf<Row>(worksheet: Worksheet<Row>, rows: RowQueue<Row>, sheetRows: number): AsyncGenerator<string> {
  yield worksheet.start();
  while (worksheet.rowCount < sheetRows && (await rows.hasMore()))
    yield worksheet.rows(rows.take(sheetRows - worksheet.rowCount));
  yield worksheet.end();
}

/** Lets a sheet end within a batch. */
class RowQueue<Row> {
  private readonly batches: AsyncIterator<readonly Row[], void>;
  private waiting: Row[] = [];

  constructor(batches: SheetTable<Row>['batches']) {
    this.batches = (async function* () {
      for await (const batch of batches) yield batch;
    })();
  }

  async hasMore(): Promise<boolean> {
    while (this.waiting.length === 0) {
      const next = await this.batches.next();
      if (next.done) return false;
      this.waiting = [...next.value];
    }
    return true;
  }

  take(most: number): Row[] {
    return this.waiting.splice(0, most);
  }
}
