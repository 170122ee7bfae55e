import type { ReactNode } from 'react';
import type { QuoteFragment } from '../../api/operations';
import type { PriceList } from '../../catalog/price-list';
import { DialogButton } from '../../kit/button';
import { Badge, Facts } from '../../kit/page';
import type { Quoting } from '../../quote/use-quote';
import { gross, lines, months, signed } from '../../words/format';
import { t } from '../../words/language';
import { nextMonthOf } from '../forecast';
import { letterOf, type Part, type Variant } from './draft';

interface ComparisonProps {
  readonly variants: readonly Variant[];
  readonly quotings: readonly Quoting[];
  readonly priceList: PriceList;
  readonly shown: number;
}

export function Comparison({ variants, quotings, priceList, shown }: ComparisonProps): ReactNode {
  const totals = variants.map((_, index) =>
    Number(quotings[index]?.answer?.outcome?.forecast?.difference.gross.amount ?? Infinity),
  );
  const least = totals.filter((total) => total === Math.min(...totals)).length === 1 ? Math.min(...totals) : null;
  return (
    <section className="comparison" aria-label={t('Side by side', 'Usporedba')}>
      {variants.map((variant, index) => {
        const { answer, isCurrent } = quotings[index] ?? {};
        const letter = letterOf(index);
        return (
          <div key={index} className={index === shown ? 'card shown' : 'card'} aria-busy={!!answer && !isCurrent}>
            <h2>
              {t('Variant', 'Varijanta')} {letter}{' '}
              {totals[index] === least && <Badge tone="good">{t('Lowest fees', 'Najniže naknade')}</Badge>}
            </h2>
            <ul className="muted">
              {variant.map((part, place) => (
                <li key={place}>{inWords(part, priceList)}</li>
              ))}
            </ul>
            {answer?.outcome ? <Costs quote={answer.outcome} /> : <p>{answer?.userErrors[0]?.message}</p>}
            {answer?.outcome && (
              <DialogButton dialog="make" subject={String(index)}>
                {t(`Offer ${letter}`, `Ponudi ${letter}`)}
              </DialogButton>
            )}
          </div>
        );
      })}
      <small>
        {t(
          'These are fees and phones, without usage. “Find the cheapest” counts usage too.',
          'Ovo su naknade i uređaji, bez potrošnje. „Nađi najpovoljnije” računa i potrošnju.',
        )}
      </small>
    </section>
  );
}

function Costs({ quote: { total, forecast } }: { quote: QuoteFragment }): ReactNode {
  const next = nextMonthOf(forecast);
  return (
    <Facts
      facts={[
        [t('Once', 'Jednokratno'), gross(total)],
        [t('Each month', 'Svaki mjesec'), next && signed(next.difference)],
        [months(forecast?.months.length ?? 0), forecast && <strong>{signed(forecast.difference)}</strong>],
      ]}
    />
  );
}

export function inWords(
  { present, tariffCode, count, postpaid, prepaid, commitment }: Part,
  { tariffs, devices }: PriceList,
): string {
  const tariff = tariffs.find(({ code }) => code === tariffCode);
  return [
    `${present ? `${present.name}: ` : count > 1 ? `${count} × ` : ''}${tariff?.name ?? tariffCode}`,
    !!tariff?.maxLines && postpaid + prepaid > 0 && `${present ? '+' : ''}${lines(postpaid + prepaid)}`,
    commitment && months(commitment.months),
    devices.find(({ code }) => code === commitment?.device?.code)?.name,
  ]
    .filter(Boolean)
    .join(', ');
}
