import type { ReactNode } from 'react';
import type { GrossFragment, QuoteFragment } from '../api/operations';
import { useSession, useTimeZone } from '../api/session';
import { Button } from '../kit/button';
import { Figure, Figures } from '../kit/page';
import { Empty, Loading, Notice } from '../kit/states';
import { dayOf, gross, isZero, signed } from '../words/format';
import { t } from '../words/language';
import { Refusals } from './citation';
import { Changes, Charges, ComingInvoices, MonthlyItems, Notes } from './parts';
import type { Quoting } from './use-quote';

/** The server's clock has moved on since the page last asked for it. */
const CLOCK_SLACK_MS = 5 * 60_000;

interface QuotePaneProps {
  readonly quoting: Quoting;
  /** Stands in while there is nothing to quote. */
  readonly hint: string | null;
  readonly children: (quote: QuoteFragment) => ReactNode;
}

/** A quote in each of its states: not asked for, on its way, failed, refused, given. */
export function QuotePane({ quoting, hint, children }: QuotePaneProps): ReactNode {
  const { answer, failure, isCurrent, quoteAgain } = quoting;
  return (
    <section className="quote stack" aria-label={t('Quote', 'Izračun')} aria-busy={!hint && !isCurrent}>
      {hint ? <Empty>{hint}</Empty> : !answer && !failure && <Loading />}
      {failure && (
        <Notice tone="bad">
          <div className="row spread">
            <p>{failure.message}</p>
            <Button onPress={quoteAgain}>{t('Try again', 'Pokušaj ponovno')}</Button>
          </div>
        </Notice>
      )}
      {answer && answer.userErrors.length > 0 && (
        <>
          <h3>{t('This cannot be done, and nothing is charged', 'Ovo nije moguće i ništa se ne naplaćuje')}</h3>
          <Refusals refusals={answer.userErrors} />
        </>
      )}
      {answer?.outcome && children(answer.outcome)}
    </section>
  );
}

/** What a quote cannot know by itself. */
export interface Circumstances {
  /** It is kept as an offer, so nothing happens yet. */
  readonly isOffer?: boolean;
  /** For a caller that gets no forecast. */
  readonly monthlyFee?: GrossFragment;
}

type QuoteProps = Circumstances & { readonly quote: QuoteFragment };

export function Quote(props: QuoteProps): ReactNode {
  const { changes, charges, notes, forecast } = props.quote;
  const usualMonth = forecast?.months.at(-1);
  return (
    <>
      <div aria-live="polite">
        <Figures>
          {useHeadline(props).map(({ label, value, note }) => (
            <Figure key={label} label={label} note={note}>
              {value}
            </Figure>
          ))}
        </Figures>
      </div>
      <Changes changes={changes} />
      <Charges charges={charges} />
      <Notes notes={notes.filter(({ code }) => code !== 'ANNEX_NEEDED')} />
      {usualMonth && <MonthlyItems of={usualMonth} />}
      {forecast && <ComingInvoices months={forecast.months} />}
    </>
  );
}

/** On a narrow screen a long form hides its quote, so the button has the gist beside it. */
export function Gist(props: QuoteProps): ReactNode {
  return useHeadline(props).map(({ label, value }) => (
    <span key={label}>
      <small className="under">{label}</small>
      {value}
    </span>
  ));
}

function useHeadline({ quote, isOffer, monthlyFee }: QuoteProps): { label: string; value: string; note?: string }[] {
  const { effectiveAt, total, charges, forecast } = quote;
  const day = dayOf(effectiveAt, useTimeZone());
  const { now, sandbox } = useSession().clock;
  const isLater = Date.parse(effectiveAt) > Date.parse(now) + (sandbox ? 0 : CLOCK_SLACK_MS);
  const monthly = forecast?.months.at(-1)?.difference ?? monthlyFee;
  const note = t('with VAT', 's PDV-om');
  const when = isLater
    ? { value: day, note: t('when this period ends', 'po isteku ovog razdoblja') }
    : isOffer
      ? { value: t('If accepted', 'Po prihvatu') }
      : { value: t('At once', 'Odmah'), note: day };
  const once = charges.length > 0 ? { value: gross(total), note } : { value: t('No charge', 'Bez naknade') };
  const eachMonth =
    monthly && (isZero(monthly.gross) ? { value: t('No change', 'Bez promjene') } : { value: signed(monthly), note });
  return [
    { label: t('Takes effect', 'Stupa na snagu'), ...when },
    { label: t('Once', 'Jednokratno'), ...once },
    ...(eachMonth ? [{ label: t('Each month', 'Svaki mjesec'), ...eachMonth }] : []),
  ];
}
