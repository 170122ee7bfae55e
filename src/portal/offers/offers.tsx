import { useQuery } from '@apollo/client/react';
import { type ReactNode, useContext } from 'react';
import { Link, useLocation } from 'wouter';
import { OffersDocument, type OfferStatus } from '../api/operations';
import { AccountContext, useMay } from '../api/session';
import { setFilter, useChoice, useParameters } from '../kit/address';
import { LinkButton } from '../kit/button';
import { Choice } from '../kit/fields';
import { Badge, Page } from '../kit/page';
import { Loaded } from '../kit/states';
import { Pager, Table, TwoLines } from '../kit/table';
import { day, gross } from '../words/format';
import { t } from '../words/language';
import { STATUS } from '../words/names';

export const OFFER_STATUSES: Record<OfferStatus, ReactNode> = {
  OPEN: <Badge tone="warning">{t('Open', 'Otvorena')}</Badge>,
  ACCEPTED: <Badge tone="good">{t('Accepted', 'Prihvaćena')}</Badge>,
  EXPIRED: <Badge>{t('Expired', 'Istekla')}</Badge>,
  WITHDRAWN: <Badge>{t('Withdrawn', 'Povučena')}</Badge>,
};

/** One account's or, outside an account, all in reach. */
export function Offers(): ReactNode {
  const account = useContext(AccountContext);
  const [path] = useLocation();
  const show = useChoice('show', ['open', 'all']);
  const variables = {
    accountId: account?.id,
    status: show === 'open' ? ('OPEN' as const) : null,
    after: useParameters().get('after'),
  };
  const query = useQuery(OffersDocument, { variables });
  const title = t('Offers', 'Ponude');
  const make = useMay('SELL') && (
    <LinkButton look="primary" to={`${path}/new`}>
      {t('New offer', 'Nova ponuda')}
    </LinkButton>
  );
  return (
    <Page title={title} lead={account?.name} actions={make}>
      <div className="card flush">
        <div className="toolbar">
          <Choice
            isInline
            label={STATUS}
            value={show}
            options={[
              { value: 'open', label: t('Open', 'Otvorene') },
              { value: 'all', label: t('All', 'Sve') },
            ]}
            onChange={(next) => setFilter({ show: next })}
          />
        </div>
        <Loaded query={query}>
          {({ offers }) => (
            <>
              <Table
                label={title}
                rows={offers.nodes}
                empty={
                  show === 'open'
                    ? t('No offer is open.', 'Nema otvorenih ponuda.')
                    : t('No offer has been made.', 'Još nema ponuda.')
                }
                columns={[
                  {
                    title: t('Offer', 'Ponuda'),
                    cell: (offer) => (
                      <TwoLines under={!account && offer.customerName}>
                        <Link to={`${path}/${offer.id}`}>{offer.title}</Link>
                      </TwoLines>
                    ),
                  },
                  { title: STATUS, cell: ({ status }) => OFFER_STATUSES[status] },
                  {
                    title: t('Valid through', 'Vrijedi do'),
                    from: 'tablet',
                    cell: ({ validThrough }) => day(validThrough),
                  },
                  {
                    title: t('Once', 'Jednokratno'),
                    kind: 'number',
                    from: 'tablet',
                    cell: ({ oneOff }) => gross(oneOff),
                  },
                  {
                    title: t("Next month's invoice", 'Račun za sljedeći mjesec'),
                    kind: 'number',
                    from: 'tablet',
                    cell: ({ monthlyBefore, monthlyAfter }) => (
                      <TwoLines under={`${t('without it', 'bez nje')} ${gross(monthlyBefore)}`}>
                        {gross(monthlyAfter)}
                      </TwoLines>
                    ),
                  },
                ]}
              />
              <Pager list={offers} />
            </>
          )}
        </Loaded>
      </div>
    </Page>
  );
}
