import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { ProposalsDocument, type ProposalsInput, type ProposalsQuery } from '../../api/operations';
import { lengthOptions } from '../../catalog/commitment-fields';
import type { PriceList } from '../../catalog/price-list';
import { closeDialog } from '../../kit/address';
import { Button } from '../../kit/button';
import { Dialog } from '../../kit/dialog';
import { Choice, Counter } from '../../kit/fields';
import { Loaded } from '../../kit/states';
import { Table } from '../../kit/table';
import { bytes, gross, number } from '../../words/format';
import { t } from '../../words/language';
import { ACTIONS, COMMITMENT } from '../../words/names';
import { inWords } from './comparison';
import { newLinesOf, type Part, type Variant } from './draft';

export type Market = Pick<ProposalsInput, 'operatorCode' | 'currency' | 'kind'>;

const MOST_LINES = 200;
const MINUTES = [100, 300, 600, 1500];
const MEGABYTES = [500, 1024, 2048, 5120];

interface SuggestionsProps {
  readonly market: Market;
  /** What has been built so far, which the needs start from. */
  readonly variant: Variant;
  readonly priceList: PriceList;
  readonly onPick: (parts: Part[]) => void;
}

export function Suggestions({ market, variant, priceList, onPick }: SuggestionsProps): ReactNode {
  const [needs, setNeeds] = useState({
    lines: Math.min(newLinesOf(variant), MOST_LINES) || 5,
    minutes: 300,
    megabytes: 1024,
    months: variant.find(({ present }) => !present)?.commitment?.months ?? 0,
  });
  const { lines: postpaidLines, months, ...postpaidUsage } = needs;
  const input = { ...market, postpaidLines, postpaidUsage, commitmentMonths: months || null };
  const query = useQuery(ProposalsDocument, { variables: { input }, fetchPolicy: 'no-cache' });

  const partsOf = ({ parts }: ProposalsQuery['proposals'][number]): Part[] =>
    parts.map(({ tariff: { code }, count, postpaidLines: postpaid, prepaidLines: prepaid }) => {
      const benefits = priceList.tariffs
        .find((each) => each.code === code)
        ?.commitments.find((each) => each.months === months);
      return {
        tariffCode: code,
        count,
        postpaid,
        prepaid,
        commitment: benefits ? { months, serviceDiscount: !!benefits.serviceDiscount } : null,
      };
    });
  const choice = (need: keyof typeof needs, label: string, options: { value: string; label: string }[]): ReactNode => (
    <Choice
      label={label}
      value={String(needs[need])}
      options={options}
      onChange={(value) => setNeeds({ ...needs, [need]: Number(value) })}
    />
  );
  const pick = (parts: Part[]): void => {
    onPick(parts);
    closeDialog();
  };
  const title = t('Find the cheapest', 'Nađi najpovoljnije');
  return (
    <Dialog
      isWide
      title={title}
      lead={t(
        'Ranked by the whole monthly cost, with the usage that you expect.',
        'Poredano po ukupnom mjesečnom trošku, s očekivanom potrošnjom.',
      )}
      footer={<Button onPress={closeDialog}>{t('Close', 'Zatvori')}</Button>}
    >
      <div className="change-panes">
        <fieldset className="stack">
          <Counter
            label={t('Lines', 'Priključci')}
            value={postpaidLines}
            least={1}
            most={MOST_LINES}
            onChange={(lines) => setNeeds({ ...needs, lines })}
          />
          {choice(
            'minutes',
            t('Minutes a month, for each', 'Minute mjesečno, po priključku'),
            MINUTES.map((each) => ({ value: String(each), label: number(each) })),
          )}
          {choice(
            'megabytes',
            t('Data a month, for each', 'Internet mjesečno, po priključku'),
            MEGABYTES.map((each) => ({ value: String(each), label: bytes(each * 1024 ** 2) })),
          )}
          {choice('months', COMMITMENT, [
            { value: '0', label: t('None', 'Bez obveze') },
            ...lengthOptions(priceList.tariffs.find(({ commitments }) => commitments.length > 0)),
          ])}
        </fieldset>
        <div className="quote stack" aria-busy={!query.data && query.loading}>
          <Loaded query={query}>
            {({ proposals }) => (
              <Table
                label={title}
                rows={proposals}
                empty={t(
                  'No tariff carries that much without slowing the data.',
                  'Nijedna tarifa ne pokriva toliko bez usporavanja interneta.',
                )}
                columns={[
                  {
                    title: t('The cheapest first', 'Najpovoljnije prvo'),
                    cell: (proposal) =>
                      partsOf(proposal).map((part, index) => <p key={index}>{inWords(part, priceList)}</p>),
                  },
                  {
                    title: t('A month, with that use', 'Mjesečno, uz tu potrošnju'),
                    kind: 'number',
                    cell: ({ monthly }) => gross(monthly),
                  },
                  {
                    title: ACTIONS,
                    kind: 'control',
                    cell: (proposal) => (
                      <Button isDisabled={!query.data} onPress={() => pick(partsOf(proposal))}>
                        {t('Use', 'Uzmi')}
                      </Button>
                    ),
                  },
                ]}
              />
            )}
          </Loaded>
        </div>
      </div>
    </Dialog>
  );
}
