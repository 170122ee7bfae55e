import { skipToken, useQuery } from '@apollo/client/react';
import { type ReactNode, useContext, useRef } from 'react';
import { useLocation } from 'wouter';
import { AccountPicker } from '../../access/account-picker';
import { type Currency, StandInsDocument } from '../../api/operations';
import { pathOf } from '../../api/paths';
import { AccountContext, useSession } from '../../api/session';
import { usePriceListOf } from '../../catalog/price-list';
import { setParameters, useParameters } from '../../kit/address';
import { Choice } from '../../kit/fields';
import { Page } from '../../kit/page';
import { Loaded, Notice } from '../../kit/states';
import { t } from '../../words/language';
import './builder.css';
import type { Customer } from './draft';
import { Variants } from './variants';

export function OfferBuilder(): ReactNode {
  const account = useContext(AccountContext);
  const [path, navigate] = useLocation();
  const { viewer, operators } = useSession();
  const parameters = useParameters();
  const markets = operators
    .filter(({ code }) => (viewer.operatorCode ?? code) === code)
    .flatMap(({ code, name, currencies }) =>
      currencies.toSorted().map((currency) => ({
        value: `${code}-${currency}`,
        label: currencies.length > 1 ? `${name}, ${currency}` : name,
        code,
        currency,
      })),
    );
  const market = account
    ? { code: account.operator.code, currency: account.currency }
    : markets.find(({ value }) => value === parameters.get('market'));
  const prospects = (
    <Choice
      isInline={!!market}
      look={market ? 'segments' : 'cards'}
      label={t('For a prospect of', 'Za novog korisnika, kod operatora')}
      value={parameters.get('market') ?? ''}
      options={markets}
      onChange={(next) => setParameters({ market: next, variant: null }, { replace: !!market })}
    />
  );
  return (
    <Page
      title={t('New offer', 'Nova ponuda')}
      lead={account?.name}
      parent={{ to: path.replace(/\/new$/, ''), label: t('Offers', 'Ponude') }}
      actions={market && !account && prospects}
    >
      {!market && (
        <div className="card stack for-whom">
          {prospects}
          <AccountPicker
            label={t('Or for a customer', 'Ili za postojećeg korisnika')}
            onPick={(picked) => picked && navigate(pathOf(picked.id, 'offers', 'new'))}
          />
        </div>
      )}
      {market && <Builder key={market.code + market.currency} operatorCode={market.code} currency={market.currency} />}
    </Page>
  );
}

/** Until the real tax id and numbers are typed, the server's stand-ins are quoted, so building takes no typing. */
function Builder({ operatorCode, currency }: { operatorCode: string; currency: Currency }): ReactNode {
  const account = useContext(AccountContext);
  const priceList = usePriceListOf(operatorCode, currency);
  // Each answer has others, so the first is kept.
  const kept = useRef<{ taxId: string; phoneNumbers: string[] } | null>();
  const query = useQuery(
    StandInsDocument,
    kept.current ? skipToken : { variables: { operatorCode }, fetchPolicy: 'no-cache' },
  );
  kept.current ??= query.data?.standIns;
  if (!kept.current)
    return (
      <Loaded query={query}>
        {() => (
          <Notice tone="bad">
            {t(
              'An offer cannot be built here: your role may not quote sales, or the operator has no free numbers to quote with.',
              'Ovdje se ponuda ne može sastaviti: vaša uloga ne smije raditi izračune prodaje ili operator nema slobodnih brojeva za izračun.',
            )}
          </Notice>
        )}
      </Loaded>
    );

  const { taxId, phoneNumbers } = kept.current;
  const customer: Customer = {
    account: account?.id ?? { operatorCode, currency, taxId, name: t('The prospect', 'Novi korisnik') },
    teamName: t('Staff', 'Zaposlenici'),
    phoneNumbers,
  };
  return (
    <Variants
      name={account?.id ?? operatorCode + currency}
      customer={customer}
      priceList={priceList}
      market={{ operatorCode, currency, kind: account?.kind }}
    />
  );
}
