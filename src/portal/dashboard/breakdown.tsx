import type { ReactNode } from 'react';
import type { DashboardQuery, DashboardQueryVariables, ShareFragment } from '../api/operations';
import { setParameters, useChoice, useParameters } from '../kit/address';
import { FileButton } from '../kit/button';
import { type Option, optionsOf, Select } from '../kit/fields';
import { Card, Meter } from '../kit/page';
import { Empty } from '../kit/states';
import { gross, month, number, shortMonth } from '../words/format';
import { t } from '../words/language';

const DIMENSIONS = {
  CHARGE_KIND: t('By kind of charge', 'Po vrsti troška'),
  COST_CENTRE: t('By cost centre', 'Po mjestu troška'),
  TEAM: t('By team', 'Po timu'),
  LINE: t('By line', 'Po priključku'),
  USAGE_CLASS: t('By kind of usage', 'Po vrsti prometa'),
};

const PARTS = {
  all: t('All spend', 'Sva potrošnja'),
  ROAMING: t('Only roaming', 'Samo roaming'),
  INTERNATIONAL: t('Only international', 'Samo inozemstvo'),
  VALUE_ADDED: t('Only premium numbers', 'Samo dodana vrijednost'),
};

export function useBreakdownVariables(): Omit<DashboardQueryVariables, 'accountId'> {
  const parameters = useParameters();
  const part = useChoice('part', ['all', 'ROAMING', 'INTERNATIONAL', 'VALUE_ADDED']);
  return {
    by: useChoice('by', ['CHARGE_KIND', 'COST_CENTRE', 'TEAM', 'LINE', 'USAGE_CLASS']),
    filter: part === 'all' ? null : { usageClass: part },
    period: parameters.get('period'),
    against: parameters.get('against'),
    isCompared: parameters.has('against'),
  };
}

/** One month's largest shares, beside another month's if one is chosen. */
export function Breakdown({ account }: { account: NonNullable<DashboardQuery['account']> }): ReactNode {
  const { by, filter, period, against } = useBreakdownVariables();
  const periods = (account.year?.months ?? [])
    .map((each) => ({ value: each.period, label: month(each.period) }))
    .reverse();
  const others = [
    { value: '', label: t('Compare with…', 'Usporedi s…') },
    ...periods.map(({ value, label }) => ({ value, label: `↔ ${label}` })),
  ];
  const { nodes = [], totalCount = 0 } = account.month?.series ?? {};
  const largest = Number(nodes[0]?.total.gross.amount);

  const textOf = (share: ShareFragment): string => {
    const series = account.other?.series;
    if (!against || !series) return gross(share.total);
    const then = series.nodes.find(({ label, line, team }) =>
      (share.line ?? share.team) ? (line ?? team)?.id === (share.line ?? share.team)?.id : label === share.label,
    );
    const absent = series.totalCount > series.nodes.length ? '?' : '—';
    return `${gross(share.total)} (${shortMonth(against)} ${then ? gross(then.total) : absent})`;
  };
  const choice = (name: string, label: string, value: string, options: Option[]): ReactNode => (
    <Select
      isInline
      label={label}
      value={value}
      options={options}
      onChange={(next) => setParameters({ [name]: next }, { replace: true })}
    />
  );
  const file = account.monthExport && (
    <FileButton look="quiet" href={account.monthExport}>
      Excel
    </FileButton>
  );
  return (
    <Card title={t('Where it goes', 'Na što odlazi')} actions={file}>
      <div className="stack close">
        <div className="breakdown">
          {choice('period', t('Month', 'Mjesec'), period ?? periods[0]?.value ?? '', periods)}
          {choice('against', t('Compared with', 'U usporedbi s'), against ?? '', others)}
          {choice('by', t('Broken down', 'Raščlamba'), by, optionsOf(DIMENSIONS))}
          {choice('part', t('Part of the spend', 'Dio potrošnje'), filter?.usageClass ?? 'all', optionsOf(PARTS))}
        </div>
        {nodes.length === 0 && (
          <Empty>{t('Nothing was charged in this month.', 'U ovom mjesecu ništa nije naplaćeno.')}</Empty>
        )}
        {nodes.map((share, index) => (
          <Meter
            key={index}
            label={share.label}
            text={textOf(share)}
            share={Number(share.total.gross.amount) / largest}
          />
        ))}
        {totalCount > nodes.length && (
          <small>
            {t(
              `The largest ${nodes.length} of ${number(totalCount)}. The Excel file has all.`,
              `Najvećih ${nodes.length} od ${number(totalCount)}. Sve je u datoteci za Excel.`,
            )}
          </small>
        )}
      </div>
    </Card>
  );
}
