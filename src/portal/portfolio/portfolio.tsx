import { skipToken, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import {
  AllCallsDocument,
  type AllCallsQueryVariables,
  type CallsFragment,
  PortfolioDocument,
} from '../api/operations';
import { nameOfContract, pathOf, pathOfContract } from '../api/paths';
import { useToday } from '../api/session';
import { setParameters, useChoice, useDialog, useParameters } from '../kit/address';
import { Button, DialogButton, LinkButton } from '../kit/button';
import { Search } from '../kit/fields';
import { Card, Page } from '../kit/page';
import { Empty, Loaded } from '../kit/states';
import { Pager } from '../kit/table';
import { RenewWithHop } from '../teams/sales';
import { day, money, number } from '../words/format';
import { t } from '../words/language';
import { AccountList, FIND_A_CUSTOMER } from './accounts';

type Reason = 'hop' | 'ending' | 'lapsing';

/** The reasons to call on a customer, with the filters that the first screen's query has too. */
const REASONS: Record<Reason, { title: string; none: string } & AllCallsQueryVariables> = {
  hop: {
    title: t('Early renewals (HOP)', 'Ranije obnove (HOP)'),
    none: t('None within 60 days.', 'Nema ih u sljedećih 60 dana.'),
    filter: { hopOpenWithinDays: 60 },
    orderBy: 'HOP_OPENING',
  },
  ending: {
    title: t('Commitments that end', 'Obveze koje istječu'),
    none: t('None within 90 days.', 'Nema ih u sljedećih 90 dana.'),
    filter: { commitmentEndsWithinDays: 90 },
    orderBy: 'COMMITMENT_END',
  },
  lapsing: {
    title: t('Budgets that lapse', 'Budžeti koji propadaju'),
    none: t('None within 90 days.', 'Nema ih u sljedećih 90 dana.'),
    filter: { budgetLapsesWithinDays: 90 },
    orderBy: 'BUDGET_LAPSE',
  },
};

export function Portfolio(): ReactNode {
  const query = useQuery(PortfolioDocument);
  const whole = useChoice('all', ['', 'hop', 'ending', 'lapsing']);
  const { dialog, subject } = useDialog();
  return (
    <Page
      title={t('Portfolio', 'Portfelj')}
      actions={
        <LinkButton look="primary" to="/offers/new">
          {t('New offer', 'Nova ponuda')}
        </LinkButton>
      }
    >
      <div className="columns">
        <Card title={t('Customers', 'Korisnici')} actions={<Search label={FIND_A_CUSTOMER} />} isFlush>
          <AccountList />
        </Card>
        <div className="stack">
          <Loaded query={query}>
            {(data) =>
              (['hop', 'ending', 'lapsing'] as const).map((reason) => (
                <Calls key={reason} reason={reason} first={data[reason]} isWhole={whole === reason} />
              ))
            }
          </Loaded>
        </div>
      </div>
      {dialog === 'hop' && subject && <RenewWithHop teamId={subject} />}
    </Page>
  );
}

function Calls({ reason, first, isWhole }: { reason: Reason; first: CallsFragment; isWhole: boolean }): ReactNode {
  const { title, none, ...variables } = REASONS[reason];
  const after = useParameters().get('calls');
  const query = useQuery(AllCallsDocument, isWhole ? { variables: { ...variables, after } } : skipToken);
  const whole = isWhole && (query.data ?? query.previousData)?.portfolio;
  const { nodes, totalCount } = whole || first;
  const toggle = first.pageInfo.hasNextPage && (
    <Button look="quiet" onPress={() => setParameters({ all: isWhole ? null : reason, calls: null })}>
      {isWhole
        ? t('Show fewer', 'Prikaži manje')
        : t(`Show all ${number(totalCount)}`, `Prikaži sve (${number(totalCount)})`)}
    </Button>
  );
  return (
    <Card title={title} actions={toggle} isFlush>
      {totalCount === 0 && <Empty>{none}</Empty>}
      <ul className="list">
        {nodes.map((entry) => entry.contract && <Call key={entry.contract.id} reason={reason} entry={entry} />)}
      </ul>
      {whole && <Pager list={whole} name="calls" />}
    </Card>
  );
}

function Call({ reason, entry }: { reason: Reason; entry: CallsFragment['nodes'][number] }): ReactNode {
  const today = useToday();
  const { contract, hopOpensOn, commitmentLastDay, budgetLastDay } = entry;
  if (!contract) return null;
  const { id, account } = contract;
  const isHopOpen = hopOpensOn !== null && hopOpensOn <= today;
  const budget = contract.__typename === 'Team' && contract.budget ? money(contract.budget.available) : '';
  const when = {
    hop: () => (isHopOpen ? t('open now', 'dostupan sada') : `${t('from', 'od')} ${day(hopOpensOn ?? '')}`),
    ending: () => `${t('until', 'do')} ${day(commitmentLastDay ?? '')}`,
    lapsing: () => `${budget} ${t('until', 'do')} ${day(budgetLastDay ?? '')}`,
  }[reason]();
  return (
    <li>
      <div>
        <Link to={pathOfContract(account.id, contract)}>{nameOfContract(contract)}</Link>
        <small className="under">{`${account.name} · ${when}`}</small>
      </div>
      {reason === 'hop' && isHopOpen && (
        <DialogButton dialog="hop" subject={id}>
          HOP
        </DialogButton>
      )}
      {reason === 'ending' && <LinkButton to={pathOf(account.id, 'offers', 'new')}>{t('Offer', 'Ponuda')}</LinkButton>}
      {reason === 'lapsing' && (
        <LinkButton to={`${pathOfContract(account.id, contract)}?do=device`}>{t('Spend it', 'Iskoristi')}</LinkButton>
      )}
    </li>
  );
}
