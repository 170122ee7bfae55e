import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { DashboardDocument, type DashboardQuery } from '../api/operations';
import { pathOf } from '../api/paths';
import { useAccount } from '../api/session';
import { setParameters } from '../kit/address';
import { FileButton } from '../kit/button';
import { MonthChart } from '../kit/chart';
import { Card, Figure, Figures, Page } from '../kit/page';
import { Loaded } from '../kit/states';
import { gross, isPositive, money, month, number } from '../words/format';
import { counted, t } from '../words/language';
import { Attention } from './attention';
import { Breakdown, useBreakdownVariables } from './breakdown';
import './dashboard.css';

type Overview = NonNullable<DashboardQuery['account']>;

export function Dashboard(): ReactNode {
  const { id: accountId, name, operator, taxId } = useAccount();
  const query = useQuery(DashboardDocument, { variables: { accountId, ...useBreakdownVariables() } });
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
                  <Breakdown account={account} />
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
          note={t('with VAT, and fees to month end', 's PDV-om i punim naknadama')}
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

function Year({ account: { year, yearExport } }: { account: Overview }): ReactNode {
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
        yearExport && (
          <FileButton look="quiet" href={yearExport}>
            Excel
          </FileButton>
        )
      }
    >
      <MonthChart label={title} bars={bars} onPick={(period) => setParameters({ period }, { replace: true })} />
    </Card>
  );
}
