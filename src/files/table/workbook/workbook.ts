import { posix } from 'node:path';
import { MOST_BYTES } from '../bytes';
import type { Cells } from '../cell-rows';
import { UnreadableFile } from '../problem';
import { Archive } from './archive';
import { type NumberWriter, numberWriter, plain } from './numbers';
import { SheetListener } from './sheet';
import { SharedStrings } from './strings';

/** XML takes several times the bytes of CSV. */
const XML_OVERHEAD = 4;
/** Of a part that describes the workbook, such as its styles. These are held whole. */
const LARGEST_DESCRIPTION = 16 * 1024 ** 2;
/** As many as Excel allows. */
const MOST_STYLES = 65_536;

type Attributes = Partial<Record<string, string>>;

interface Relation {
  readonly id: string | undefined;
  /** The last word of its type, which the strict and the transitional form of the format share. */
  readonly type: string;
  readonly part: string;
}

/** The rows of the first sheet that is not hidden, in batches, with each cell as CSV would have it. */
export async function* workbookRows(content: AsyncIterable<Buffer>, mostBytes: number): AsyncGenerator<Cells[], void> {
  const archive = await Archive.open(content, Math.min(MOST_BYTES, mostBytes * XML_OVERHEAD));
  const main = (await relationsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.part;
  if (!main?.endsWith('.xml')) throw notAWorkbook(archive);
  const relations = await relationsOf(archive, main);
  const partOf = (type: string): string | undefined => relations.find((each) => each.type === type)?.part;

  const [sheets = [], [settings] = []] = await elementsOf(
    archive,
    main,
    '/workbook/sheets/sheet',
    '/workbook/workbookPr',
  );
  const worksheets = new Map(relations.filter(({ type }) => type === 'worksheet').map(({ id, part }) => [id, part]));
  const sheet = sheets
    .filter(({ state = 'visible' }) => state === 'visible')
    .map((attributes) => worksheets.get(Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1]))
    .find(Boolean);
  if (!sheet) throw notAWorkbook(archive);

  const writers = await writersOf(archive, partOf('styles'), ['1', 'true'].includes(settings?.date1904 ?? ''));
  const listener = new SheetListener(await SharedStrings.read(archive, partOf('sharedStrings')), writers, mostBytes);
  const steps = archive.reading(sheet, listener);
  try {
    while (!(await steps.next()).done) yield listener.take();
  } finally {
    await steps.return();
  }
}

/** One for each style, in their order. */
async function writersOf(archive: Archive, part: string | undefined, from1904: boolean): Promise<NumberWriter[]> {
  if (!part) return [];
  const [formats = [], styles = []] = await elementsOf(
    archive,
    part,
    '/styleSheet/numFmts/numFmt',
    '/styleSheet/cellXfs/xf',
  );
  const codes = new Map(formats.map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  const ids = new Set(styles.map(({ numFmtId }) => numFmtId));
  const writers = new Map([...ids].map((id) => [id, numberWriter(codes.get(id) ?? Number(id), from1904)]));
  return styles.map(({ numFmtId }) => writers.get(numFmtId) ?? plain);
}

async function relationsOf(archive: Archive, part: string): Promise<Relation[]> {
  const folder = posix.dirname(part);
  const list = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
  if (archive.sizeOf(list) === null) return [];
  const [relations = []] = await elementsOf(archive, list, '/Relationships/Relationship');
  return relations.map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: posix.basename(Type),
    part: posix.resolve('/', folder, Target).slice(1),
  }));
}

/** The attributes of the elements at each of the paths. */
async function elementsOf(archive: Archive, part: string, ...paths: string[]): Promise<Attributes[][]> {
  if ((archive.sizeOf(part) ?? 0) > LARGEST_DESCRIPTION) throw tooIntricate();
  const found = paths.map((): Attributes[] => []);
  await archive.read(part, {
    opened({ path, tag }) {
      if ((found[paths.indexOf(path)]?.push(tag.attributes) ?? 0) > MOST_STYLES) throw tooIntricate();
    },
    closed: () => undefined,
  });
  return found;
}

function tooIntricate(): UnreadableFile {
  return new UnreadableFile(
    'The workbook has too many styles, sheets or names. Copy the table into a new one.',
    'Radna knjiga ima previše stilova, listova ili naziva. Kopirajte tablicu u novu.',
  );
}

function notAWorkbook(archive: Archive): UnreadableFile {
  if (archive.sizeOf('content.xml') !== null) {
    return new UnreadableFile(
      'This is an OpenDocument file, such as .ods. Save it as .xlsx or as "CSV UTF-8".',
      'Ovo je OpenDocument datoteka, poput .ods. Spremite je kao .xlsx ili kao "CSV UTF-8".',
    );
  }
  return new UnreadableFile(
    'This is a ZIP archive or a document, and no .xlsx workbook with a visible sheet. Send the table itself, as .xlsx or CSV.',
    'Ovo je ZIP arhiva ili dokument, a ne radna knjiga .xlsx s vidljivim listom. Pošaljite samu tablicu, kao .xlsx ili CSV.',
  );
}
