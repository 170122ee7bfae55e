import type { ReactNode } from 'react';
import { Figure, Figures } from '../kit/page';
import { Notice } from '../kit/states';
import { Table } from '../kit/table';
import { number, phone } from '../words/format';
import { t } from '../words/language';
import { BARS, COST_CENTRE, LINE } from '../words/names';
import type { EditedValue, Report } from './upload';

const MOST_SHOWN = 200;

const COLUMNS: Partial<Record<string, string>> = {
  label: t('Label', 'Naziv'),
  cost_centre: COST_CENTRE,
  usage_limit: 'Limit',
  bar_outgoing: BARS.barOutgoing,
  bar_roaming: BARS.barRoaming,
  bar_international: BARS.barInternational,
  bar_value_added: BARS.barValueAdded,
};

export function ImportReport({ report, isTrial }: { report: Report; isTrial: boolean }): ReactNode {
  const { accepted, duplicates, unmatched, skipped, rejectedCount, rejected, changes, ignoredColumns } = report;
  const edits = (changes ?? []).flatMap(({ phoneNumber, edits: own }) => own.map((edit) => ({ phoneNumber, ...edit })));
  const isCut = Math.max(edits.length, rejected.length) > MOST_SHOWN;
  return (
    <>
      <Notice tone={isTrial ? 'plain' : rejectedCount > 0 ? 'warning' : 'good'}>
        <p role="status">
          {isTrial
            ? t('This was a trial. Nothing has been changed yet.', 'Ovo je bila proba. Još ništa nije promijenjeno.')
            : t('The import has ended.', 'Uvoz je završen.')}
        </p>
      </Notice>
      <Figures>
        <Figure label={isTrial ? t('To take', 'Za uvoz') : t('Taken', 'Uvezeno')}>{number(accepted)}</Figure>
        {unmatched !== undefined && (
          <Figure label={t('Of them unmatched', 'Od toga neupareno')}>{number(unmatched)}</Figure>
        )}
        <Figure label={changes ? t('Unchanged', 'Bez promjene') : t('Taken before', 'Već uvezeno')}>
          {number(duplicates)}
        </Figure>
        {!!skipped && <Figure label={t('Skipped', 'Preskočeno')}>{number(skipped)}</Figure>}
        <Figure label={t('Rejected', 'Odbijeno')}>{number(rejectedCount)}</Figure>
      </Figures>
      {ignoredColumns && (
        <Notice tone="warning">
          {t('Unknown columns are ignored', 'Nepoznati se stupci zanemaruju')}: {ignoredColumns.join(', ')}
        </Notice>
      )}
      {rejected.length > 0 && (
        <Notice tone="bad">
          {rejected.slice(0, MOST_SHOWN).map(({ message }, index) => (
            <p key={index}>{message}</p>
          ))}
        </Notice>
      )}
      {edits.length > 0 && (
        <Table
          label={t('Changes', 'Promjene')}
          rows={edits.slice(0, MOST_SHOWN)}
          empty={null}
          columns={[
            { title: LINE, cell: ({ phoneNumber }) => <span className="number">{phone(phoneNumber)}</span> },
            {
              title: t('Change', 'Promjena'),
              cell: ({ column, from, to }) => `${COLUMNS[column] ?? column}: ${written(from)} → ${written(to)}`,
            },
          ]}
        />
      )}
      {isCut && <small>{t(`Only the first ${MOST_SHOWN} are listed.`, `Navedeno je samo prvih ${MOST_SHOWN}.`)}</small>}
    </>
  );
}

function written(value: EditedValue): string {
  if (typeof value === 'boolean') return value ? t('barred', 'zabranjeno') : t('allowed', 'dopušteno');
  return value ?? '—';
}
