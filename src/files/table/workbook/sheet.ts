import { tooLarge } from '../bytes';
import { type Cells, NO_VALUE } from '../cell-rows';
import { UnreadableFile } from '../problem';
import type { XmlElement, XmlListener } from '../xml';
import { damaged } from './archive';
import { type NumberWriter, plain } from './numbers';
import { type SharedStrings, withRun } from './strings';

export const SHEET_ROWS = 1_048_576;
const MOST_COLUMNS = 1000;
const ROW = '/worksheet/sheetData/row';
const CELL = `${ROW}/c`;
const [VALUE, FORMULA, INLINE, INLINE_RUN] = [`${CELL}/v`, `${CELL}/f`, `${CELL}/is/t`, `${CELL}/is/r/t`];
const EMPTY_ROW: Cells = [];

/** Gathers a sheet's rows. A sheet leaves out what is empty, and numbers the rows and cells that it has. */
export class SheetListener implements XmlListener {
  private rows: Cells[] = [];
  private rowCount = 0;
  private cells: string[] = [];
  private column = 0;
  private value: string | null = null;
  private formula: string | null = null;
  /** What the rows would take as CSV. A few bytes can name a long shared text any number of times. */
  private size = 0;

  constructor(
    private readonly strings: SharedStrings,
    private readonly writers: readonly NumberWriter[],
    private readonly mostBytes: number,
  ) {}

  /** The rows that have ended since the last time. */
  take(): Cells[] {
    return this.rows.splice(0);
  }

  opened({ path }: XmlElement): void {
    if (path === CELL) this.value = this.formula = null;
  }

  closed({ path, tag }: XmlElement, text: string): void {
    if (path === VALUE) this.value = text;
    else if (path === CELL) this.endCell(tag.attributes);
    else if (path === INLINE || path === INLINE_RUN) this.value = withRun(this.value ?? '', text);
    else if (path === FORMULA) this.formula = text;
    else if (path === ROW) this.endRow(Number(tag.attributes.r ?? this.rowCount + 1));
  }

  private endRow(number: number): void {
    if (!Number.isInteger(number) || number <= this.rowCount || number > SHEET_ROWS) throw damaged();
    while (++this.rowCount < number) this.rows.push(EMPTY_ROW);
    this.rows.push(this.cells);
    [this.cells, this.column] = [[], 0];
  }

  private endCell({ r: reference, t: type = 'n', s: style = '0' }: Partial<Record<string, string>>): void {
    const column = reference === undefined ? this.column + 1 : columnOf(reference);
    if (column <= this.column) throw damaged();
    this.column = column;
    const cell = this.textOf(type, Number(style));
    if (cell === '') return;
    if (column > MOST_COLUMNS) throw tooWide();
    this.size += cell.length + column - this.cells.length;
    if (this.size > this.mostBytes) throw tooLarge(this.mostBytes);
    while (this.cells.length < column - 1) this.cells.push('');
    this.cells.push(cell);
  }

  /** Of a formula, the value that was saved with it. Nothing is worked out here. */
  private textOf(type: string, style: number): string {
    const { value, formula } = this;
    if (type === 'inlineStr') return value ?? '';
    if (type === 'str' && value !== null) return withRun('', value);
    if (!value?.trim()) return formula === null ? '' : `${NO_VALUE}=${formula}`;
    if (type === 'e') return NO_VALUE + value;
    if (type === 'b') return ['1', 'true'].includes(value.trim()) ? 'TRUE' : 'FALSE';
    // Some programs add a Z, though a spreadsheet shows the time as it stands and knows no zones.
    if (type === 'd') return value.replace(/(?:\.0+)?Z?$/, '');
    const number = Number(value);
    if (!Number.isFinite(number)) throw damaged();
    const text = type === 's' ? this.strings.at(number) : (this.writers[style] ?? plain)(number);
    if (text === null) throw damaged();
    return text;
  }
}

/** From 1: `AB7` is in column 28. Zero for what is no reference. */
function columnOf(reference: string): number {
  let column = 0;
  for (const letter of /^[A-Z]{1,3}/.exec(reference)?.[0] ?? '') column = column * 26 + letter.charCodeAt(0) - 64;
  return column;
}

function tooWide(): UnreadableFile {
  return new UnreadableFile(
    `The sheet has a value beyond its first ${MOST_COLUMNS} columns. Delete those columns.`,
    `List ima vrijednost izvan prvih ${MOST_COLUMNS} stupaca. Izbrišite te stupce.`,
  );
}
