import type { ReactNode } from 'react';
import type { GrossFragment, MonthsFragment } from '../api/operations';
import { MonthChart } from '../kit/chart';
import { Figure, Figures } from '../kit/page';
import type { ForecastMonth } from '../quote/parts';
import { gross, signed } from '../words/format';
import { t } from '../words/language';

/** The first whole month, which is the one that an offer promises. */
export function nextMonthOf(forecast: MonthsFragment | null | undefined): ForecastMonth | undefined {
  return forecast?.months[1];
}

export function OfferFigures({
  once,
  forecast,
  children,
}: {
  once: GrossFragment;
  forecast: MonthsFragment;
  children: ReactNode;
}): ReactNode {
  const next = nextMonthOf(forecast);
  return (
    <Figures>
      <Figure label={t('Once', 'Jednokratno')} note={t('with VAT', 's PDV-om')}>
        {gross(once)}
      </Figure>
      {next && (
        <Figure
          label={t('Each month', 'Svaki mjesec')}
          note={`${t('for an invoice of', 'uz račun od')} ${gross(next.after)}`}
        >
          {signed(next.difference)}
        </Figure>
      )}
      {children}
    </Figures>
  );
}

export function ForecastChart({ forecast }: { forecast: MonthsFragment }): ReactNode {
  const label = t('What it adds to each invoice', 'Što dodaje svakom računu');
  return (
    <div className="quote-part">
      <h3>{label}</h3>
      <MonthChart
        label={label}
        bars={forecast.months.map(({ period, difference }) => ({ period, value: difference.gross }))}
      />
    </div>
  );
}
