import { buffer } from 'node:stream/consumers';
import { XMLParser } from 'fast-xml-parser';
import { fromBufferPromise } from 'yauzl';
import { ZipFile } from 'yazl';

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export function zipOf(parts: Record<string, string | Buffer>, compress = true): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(parts)) zip.addBuffer(Buffer.from(content), name, { compress });
  zip.end();
  return buffer(zip.outputStream);
}

function relations(targets: [type: string, target: string][]): string {
  const each = targets.map(
    ([type, target], at) => `<Relationship Id="r${at}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${each.join('')}</Relationships>`;
}

export interface WorkbookParts {
  /** The content of each `si`. */
  readonly strings?: string[];
  /** Of the styles from 1 on: a code, or the number of a built-in format. */
  readonly formats?: (string | number)[];
  readonly settings?: string;
}

/** A workbook whose first visible sheet has these rows, and is neither its first sheet nor its first part. */
export function partsOf(
  rows: string,
  { strings = [], formats = [], settings = '' }: WorkbookParts = {},
): Record<string, string> {
  const sheet = (data: string): string =>
    `<?xml version="1.0"?>\r\n<worksheet><sheetData>${data}</sheetData></worksheet>`;
  const codes = formats.map((code, at) =>
    typeof code === 'number' ? '' : `<numFmt numFmtId="${164 + at}" formatCode="${code.replaceAll('"', '&quot;')}"/>`,
  );
  const styles = formats.map((code, at) => `<xf numFmtId="${typeof code === 'number' ? code : 164 + at}"/>`);
  return {
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/worksheets/sheet1.xml': sheet(row(inline('another sheet'))),
    'xl/worksheets/sheet2.xml': sheet(rows),
    'xl/workbook.xml': `<workbook><workbookPr ${settings}/><sheets><sheet state="hidden" r:id="r0"/><sheet r:id="r1"/><sheet r:id="r0"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ['worksheet', 'worksheets/sheet1.xml'],
      ['worksheet', '/xl/worksheets/sheet2.xml'],
      ['styles', 'styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((each) => `<si>${each}</si>`).join('')}</sst>`,
  };
}

export function row(...cells: string[]): string {
  return `<row>${cells.join('')}</row>`;
}

export function inline(text: string): string {
  return `<c t="inlineStr"><is><t>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is></c>`;
}

/** Numbers become numbers, and the rest text. */
export function workbookOf(rows: (string | number)[][]): Promise<Buffer> {
  const cell = (value: string | number): string =>
    typeof value === 'number' ? `<c><v>${value}</v></c>` : inline(value);
  return zipOf(partsOf(rows.map((cells) => row(...cells.map(cell))).join('')));
}

const LISTS = ['row', 'c', 'xf', 'numFmt', 'sheet'];

/**
 * The rows of each sheet that Timski wrote, read without its own reader. Text is a string, and a number is
 * `[value, format]`. A formula fails the test.
 */
export async function sheetsOf(file: Buffer) {
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    htmlEntities: true,
    isArray: (name, _path, _isLeaf, isAttribute) => !isAttribute && LISTS.includes(name),
  });
  const zip = await fromBufferPromise(file);
  const parts = {};
  for await (const entry of zip.eachEntry())
    parts[entry.fileName] = parser.parse(await buffer(await zip.openReadStreamPromise(entry)), true);
  const { cellXfs, numFmts } = parts['xl/styles.xml'].styleSheet;
  const formatOf = (id) => numFmts.numFmt.find(({ numFmtId }) => numFmtId === id)?.formatCode ?? Number(id);
  const cellsOf = ({ c }) => {
    const cells = [];
    for (const { r, s, t, v, is, f } of c) {
      expect(f).toBeUndefined();
      cells[r.charCodeAt(0) - 65] = t === 'inlineStr' ? is.t : [Number(v), formatOf(cellXfs.xf[s].numFmtId)];
    }
    return Array.from(cells, (cell) => cell ?? '');
  };
  return Object.fromEntries(
    parts['xl/workbook.xml'].workbook.sheets.sheet.map(({ name, sheetId }) => [
      name,
      parts[`xl/worksheets/sheet${sheetId}.xml`].worksheet.sheetData.row.map(cellsOf),
    ]),
  );
}
