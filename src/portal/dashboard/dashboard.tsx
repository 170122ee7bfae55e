import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { DashboardDocument, type DashboardQuery } from '../api/operations';
import { pathOf } from '../api/paths';
import { useAccount } from '../api/session';
import { setParameters, useChoice, useParameters } from '../kit/address';
import { FileButton } from '../kit/button';
import { MonthChart } from '../kit/chart';
import { optionsOf, Select } from '../kit/fields';
import { Card, Figure, Figures, Meter, Page } from '../kit/page';
import { Empty, Loaded } from '../kit/states';
import { gross, isPositive, money, month, number } from '../words/format';
import { counted, t } from '../words/language';
import { Attention } from './attention';

type Overview = NonNullable<DashboardQuery['account']>;

const DIMENSIONS = {
  COST_CENTRE: t('By cost centre', 'Po mjestu troška'),
  TEAM: t('By team', 'Po timu'),
  LINE: t('By line', 'Po priključku'),
  CHARGE_KIND: t('By kind of charge', 'Po vrsti troška'),
  USAGE_CLASS: t('By kind of usage', 'Po vrsti prometa'),
};

export function Dashboard(): ReactNode {
  const { id: accountId, name, operator, taxId } = useAccount();
  const by = useChoice('by', ['CHARGE_KIND', 'COST_CENTRE', 'TEAM', 'LINE', 'USAGE_CLASS']);
  const period = useParameters().get('period');
  const query = useQuery(DashboardDocument, { variables: { accountId, by, period } });
  return (
    <Page title={name} lead={[operator.name, taxId].filter(Boolean).join(' · ')}>
      <Loaded query={query}>
        {({ account, ...rest }) =>
          account && (
            <>
              <Totals account={account} />
              <div className="columns overview">
                <div className="stack">
                  <Year account={account} />
                  <Breakdown account={account} by={by} period={period} />
                </div>
                <Attention account={account} {...rest} />
              </div>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function Totals({ account: { id, year, balanceDue, activeLines, activeTeams } }: { account: Overview }): ReactNode {
  const [last, present] = year?.months.slice(-2) ?? [];
  const isAhead = balanceDue?.amount.startsWith('-');
  return (
    <Figures>
      {present && (
        <Figure
          label={t('This month so far', 'Ovaj mjesec dosad')}
          note={t('with VAT and the whole fees', 's PDV-om i cijelim naknadama')}
        >
          <Link to={pathOf(id, 'bill')}>{gross(present.total)}</Link>
        </Figure>
      )}
      {last && (
        <Figure label={t('Last month', 'Prošli mjesec')} note={month(last.period)}>
          {gross(last.total)}
        </Figure>
      )}
      {balanceDue && (
        <Figure
          label={t('To pay', 'Za platiti')}
          note={
            isPositive(balanceDue)
              ? t('on issued invoices', 'po izdanim računima')
              : isAhead
                ? t('paid ahead', 'plaćeno unaprijed')
                : t('all is paid', 'sve je plaćeno')
          }
        >
          <Link to={pathOf(id, 'invoices')}>{money(balanceDue)}</Link>
        </Figure>
      )}
      <Figure
        label={t('Active lines', 'Aktivni priključci')}
        note={counted(activeTeams.totalCount, 'team|teams', 'tim|tima|timova')}
      >
        <Link to={pathOf(id, 'lines')}>{number(activeLines.totalCount)}</Link>
      </Figure>
    </Figures>
  );
}

function Year({ account: { year, spendExportUrl } }: { account: Overview }): ReactNode {
  const title = t('Spend by month', 'Potrošnja po mjesecima');
  const bars = (year?.months ?? []).map(({ period, total, isEstimate }) => ({
    period,
    value: total.gross,
    isFaint: isEstimate,
  }));
  return (
    <Card
      title={title}
      actions={
        spendExportUrl && (
          <FileButton look="quiet" href={spendExportUrl}>
            Excel
          </FileButton>
        )
      }
    >
      <MonthChart label={title} bars={bars} onPick={(period) => setParameters({ period }, { replace: true })} />
    </Card>
  );
}

function Breakdown({
  account,
  by,
  period,
}: {
  account: Overview;
  by: keyof typeof DIMENSIONS;
  period: string | null;
}): ReactNode {
  const periods = (account.year?.months ?? [])
    .map((each) => ({ value: each.period, label: month(each.period) }))
    .reverse();
  const { nodes = [], totalCount = 0 } = account.month?.series ?? {};
  const largest = Number(nodes[0]?.total.gross.amount);
  const choices = (
    <>
      <Select
        isInline
        label={t('Month', 'Mjesec')}
        value={period ?? periods[0]?.value ?? ''}
        options={periods}
        onChange={(next) => setParameters({ period: next }, { replace: true })}
      />
      <Select
        isInline
        label={t('Broken down', 'Raščlamba')}
        value={by}
        options={optionsOf(DIMENSIONS)}
        onChange={(next) => setParameters({ by: next }, { replace: true })}
      />
    </>
  );
  return (
    <Card title={t('Where it goes', 'Na što odlazi')} actions={choices}>
      <div className="stack close">
        {nodes.length === 0 && (
          <Empty>{t('Nothing was charged in this month.', 'U ovom mjesecu ništa nije naplaćeno.')}</Empty>
        )}
        {nodes.map(({ label, total }, index) => (
          <Meter key={index} label={label} text={gross(total)} share={Number(total.gross.amount) / largest} />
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
