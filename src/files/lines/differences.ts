import type { Line } from '../../book/line-rows';
import { BARS, controlsOf, type ControlsRequest } from '../../rules/lines/controls';
import type { UpdateLineRequest } from '../../rules/lines/details';
import type { LineEdit } from '../../services/imports/line-edits';
import type { ChangedRow, EditedValue } from '../../services/imports/report';
import type { Currency } from '../../values/money';
import { printable } from '../../values/spelling';
import { guarded } from '../sheets/csv';
import { type CellReader, optional } from '../table/format';
import { amountCell } from '../table/number-cells';
import { Problem } from '../table/problem';
import { readCell } from '../table/row';
import { yesNoCell } from '../table/word-cells';
import { LINE_COLUMNS, type LineCells } from './lines-table';

export type Differences = LineEdit & Pick<ChangedRow, 'edits'>;

/** Where a row differs from its line. A column that is missing changes nothing, and an empty cell clears. */
export function differencesOf(line: Line, cells: LineCells, currency: Currency): Differences | Problem {
  const edits: ChangedRow['edits'][number][] = [];
  let details: UpdateLineRequest | null = null;
  let controls: ControlsRequest | null = null;
  const before = controlsOf(line);
  const read = <Value>(field: keyof LineCells, reader: CellReader<Value>): Value | Problem | null => {
    const { name } = LINE_COLUMNS[field];
    const value = readCell(optional(name, reader), cells[field] ?? '');
    return value instanceof Problem ? value.in(name) : value;
  };
  const differs = (field: keyof LineCells, from: EditedValue, to: EditedValue): boolean =>
    cells[field] !== null && from !== to && edits.push({ column: LINE_COLUMNS[field].name, from, to }) > 0;

  for (const field of ['label', 'costCentre'] as const) {
    if (isAsExported(cells[field], line[field])) continue;
    const value = read(field, unguarded);
    if (value instanceof Problem) return value;
    if (differs(field, line[field], value)) details = { lineId: line.id, ...(details ?? {}), [field]: value };
  }
  for (const bar of BARS) {
    const value = read(bar, yesNoCell) ?? false;
    if (value instanceof Problem) return value;
    if (differs(bar, before[bar], value)) controls = { lineId: line.id, ...(controls ?? {}), [bar]: value };
  }
  const limit = read('usageLimit', amountCell);
  if (limit instanceof Problem) return limit;
  const usageLimit = limit && { amount: limit.amount, currency: limit.currency ?? currency };
  const isForeign = usageLimit !== null && usageLimit.currency !== currency;
  if (differs('usageLimit', before.usageLimit?.toFixed(2) ?? null, limit?.amount.toFixed(2) ?? null) || isForeign)
    controls = { lineId: line.id, ...controls, usageLimit };
  return { edits, details, controls };
}

/** An export tidies spaces, and reading a cell drops quotes around it. Neither is an edit. */
function isAsExported(cell: string | null, stored: string | null): boolean {
  const exported = printable(stored ?? '');
  return [exported, guarded(exported)].includes(printable(cell ?? ''));
}

/** The rule judges its length. */
function unguarded(cell: string): string {
  return (guarded(cell.slice(1)) === cell ? cell.slice(1) : cell).normalize();
}
