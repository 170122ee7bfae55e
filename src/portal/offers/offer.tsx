import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link, useLocation, useParams } from 'wouter';
import { AcceptOfferDocument, OfferDocument, type OfferQuery, WithdrawOfferDocument } from '../api/operations';
import { pathOf } from '../api/paths';
import { useBelongsHere, useMayQuoteSales } from '../api/session';
import { useDialog } from '../kit/address';
import { DialogButton, FileButton } from '../kit/button';
import { Card, Facts, Figure, Page } from '../kit/page';
import { Loaded, NotFound } from '../kit/states';
import { Change } from '../quote/change';
import { Citation } from '../quote/citation';
import { Changes, Charges, MonthlyItems, Notes } from '../quote/parts';
import { request } from '../quote/request';
import { day, gross, months } from '../words/format';
import { t } from '../words/language';
import { COMMITMENT } from '../words/names';
import { ForecastChart, nextMonthOf, OfferFigures } from './forecast';
import { OFFER_STATUSES } from './offers';

type Found = NonNullable<OfferQuery['offer']>;

export function Offer(): ReactNode {
  const query = useQuery(OfferDocument, { variables: { offerId: useParams<{ id: string }>().id } });
  const belongsHere = useBelongsHere();
  return (
    <Loaded query={query}>
      {({ offer }) => (offer && belongsHere(offer) ? <OfferScreen offer={offer} /> : <NotFound />)}
    </Loaded>
  );
}

function OfferScreen({ offer }: { offer: Found }): ReactNode {
  const {
    id: offerId,
    title,
    status,
    customerName,
    account,
    creatorName,
    validThrough,
    outcome,
    forecast,
    canAccept,
  } = offer;
  const [path] = useLocation();
  const { dialog } = useDialog();
  const mayWithdraw = useMayQuoteSales() && status === 'OPEN';
  const next = nextMonthOf(forecast);
  const lead = (
    <>
      {account ? <Link to={pathOf(account.id)}>{customerName}</Link> : customerName} · {creatorName}{' '}
      {OFFER_STATUSES[status]}
    </>
  );
  const actions = (
    <>
      <FileButton href={offer.pdfUrl}>PDF</FileButton>
      {mayWithdraw && <DialogButton dialog="withdraw">{t('Withdraw', 'Povuci')}</DialogButton>}
      {canAccept && (
        <DialogButton look="primary" dialog="accept">
          {t('Accept', 'Prihvati')}
        </DialogButton>
      )}
    </>
  );
  return (
    <Page
      title={title}
      lead={lead}
      parent={{ to: path.replace(/\/[^/]+$/, ''), label: t('Offers', 'Ponude') }}
      actions={actions}
    >
      <OfferFigures once={offer.oneOff} forecast={forecast}>
        <Figure label={t('Valid through', 'Vrijedi do')}>{day(validThrough)}</Figure>
      </OfferFigures>
      <div className="columns">
        <Card title={t('What it costs', 'Koliko stoji')}>
          <div className="stack">
            <ForecastChart forecast={forecast} />
            <Charges charges={outcome.charges} />
            {next && <MonthlyItems of={next} />}
          </div>
        </Card>
        <div className="stack">
          <Card title={t('What is offered', 'Što se nudi')}>
            <div className="stack">
              <Changes changes={outcome.changes} />
              <Notes notes={outcome.notes} />
            </div>
          </Card>
          {offer.commitments.map((commitment, index) => (
            <Commitment key={index} {...commitment} />
          ))}
        </div>
      </div>
      {dialog === 'accept' && (
        <Change
          title={t('Accept the offer', 'Prihvaćanje ponude')}
          lead={`${title} · ${customerName}`}
          request={(annexReference) => request(AcceptOfferDocument, { offerId, annexReference })}
          verb={t('Accept', 'Prihvati')}
          done={t('The offer is accepted.', 'Ponuda je prihvaćena.')}
        />
      )}
      {dialog === 'withdraw' && (
        <Change
          title={t('Withdraw the offer', 'Povlačenje ponude')}
          lead={`${title} · ${customerName}`}
          request={() => request(WithdrawOfferDocument, { offerId })}
          verb={t('Withdraw it for good', 'Trajno povuci')}
          done={t('The offer is withdrawn.', 'Ponuda je povučena.')}
        />
      )}
    </Page>
  );
}

function Commitment({
  contractNames,
  tariffName,
  months: length,
  lastDay,
  leavingCosts,
  clauses,
}: Found['commitments'][number]): ReactNode {
  return (
    <Card title={`${COMMITMENT} · ${tariffName}`}>
      <div className="stack">
        <Facts
          facts={[
            [t('For', 'Za'), contractNames.join(', ')],
            [t('Length', 'Trajanje'), `${months(length)}, ${t('until', 'do')} ${day(lastDay)}`],
            ...leavingCosts.map(
              (each) => [t(`Leaving on ${day(each.day)}`, `Raskid ${day(each.day)}`), gross(each.cost)] as const,
            ),
          ]}
        />
        {clauses.map((clause) => (
          <Citation key={clause.title + clause.article} clause={clause} />
        ))}
      </div>
    </Card>
  );
}
