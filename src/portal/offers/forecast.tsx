import type { ReactNode } from 'react';
import type { GrossFragment, MonthsFragment } from '../api/operations';
import { MonthChart } from '../kit/chart';
import { Figure, Figures } from '../kit/page';
import type { ForecastMonth } from '../quote/parts';
import { gross, month, months, signed } from '../words/format';
import { t } from '../words/language';

/** The first whole month, which is the one that an offer promises. */
export function nextMonthOf(forecast: MonthsFragment | null | undefined): ForecastMonth | undefined {
  return forecast?.months[1];
}

export function OfferFigures({ once, forecast }: { once: GrossFragment; forecast: MonthsFragment }): ReactNode {
  const next = nextMonthOf(forecast);
  return (
    <Figures>
      <Figure label={t('Once', 'Jednokratno')} note={t('with VAT', 's PDV-om')}>
        {gross(once)}
      </Figure>
      {next && (
        <Figure label={t('Each month', 'Svaki mjesec')} note={`${month(next.period)}: ${gross(next.after)}`}>
          {signed(next.difference)}
        </Figure>
      )}
      <Figure label={t('In all', 'Ukupno')} note={`${t('over', 'za')} ${months(forecast.months.length)}`}>
        {signed(forecast.difference)}
      </Figure>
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
