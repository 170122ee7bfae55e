import type { RejectedRow } from '../../services/imports/report';
import { type Reason, reason } from '../../values/refusal';
import { refusedRow } from '../table/rejected-row';
import type { HeaderFit } from '../table/format';
import type { WrittenAmount } from '../table/number-cells';
import { COLUMNS, type CustomerCells, type CustomerColumn, type CustomerRow } from './customer-csv';

type Filled<Key extends CustomerColumn> = { [Each in Key]: NonNullable<CustomerCells[Each]> };

/** The rows of an account, a team or a line. A cell is filled in any of them, and where it is in several they agree. */
export class RowGroup {
  constructor(
    readonly rows: readonly CustomerRow[],
    /** Takes what is wrong with the cells that are asked for. */
    private readonly problems: RejectedRow[],
    private readonly absent: HeaderFit['absent'],
  ) {}

  value<Key extends CustomerColumn>(key: Key): CustomerCells[Key] | null {
    const [first, ...others] = this.rows.filter(({ cells }) => cells[key] !== null);
    if (!first) return null;
    const other = others.find(({ cells }) => !isSame(cells[key], first.cells[key]));
    if (other) this.problems.push(refusedRow(other.row, COLUMNS[key].name, differsFrom(first.row)));
    return first.cells[key];
  }

  /** Null where one of them is empty. */
  required<Key extends CustomerColumn>(...keys: Key[]): Filled<Key> | null {
    const values = keys.map((key) => [key, this.value(key)] as const);
    const empty = values.filter(([, value]) => value === null);
    for (const [key] of empty)
      this.problems.push(this.refused(key, this.absent.includes(COLUMNS[key]) ? NO_COLUMN : NEEDED));
    return empty.length > 0 ? null : (Object.fromEntries(values) as Filled<Key>);
  }

  /** Whether a cell says something: exports often write 0 or NONE for what does not apply. */
  hasAny(...keys: CustomerColumn[]): boolean {
    return this.rows.some(({ cells }) =>
      keys.some((key) => {
        const value = cells[key];
        return isAmount(value) ? !value.amount.isZero() : Boolean(value) && value !== 'NONE';
      }),
    );
  }

  /** Points to the row that has the cell filled, or else to the first. */
  refused(key: CustomerColumn | null, why: Reason): RejectedRow {
    const { row = 0 } = this.rows.find(({ cells }) => key && cells[key] !== null) ?? this.rows[0] ?? {};
    return refusedRow(row, key && COLUMNS[key].name, why);
  }
}

/** `Prodaja` and `PRODAJA` may be one team or two. They are put together, where their difference is then an error. */
export function groupKey(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/\.$/, '');
}

const NEEDED = reason('INVALID_INPUT', 'This needs a value.', 'Ovdje treba upisati vrijednost.');
const NO_COLUMN = reason(
  'INVALID_INPUT',
  'The file has no such column, and this row needs it.',
  'Datoteka nema taj stupac, a ovom je retku potreban.',
);

function differsFrom(row: number): Reason {
  return reason(
    'INVALID_INPUT',
    `This differs from row ${row}, which is about the same account or team.`,
    `Ovo se razlikuje od retka ${row}, koji se odnosi na istog korisnika ili tim.`,
  );
}

function isAmount(value: CustomerCells[CustomerColumn]): value is WrittenAmount {
  return typeof value === 'object' && value !== null;
}

function isSame(one: CustomerCells[CustomerColumn], other: CustomerCells[CustomerColumn]): boolean {
  if (!isAmount(one) || !isAmount(other)) return one === other;
  return one.amount.equals(other.amount) && (!one.currency || !other.currency || one.currency === other.currency);
}
