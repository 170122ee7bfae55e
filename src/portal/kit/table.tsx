import { ChevronDownIcon, ChevronLeftIcon, ChevronRightIcon, ChevronUpIcon } from '@heroicons/react/20/solid';
import type { ReactNode } from 'react';
import type { PagePlaceFragment } from '../api/operations';
import { number } from '../words/format';
import { t } from '../words/language';
import { setParameters, useParameters } from './address';
import { Button } from './button';
import { Empty } from './states';
import './table.css';

export interface Column<Row> {
  readonly title: string;
  /** In place of the title, which a screen reader still gets. */
  readonly head?: ReactNode;
  readonly cell: (row: Row) => ReactNode;
  readonly kind?: 'number' | 'control';
  /** The narrowest screen that has room for it. */
  readonly from?: 'tablet' | 'desktop';
  readonly sorting?: { readonly direction?: 'ascending' | 'descending'; readonly sort: () => void };
}

interface TableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly (Column<Row> | false)[];
  readonly empty: ReactNode;
}

export function Table<Row extends object>({ label, rows, columns: given, empty }: TableProps<Row>): ReactNode {
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  const columns = given.filter((column) => !!column);
  const classOf = ({ kind, from }: Column<Row>): string => [kind, from && `from-${from}`].filter(Boolean).join(' ');
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column.title} scope="col" className={classOf(column)} aria-sort={column.sorting?.direction}>
              <Head column={column} />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={'id' in row && typeof row.id === 'string' ? row.id : index}>
            {columns.map((column) => (
              <td key={column.title} className={classOf(column)}>
                {column.cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Head<Row>({ column: { title, head, kind, sorting } }: { column: Column<Row> }): ReactNode {
  if (!sorting) return head ?? <span className={kind === 'control' ? 'unseen' : undefined}>{title}</span>;
  return (
    <button type="button" onClick={sorting.sort}>
      {title}
      {sorting.direction && (sorting.direction === 'ascending' ? <ChevronUpIcon /> : <ChevronDownIcon />)}
    </button>
  );
}

/** A cell's main text, with a quieter line under it. */
export function TwoLines({ children, under }: { children: ReactNode; under?: ReactNode }): ReactNode {
  return (
    <>
      {children}
      {under && <small className="under">{under}</small>}
    </>
  );
}

interface List {
  readonly totalCount: number;
  readonly pageInfo: PagePlaceFragment;
  readonly nodes: readonly unknown[];
}

/** A cursor leads only forward, so the way back is remembered. A link into the middle of a list leads back to its start. */
const visited = new Map<string, { before: string | null; skipped?: number }>();

/** Keeps its cursor in the address, under `name`. */
export function Pager({ list, name = 'after' }: { list: List; name?: string }): ReactNode {
  const after = useParameters().get(name);
  const { totalCount, pageInfo, nodes } = list;
  if (!after && !pageInfo.hasNextPage) return null;
  const { before, skipped } = after ? (visited.get(after) ?? { before: null }) : { before: null, skipped: 0 };
  const go = (cursor: string | null, from: Element): void => {
    setParameters({ [name]: cursor });
    const card = from.closest('.card');
    if (card && card.getBoundingClientRect().top < 0) card.scrollIntoView();
  };
  const next = (from: Element): void => {
    const passed = skipped === undefined ? undefined : skipped + nodes.length;
    // Until the next page has come, the list is still the one that led to it.
    if (!pageInfo.endCursor || pageInfo.endCursor === after) return;
    visited.set(pageInfo.endCursor, { before: after, skipped: passed });
    go(pageInfo.endCursor, from);
  };
  const shown =
    skipped === undefined
      ? number(nodes.length)
      : `${number(skipped + 1)}–${number(Math.min(skipped + nodes.length, totalCount))}`;
  return (
    <div className="pager">
      <span className="muted">{`${shown} ${t('of', 'od')} ${number(totalCount)}`}</span>
      <Button isDisabled={!after} onPress={({ target }) => go(before, target)}>
        <ChevronLeftIcon />
        {t('Previous', 'Natrag')}
      </Button>
      <Button isDisabled={!pageInfo.hasNextPage} onPress={({ target }) => next(target)}>
        {t('Next', 'Dalje')}
        <ChevronRightIcon />
      </Button>
    </div>
  );
}
