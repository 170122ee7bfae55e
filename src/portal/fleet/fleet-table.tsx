import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetLineFragment, LineOrder } from '../api/operations';
import { pathOf } from '../api/paths';
import { useAccount } from '../api/session';
import { setFilter } from '../kit/address';
import { Tick } from '../kit/fields';
import { Badge } from '../kit/page';
import { type Column, Table } from '../kit/table';
import { ControlBadges } from '../lines/controls';
import { bytes, gross, lineName, minutes, phone } from '../words/format';
import { t } from '../words/language';
import { COST_CENTRE, LINE, LINE_STATUSES } from '../words/names';
import './fleet.css';

interface Selection {
  readonly selected: readonly string[];
  readonly setSelected: (ids: readonly string[]) => void;
}

interface FleetTableProps {
  readonly lines: readonly FleetLineFragment[];
  readonly order: { readonly orderBy: LineOrder; readonly descending: boolean };
  readonly selection: Selection | null;
}

export function FleetTable({ lines, order: { orderBy, descending }, selection }: FleetTableProps): ReactNode {
  const accountId = useAccount().id;
  const sortedBy = (order: LineOrder): Column<FleetLineFragment>['sorting'] => ({
    direction: order !== orderBy ? undefined : descending ? 'descending' : 'ascending',
    // Of spend, one wants the most first.
    sort: () => setFilter({ order, descending: (order === orderBy ? !descending : order === 'SPEND') ? 'yes' : null }),
  });
  return (
    <div className="fleet">
      <Table
        label={t('Lines', 'Priključci')}
        rows={lines}
        empty={t('No line matches.', 'Nijedan priključak ne odgovara.')}
        columns={[
          !!selection && ticksOf(lines, selection),
          {
            title: LINE,
            sorting: sortedBy('LABEL'),
            cell: ({ id, label, phoneNumber, status, controls }) => (
              <>
                <Link to={pathOf(accountId, 'lines', id)}>{label ?? phone(phoneNumber)}</Link>{' '}
                {status !== 'ACTIVE' && <Badge>{LINE_STATUSES[status]}</Badge>} <ControlBadges controls={controls} />
                {label && <small className="under only-phone">{phone(phoneNumber)}</small>}
              </>
            ),
          },
          {
            title: t('Number', 'Broj'),
            from: 'tablet',
            sorting: sortedBy('PHONE_NUMBER'),
            cell: ({ phoneNumber }) => <span className="number">{phone(phoneNumber)}</span>,
          },
          {
            title: COST_CENTRE,
            from: 'tablet',
            sorting: sortedBy('COST_CENTRE'),
            cell: ({ costCentre }) =>
              costCentre && (
                <button type="button" className="filter" onClick={() => setFilter({ costCentre })}>
                  {costCentre}
                </button>
              ),
          },
          {
            title: t('Team or tariff', 'Tim ili tarifa'),
            from: 'tablet',
            cell: ({ team, contract }) => team?.name ?? <span className="muted">{contract?.tariff.name}</span>,
          },
          {
            title: t('Calls', 'Pozivi'),
            kind: 'number',
            from: 'desktop',
            cell: ({ usageSoFar: used }) => used && minutes(used.seconds),
          },
          {
            title: t('Data', 'Internet'),
            kind: 'number',
            from: 'desktop',
            cell: ({ usageSoFar: used }) => used && bytes(used.bytes),
          },
          {
            title: t('This month', 'Ovaj mjesec'),
            kind: 'number',
            sorting: sortedBy('SPEND'),
            cell: ({ spend }) => spend && gross(spend),
          },
        ]}
      />
    </div>
  );
}

/** What is ticked stays so across pages and searches. */
function ticksOf(lines: readonly FleetLineFragment[], { selected, setSelected }: Selection): Column<FleetLineFragment> {
  const open = lines.filter(({ status }) => status !== 'CLOSED').map(({ id }) => id);
  const tick = (label: string, ids: readonly string[]): ReactNode => (
    <Tick
      isInline
      label={label}
      value={ids.length > 0 && ids.every((id) => selected.includes(id))}
      onChange={(isTicked) => setSelected([...selected.filter((id) => !ids.includes(id)), ...(isTicked ? ids : [])])}
    />
  );
  const title = t('Select all on this page', 'Odaberi sve na ovoj stranici');
  return {
    title,
    kind: 'control',
    head: tick(title, open),
    cell: (line) => line.status !== 'CLOSED' && tick(lineName(line), [line.id]),
  };
}
