import type { ReactNode } from 'react';
import type { CommitmentInput, DeviceInput } from '../api/operations';
import { Choice, type Option } from '../kit/fields';
import { gross, money, months } from '../words/format';
import { t } from '../words/language';
import { COMMITMENT } from '../words/names';
import type { PriceList, Tariff } from './price-list';

interface CommitmentProps {
  readonly tariff: Tariff;
  readonly priceList: PriceList;
  readonly value: CommitmentInput | null;
  readonly onChange: (value: CommitmentInput | null) => void;
}

/** Its length, and what the customer gets for it. */
export function CommitmentFields({ tariff, priceList, value, onChange }: CommitmentProps): ReactNode {
  if (tariff.commitments.length === 0) return null;
  const { serviceDiscount, budget } = tariff.commitments.find((each) => each.months === value?.months) ?? {};
  const benefits: Option[] = [
    {
      value: 'none',
      label: t('No phone', 'Bez uređaja'),
      detail: budget && t(`A budget of ${money(budget)}`, `Budžet od ${money(budget)}`),
    },
    ...(serviceDiscount
      ? [
          {
            value: 'discount',
            label: t('A lower fee', 'Niža naknada'),
            detail: t(`${gross(serviceDiscount)} off a month`, `${gross(serviceDiscount)} manje mjesečno`),
          },
        ]
      : []),
    ...deviceOptions(priceList),
  ];
  const pick = (benefit: string): void => {
    const isDevice = benefit !== 'none' && benefit !== 'discount';
    const device = isDevice ? { ...value?.device, code: benefit } : null;
    onChange(value && { months: value.months, serviceDiscount: benefit === 'discount', device });
  };
  return (
    <>
      <Choice
        label={COMMITMENT}
        value={String(value?.months ?? 0)}
        options={[{ value: '0', label: t('None', 'Bez obveze') }, ...lengthOptions(tariff)]}
        onChange={(length) => onChange(length === '0' ? null : { ...value, months: Number(length) })}
      />
      {value && (
        <Choice
          look="cards"
          label={t('In return for it', 'U zamjenu za obvezu')}
          value={value.device?.code ?? (value.serviceDiscount ? 'discount' : 'none')}
          options={benefits}
          onChange={pick}
        />
      )}
      {value?.device && <PaymentField device={value.device} onChange={(device) => onChange({ ...value, device })} />}
    </>
  );
}

export function lengthOptions(tariff: Tariff | undefined): Option[] {
  return (tariff?.commitments ?? []).map((each) => ({ value: String(each.months), label: months(each.months) }));
}

export function deviceOptions({ devices }: PriceList): Option[] {
  return devices.map(({ code, name, retailPrice }) => ({
    value: code,
    label: name,
    detail: t(`Retail ${money(retailPrice)}`, `Puna cijena ${money(retailPrice)}`),
  }));
}

export function PaymentField({
  device,
  onChange,
}: {
  device: DeviceInput;
  onChange: (device: DeviceInput) => void;
}): ReactNode {
  return (
    <Choice
      label={t('The phone is paid', 'Uređaj se plaća')}
      value={device.payment ?? 'UPFRONT'}
      options={[
        { value: 'UPFRONT', label: t('At once', 'Odjednom') },
        { value: 'INSTALMENTS', label: t('In instalments', 'Na obroke') },
      ]}
      onChange={(payment) => onChange({ ...device, payment })}
    />
  );
}
