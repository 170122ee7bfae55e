import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { AuditTrailDocument } from '../api/operations';
import { useAccount, useTimeZone } from '../api/session';
import { setFilter, useParameters } from '../kit/address';
import { Button } from '../kit/button';
import { DayField } from '../kit/day-field';
import { Page } from '../kit/page';
import { Loaded } from '../kit/states';
import { Pager, Table } from '../kit/table';
import { LinePicker } from '../lines/line-picker';
import { timeOf } from '../words/format';
import { t } from '../words/language';
import { LINE } from '../words/names';

const BY_ITSELF = t('By itself', 'Automatski');

export function AuditTrail(): ReactNode {
  const { id: accountId, name } = useAccount();
  const timeZone = useTimeZone();
  const parameters = useParameters();
  const [about, actorId, after] = [parameters.get('about'), parameters.get('actor'), parameters.get('after')];
  // While its year is being typed, a field holds days such as 0002-09-15.
  const dayIn = (field: string): string | null => /^2\d{3}-.*/.exec(parameters.get(field) ?? '')?.[0] ?? null;
  const query = useQuery(AuditTrailDocument, {
    variables: { accountId, about, actorId, from: dayIn('from'), through: dayIn('through'), after },
  });

  const title = t('Audit trail', 'Dnevnik promjena');
  const dayField = (field: string, label: string): ReactNode => (
    <DayField
      label={label}
      value={parameters.get(field) ?? ''}
      onChange={(day) => setFilter({ [field]: day }, { replace: true })}
    />
  );
  return (
    <Page title={title} lead={name}>
      <div className="card flush">
        <div className="toolbar row fields">
          {!about && <LinePicker label={LINE} onPick={(line) => setFilter({ about: line?.id ?? null })} />}
          {dayField('from', t('From', 'Od'))}
          {dayField('through', t('Through', 'Do'))}
          {about && (
            <Button onPress={() => setFilter({ about: null })}>
              {about.startsWith('team')
                ? t('Only this team', 'Samo ovaj tim')
                : t('Only this line', 'Samo ovaj priključak')}{' '}
              ✕
            </Button>
          )}
          {actorId && (
            <Button onPress={() => setFilter({ actor: null })}>{t('Only this person', 'Samo ova osoba')} ✕</Button>
          )}
        </div>
        <Loaded query={query}>
          {({ account }) =>
            account && (
              <>
                <Table
                  label={title}
                  rows={account.events.nodes}
                  empty={t('Nothing happened that matches.', 'Nijedan događaj ne odgovara.')}
                  columns={[
                    {
                      title: t('When', 'Kada'),
                      from: 'tablet',
                      cell: ({ occurredAt }) => <span className="number muted">{timeOf(occurredAt, timeZone)}</span>,
                    },
                    {
                      title: t('What', 'Što'),
                      cell: ({ description, occurredAt, actor }) => (
                        <>
                          {description}
                          <small className="under only-phone">{`${timeOf(occurredAt, timeZone)} · ${actor?.name ?? BY_ITSELF}`}</small>
                        </>
                      ),
                    },
                    {
                      title: t('Who', 'Tko'),
                      from: 'tablet',
                      cell: ({ actor }) =>
                        actor ? (
                          <button type="button" className="filter" onClick={() => setFilter({ actor: actor.id })}>
                            {actor.name}
                          </button>
                        ) : (
                          <span className="muted">{BY_ITSELF}</span>
                        ),
                    },
                  ]}
                />
                <Pager list={account.events} />
              </>
            )
          }
        </Loaded>
      </div>
    </Page>
  );
}
