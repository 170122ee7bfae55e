import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { type DeviceInput, HopDocument, type HopQuery, type TeamDetailsFragment } from '../api/operations';
import { useMay } from '../api/session';
import { deviceOptions, lengthOptions, PaymentField } from '../catalog/commitment-fields';
import { usePriceList, usePriceListOf } from '../catalog/price-list';
import { Dialog } from '../kit/dialog';
import { Choice, Select } from '../kit/fields';
import { Loaded, NotFound } from '../kit/states';
import { Change } from '../quote/change';
import { steps } from '../quote/request';
import { lineName } from '../words/format';
import { t } from '../words/language';
import { TARIFF } from '../words/names';

const HOP = t('Renew with HOP', 'Obnova uz HOP');
const PHONE = t('New phone', 'Novi uređaj');
const PICK_A_PHONE = t('Choose a phone to see what it costs.', 'Odaberite uređaj da vidite koliko stoji.');

/** Three taps: open it, pick the phone, confirm. The tariff and the length start as they are now. */
export function RenewWithHop({ teamId }: { teamId: string }): ReactNode {
  const query = useQuery(HopDocument, { variables: { teamId }, fetchPolicy: 'no-cache' });
  const team = (query.data ?? query.previousData)?.team;
  if (team) return <HopForm team={team} />;
  if (query.loading) return null;
  return (
    <Dialog title={HOP} footer={null}>
      <Loaded query={query}>{() => <NotFound />}</Loaded>
    </Dialog>
  );
}

function HopForm({ team }: { team: NonNullable<HopQuery['team']> }): ReactNode {
  const { id: teamId, account } = team;
  const priceList = usePriceListOf(account.operator.code, account.currency);
  const [device, setDevice] = useState<DeviceInput>();
  const [months, setMonths] = useState(team.commitment?.months ?? 0);
  const [tariffCode, setTariffCode] = useState<string>();
  const [tariffs] = useState((team.hop?.allowedTariffs ?? []).map(({ code, name }) => ({ value: code, label: name })));
  const shownTariff = tariffCode ?? team.tariff.code;
  return (
    <Change
      title={HOP}
      lead={`${team.name} · ${account.name}`}
      request={() =>
        device ? steps({ renewWithHop: { teamId, tariffCode, commitment: { months, device } } }) : PICK_A_PHONE
      }
      verb={t('Renew', 'Obnovi')}
      done={t('The commitment is renewed.', 'Ugovorna obveza je obnovljena.')}
      onlyQuote={useOnlyQuote()}
    >
      <Choice
        look="cards"
        label={PHONE}
        value={device?.code ?? ''}
        options={deviceOptions(priceList)}
        onChange={(code) => setDevice({ ...device, code })}
      />
      {device && <PaymentField device={device} onChange={setDevice} />}
      <Choice
        label={t('New commitment', 'Nova obveza')}
        value={String(months)}
        options={lengthOptions(priceList.tariffs.find(({ code }) => code === shownTariff))}
        onChange={(length) => setMonths(Number(length))}
      />
      {tariffs.length > 1 && <Select label={TARIFF} value={shownTariff} options={tariffs} onChange={setTariffCode} />}
    </Change>
  );
}

export function BuyDevice({ team }: { team: TeamDetailsFragment }): ReactNode {
  const [deviceCode, setDeviceCode] = useState('');
  const [lineId, setLineId] = useState('');
  const members = [
    { value: '', label: t('The whole team', 'Cijeli tim') },
    ...team.members.map(({ line }) => ({ value: line.id, label: lineName(line) })),
  ];
  return (
    <Change
      title={t('Buy a phone with the team budget', 'Kupnja uređaja iz timskog budžeta')}
      lead={team.name}
      request={() =>
        deviceCode ? steps({ buyDevice: { teamId: team.id, deviceCode, lineId: lineId || null } }) : PICK_A_PHONE
      }
      verb={t('Buy', 'Kupi')}
      done={t('The phone is bought.', 'Uređaj je kupljen.')}
      onlyQuote={useOnlyQuote()}
    >
      <Choice
        look="cards"
        label={PHONE}
        value={deviceCode}
        options={deviceOptions(usePriceList())}
        onChange={setDeviceCode}
      />
      <Select label={t('For', 'Za')} value={lineId} options={members} onChange={setLineId} />
    </Change>
  );
}

function useOnlyQuote(): string | undefined {
  return useMay('SELL')
    ? undefined
    : t(
        'This is a quote. To go ahead, ask your sales representative.',
        'Ovo je izračun. Za provedbu se obratite svom prodajnom predstavniku.',
      );
}
