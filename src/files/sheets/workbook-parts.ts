import { type Language, type Text, text } from '../../values/text';
import { type CellKind, isDate } from './table';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
export const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** A built-in format's number, or a code. The reader's own settings choose the marks within a number. */
const FORMATS: Record<CellKind, number | Text> = {
  text: 49,
  number: 0,
  amount: 4,
  precise: text('#,##0.00####', '#,##0.00####'),
  day: text('yyyy\\-mm\\-dd', 'dd\\.mm\\.yyyy\\.'),
  month: text('yyyy\\-mm', 'mm\\/yyyy'),
  time: text('yyyy\\-mm\\-dd\\ hh:mm:ss', 'dd\\.mm\\.yyyy\\.\\ hh:mm:ss'),
};
const KINDS = Object.keys(FORMATS);
const FIRST_OWN_FORMAT = 164;

/** The styles are the default, the heading's, and then one for each kind of cell. */
export const HEADING_STYLE = 1;

export function styleOf(kind: CellKind): number {
  return 2 + KINDS.indexOf(kind);
}

export interface SheetEntry {
  /** One of our own words, which needs no escaping. */
  readonly name: string;
  readonly range: string;
}

export function sheetPart(place: number): string {
  return `xl/worksheets/sheet${place + 1}.xml`;
}

/** All of a workbook but its sheets, by name (ECMA-376). */
export function workbookParts(sheets: readonly SheetEntry[], language: Language): [name: string, xml: string][] {
  const sheetParts = sheets.map((_, place): Part => ['worksheet', sheetPart(place)]);
  return Object.entries({
    'xl/workbook.xml': workbook(sheets),
    'xl/styles.xml': styles(language),
    'xl/_rels/workbook.xml.rels': relations([...sheetParts, ['styles', 'xl/styles.xml']], 'xl/'),
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']], ''),
    '[Content_Types].xml': contentTypes([
      ['sheet.main', 'xl/workbook.xml'],
      ['styles', 'xl/styles.xml'],
      ...sheetParts,
    ]),
  }).map(([name, xml]) => [name, DECLARATION + xml]);
}

type Part = readonly [type: string, name: string];

function workbook(sheets: readonly SheetEntry[]): string {
  const entries = sheets.map(
    ({ name }, place) => `<sheet name="${name}" sheetId="${place + 1}" r:id="rId${place + 1}"/>`,
  );
  const filters = sheets.map(
    ({ name, range }, place) =>
      `<definedName name="_xlnm._FilterDatabase" localSheetId="${place}" hidden="1">'${name}'!${range}</definedName>`,
  );
  return `<workbook xmlns="${MAIN}" xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>${entries.join('')}</sheets><definedNames>${filters.join('')}</definedNames></workbook>`;
}

function styles(language: Language): string {
  const formats = Object.values(FORMATS);
  const codes = formats.flatMap((format, place) =>
    typeof format === 'number'
      ? []
      : `<numFmt numFmtId="${FIRST_OWN_FORMAT + place}" formatCode="${format[language]}"/>`,
  );
  const style = (format: number, font: number, horizontal = 'general'): string =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyAlignment="1"><alignment horizontal="${horizontal}"/></xf>`;
  // A date on the right would run into the text beside it.
  const ofKinds = Object.entries(FORMATS).map(([kind, format], place) =>
    style(typeof format === 'number' ? format : FIRST_OWN_FORMAT + place, 0, isDate(kind) ? 'left' : 'general'),
  );
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/><family val="2"/></font>`;
  return [
    `<styleSheet xmlns="${MAIN}">`,
    list('numFmts', codes),
    list('fonts', [font(''), font('<b/>')]),
    // Excel keeps the first two fills for these.
    list(
      'fills',
      ['none', 'gray125'].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
    ),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list('cellXfs', [style(0, 0), style(0, 1), ...ofKinds]),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('');
}

function list(tag: string, items: readonly string[]): string {
  return `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
}

function relations(parts: readonly Part[], folder: string): string {
  const entries = parts.map(
    ([type, name], place) =>
      `<Relationship Id="rId${place + 1}" Type="${RELATION}/${type}" Target="${name.slice(folder.length)}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${entries.join('')}</Relationships>`;
}

function contentTypes(parts: readonly Part[]): string {
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...parts.map(([type, name]) => `<Override PartName="/${name}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`),
    '</Types>',
  ].join('');
}
