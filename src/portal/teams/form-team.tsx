import { XMarkIcon } from '@heroicons/react/20/solid';
import { type ReactNode, useState } from 'react';
import type { FoundLineFragment } from '../api/operations';
import { useAccount } from '../api/session';
import { isForTeams, tariffOption, usePriceList } from '../catalog/price-list';
import { Button } from '../kit/button';
import { Choice, TextField } from '../kit/fields';
import { Badge } from '../kit/page';
import { LinePicker } from '../lines/line-picker';
import { Change } from '../quote/change';
import { type Request, steps } from '../quote/request';
import { lineName } from '../words/format';
import { t } from '../words/language';
import { TARIFF } from '../words/names';

export function FormTeam(): ReactNode {
  const accountId = useAccount().id;
  const tariffs = usePriceList().tariffs.filter((tariff) => tariff.onSale && isForTeams(tariff));
  const [name, setName] = useState('');
  const [tariffCode, setTariffCode] = useState('');
  const [lines, setLines] = useState<FoundLineFragment[]>([]);
  const hasHolder = tariffs.find(({ code }) => code === tariffCode)?.hasHolder;
  const holderId = hasHolder ? lines.find(({ kind }) => kind === 'POSTPAID')?.id : undefined;
  const without = (line: FoundLineFragment): FoundLineFragment[] => lines.filter(({ id }) => id !== line.id);

  const request = (annexReference?: string): Request | string =>
    name.trim() && tariffCode && lines.length > 0
      ? steps({
          createTeam: { accountId, name, tariffCode, holderId, lineIds: lines.map(({ id }) => id), annexReference },
        })
      : t('Give the team a name, a tariff and its lines.', 'Odredite naziv tima, tarifu i priključke.');
  return (
    <Change
      title={t('Form a team', 'Osnivanje tima')}
      request={request}
      verb={t('Form the team', 'Osnuj tim')}
      done={t('The team is formed.', 'Tim je osnovan.')}
    >
      <TextField autoFocus label={t('Name', 'Naziv')} value={name} onChange={setName} />
      <Choice
        look="cards"
        label={TARIFF}
        value={tariffCode}
        options={tariffs.map(tariffOption)}
        onChange={setTariffCode}
      />
      <LinePicker
        isRepeated
        label={t('Add a line', 'Dodaj priključak')}
        filter={{ inTeam: false }}
        onPick={(line) => line && setLines([...without(line), line])}
      />
      <ul>
        {lines.map((line) => (
          <li key={line.id} className="row spread">
            <span>
              {lineName(line)} {line.id === holderId && <Badge tone="good">{t('Holder', 'Nositelj')}</Badge>}
            </span>
            <Button
              look="icon"
              aria-label={`${t('Remove', 'Ukloni')}: ${lineName(line)}`}
              onPress={() => setLines(without(line))}
            >
              <XMarkIcon />
            </Button>
          </li>
        ))}
      </ul>
    </Change>
  );
}
