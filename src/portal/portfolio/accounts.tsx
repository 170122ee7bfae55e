import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { AccountsDocument } from '../api/operations';
import { pathOf } from '../api/paths';
import { useMay } from '../api/session';
import { useParameters } from '../kit/address';
import { LinkButton } from '../kit/button';
import { Search } from '../kit/fields';
import { Badge, Page } from '../kit/page';
import { Loaded } from '../kit/states';
import { Pager, Table, TwoLines } from '../kit/table';
import { money, number } from '../words/format';
import { t } from '../words/language';
import { ACTIONS } from '../words/names';

export const FIND_A_CUSTOMER = t('Name, tax id or phone number', 'Naziv, OIB, JIB ili broj telefona');

export function Accounts(): ReactNode {
  return (
    <Page title={t('Accounts', 'Korisnici')}>
      <div className="card flush">
        <div className="toolbar">
          <Search autoFocus label={FIND_A_CUSTOMER} />
        </div>
        <AccountList />
      </div>
    </Page>
  );
}

/** Those that the address searches for. */
export function AccountList(): ReactNode {
  const parameters = useParameters();
  const search = parameters.get('search');
  const query = useQuery(AccountsDocument, { variables: { search, after: parameters.get('after') } });
  const sells = useMay('SELL');
  return (
    <Loaded query={query}>
      {({ accounts }) => (
        <>
          <Table
            label={t('Accounts', 'Korisnici')}
            rows={accounts.nodes}
            empty={
              search
                ? t('No customer matches.', 'Nijedan korisnik ne odgovara.')
                : t('No customers yet.', 'Još nema korisnika.')
            }
            columns={[
              {
                title: t('Customer', 'Korisnik'),
                cell: ({ id, name, operator, taxId, parkedReason }) => (
                  <TwoLines under={[operator.name, taxId].filter(Boolean).join(' · ')}>
                    <Link to={pathOf(id)}>{name}</Link>{' '}
                    {parkedReason && <Badge tone="bad">{t('Month not closed', 'Mjesec nije zaključen')}</Badge>}
                  </TwoLines>
                ),
              },
              {
                title: t('Lines', 'Priključci'),
                kind: 'number',
                from: 'tablet',
                cell: ({ activeLines }) => number(activeLines.totalCount),
              },
              {
                title: t('To pay', 'Za platiti'),
                kind: 'number',
                from: 'tablet',
                cell: ({ balanceDue }) => balanceDue && money(balanceDue),
              },
              sells && {
                title: ACTIONS,
                kind: 'control',
                cell: ({ id }) => (
                  <LinkButton look="quiet" to={pathOf(id, 'offers', 'new')}>
                    {t('New offer', 'Nova ponuda')}
                  </LinkButton>
                ),
              },
            ]}
          />
          <Pager list={accounts} />
        </>
      )}
    </Loaded>
  );
}
