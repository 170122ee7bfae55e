import { PlusIcon } from '@heroicons/react/20/solid';
import type { ReactNode } from 'react';
import { CreateOfferDocument } from '../../api/operations';
import type { PriceList } from '../../catalog/price-list';
import { setParameters, useDialog, useParameters } from '../../kit/address';
import { Button, DialogButton } from '../../kit/button';
import { Choice } from '../../kit/fields';
import { Card, Figure } from '../../kit/page';
import { Charges, MonthlyItems, Notes } from '../../quote/parts';
import { QuotePane } from '../../quote/quote';
import { type Request, request } from '../../quote/request';
import { useQuote } from '../../quote/use-quote';
import { gross, months, signed } from '../../words/format';
import { t } from '../../words/language';
import { ForecastChart, nextMonthOf, OfferFigures } from '../forecast';
import { Comparison } from './comparison';
import { type Customer, letterOf, MOST_VARIANTS, newLinesOf, stepsOf, useVariants, type Variant } from './draft';
import { MakeOffer } from './make-offer';
import { Parts } from './parts';
import { type Market, Suggestions } from './suggestions';

const FORECAST_MONTHS = 24;

interface VariantsProps {
  /** What the draft is kept under. */
  readonly name: string;
  readonly customer: Customer;
  readonly priceList: PriceList;
  readonly market: Market;
}

/** Up to three variants, each quoted as it is built. */
export function Variants({ name, customer, priceList, market }: VariantsProps): ReactNode {
  const [variants, setVariants] = useVariants(name);
  const asked = Number(useParameters().get('variant'));
  const index = variants[asked] ? asked : 0;
  const variant = variants[index] ?? [];
  const { dialog, subject } = useDialog();

  const requestOf = (each: Variant = []): Request | string => {
    const most = customer.phoneNumbers.length;
    if (newLinesOf(each) > most)
      return t(
        `An offer made here has ${most} new lines at most.`,
        `Ponuda ovdje ima najviše ${most} novih priključaka.`,
      );
    const steps = priceList.tariffs.length > 0 ? stepsOf(each, customer, priceList) : [];
    return steps.some((step) => !step.createAccount)
      ? request(CreateOfferDocument, { title: t('Draft', 'Nacrt'), steps }, FORECAST_MONTHS)
      : t('The forecast appears here, and follows every tap.', 'Ovdje se pojavljuje prognoza i prati svaki dodir.');
  };
  const requests = [requestOf(variants[0]), requestOf(variants[1]), requestOf(variants[2])] as const;
  const quotings = [useQuote(requests[0]), useQuote(requests[1]), useQuote(requests[2])] as const;
  const [quoting, hint] = [quotings[index] ?? quotings[0], requests[index]];
  const quote = quoting.answer?.outcome;
  const next = nextMonthOf(quote?.forecast);

  const show = (shown: number): void => setParameters({ variant: String(shown) }, { replace: true });
  const change = (changed: Variant): void => setVariants(variants.with(index, changed));
  const copy = (): void => {
    setVariants([...variants, variant]);
    show(variants.length);
  };
  const made = dialog === 'make' && variants[Number(subject)];
  const make = (
    <DialogButton look="primary" dialog="make" subject={String(index)}>
      {t('Make the offer', 'Izradi ponudu')}
    </DialogButton>
  );
  return (
    <>
      <div className="row">
        {variants.length > 1 && (
          <Choice
            isInline
            label={t('Variant', 'Varijanta')}
            value={String(index)}
            options={variants.map((_, each) => ({
              value: String(each),
              label: `${t('Variant', 'Varijanta')} ${letterOf(each)}`,
            }))}
            onChange={(each) => show(Number(each))}
          />
        )}
        {variants.length < MOST_VARIANTS && variant.length > 0 && (
          <Button onPress={copy}>
            <PlusIcon />
            {t('Compare with another', 'Usporedi s drugom')}
          </Button>
        )}
        {variants.length > 1 && (
          <Button look="quiet" onPress={() => setVariants(variants.toSpliced(index, 1))}>
            {t(`Drop ${letterOf(index)}`, `Odbaci ${letterOf(index)}`)}
          </Button>
        )}
      </div>
      {variants.length > 1 && (
        <Comparison variants={variants} quotings={quotings} priceList={priceList} shown={index} />
      )}
      <div className="builder">
        <Parts key={index} variant={variant} priceList={priceList} onChange={change} />
        <Card
          title={variants.length > 1 ? `${t('Forecast', 'Prognoza')} ${letterOf(index)}` : t('Forecast', 'Prognoza')}
          actions={quote && make}
        >
          <QuotePane quoting={quoting} hint={typeof hint === 'string' ? hint : null}>
            {({ total, forecast, charges, notes }) => (
              <>
                {forecast && (
                  <div aria-live="polite">
                    <OfferFigures once={total} forecast={forecast}>
                      <Figure label={months(FORECAST_MONTHS)} note={t('without usage', 'bez potrošnje')}>
                        {signed(forecast.difference)}
                      </Figure>
                    </OfferFigures>
                  </div>
                )}
                {forecast && <ForecastChart forecast={forecast} />}
                {next && <MonthlyItems of={next} />}
                <Charges charges={charges} />
                <Notes notes={notes} />
              </>
            )}
          </QuotePane>
        </Card>
      </div>
      {quoting.answer && (
        <p className="running-total" aria-hidden>
          {quote && next
            ? `${gross(quote.total)} ${t('once', 'jednokratno')} · ${signed(next.difference)} ${t('a month', 'mjesečno')}`
            : quoting.answer.userErrors[0]?.message}
        </p>
      )}
      {dialog === 'suggest' && (
        <Suggestions
          market={market}
          variant={variant}
          priceList={priceList}
          onPick={(parts) => change([...variant.filter(({ present }) => present), ...parts])}
        />
      )}
      {made && (
        <MakeOffer
          variant={made}
          standIn={customer}
          priceList={priceList}
          onMade={() => variants.length === 1 && setVariants([[]])}
        />
      )}
    </>
  );
}
