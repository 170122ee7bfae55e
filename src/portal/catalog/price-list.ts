import { useQuery } from '@apollo/client/react';
import { type Currency, type ListedTariffFragment, PriceListsDocument, type PriceListsQuery } from '../api/operations';
import { useAccount } from '../api/session';
import type { Option } from '../kit/fields';
import { bytes, gross, lines, number } from '../words/format';
import { t } from '../words/language';

export type Tariff = ListedTariffFragment;
export type PriceList = Pick<PriceListsQuery['operators'][number], 'tariffs' | 'devices'>;

const NOT_YET: PriceList = { tariffs: [], devices: [] };

/** Empty until it has come. */
export function usePriceListOf(operatorCode: string, currency: Currency): PriceList {
  const { data } = useQuery(PriceListsDocument, { variables: { currency }, fetchPolicy: 'cache-first' });
  return data?.operators.find(({ code }) => code === operatorCode) ?? NOT_YET;
}

export function usePriceList(): PriceList {
  const { operator, currency } = useAccount();
  return usePriceListOf(operator.code, currency);
}

export function isForTeams(tariff: Tariff): boolean {
  return tariff.maxLines !== null;
}

export function tariffOption(tariff: Tariff): Option {
  const { code, name, monthlyAmount, isMinimumSpend, maxLines, included, lineKind } = tariff;
  const facts = [
    maxLines !== null && `${t('up to', 'najviše')} ${lines(maxLines)}`,
    included && `${number(included.minutes)}\u00a0min, ${bytes(included.bytes)}`,
    isMinimumSpend && t('minimum spend', 'minimalna potrošnja'),
  ];
  const price = lineKind === 'PREPAID' ? t('Prepaid', 'Bonovi') : `${gross(monthlyAmount)}${t('/month', '/mj.')}`;
  return { value: code, label: name, detail: [price, ...facts].filter(Boolean).join('\n') };
}
