import { type ReactNode, useState } from 'react';
import type { DestinationInput, FoundLineFragment, MemberFragment, TeamDetailsFragment } from '../api/operations';
import { isForTeams, usePriceList } from '../catalog/price-list';
import { Select } from '../kit/fields';
import { Notice } from '../kit/states';
import { gross, lineName } from '../words/format';
import { t } from '../words/language';

const CLOSE = '-';

interface Leaving {
  readonly fields: ReactNode;
  readonly input: { destinations: DestinationInput[]; newHolderId?: string };
  /** What has still to be chosen. */
  readonly lack: string | null;
}

/** Asks where the lines go when a member leaves, and who leads the team then. The server judges the answers. */
export function useLeaving(
  team: TeamDetailsFragment,
  member: MemberFragment,
  { isMoving, successor }: { isMoving?: boolean; successor?: FoundLineFragment | null },
): Leaving {
  const [places, setPlaces] = useState<Partial<Record<string, string>>>({});
  const [newHolderId, setNewHolderId] = useState('');
  const { tariffs } = usePriceList();

  const isPostpaid = member.line.kind === 'POSTPAID';
  const others = team.members
    .filter((each) => each !== member && each.line.kind === 'POSTPAID' && each.status === 'ACTIVE')
    .map(({ line }) => line);
  const { taken, min } = team.capacity.postpaid;
  const endsTeam = isPostpaid && successor === undefined && taken <= min;
  const leavers = [...(isPostpaid && !isMoving ? [member.line] : []), ...(endsTeam ? others : [])];
  const needsHolder = member.isHolder && !endsTeam;

  const options = [
    ...tariffs
      .filter((tariff) => tariff.onSale && !isForTeams(tariff))
      .map(({ code, name, monthlyAmount }) => ({ value: code, label: `${name} · ${gross(monthlyAmount)}` })),
    { value: CLOSE, label: t('Close the line for good', 'Trajno zatvori priključak') },
  ];
  const holders = [...others, ...(successor ? [successor] : [])].map((line) => ({
    value: line.id,
    label: lineName(line),
  }));
  const fields = (leavers.length > 0 || needsHolder) && (
    <>
      {endsTeam && others.length > 0 && (
        <Notice tone="warning">
          {t(
            'Without this line the team is too small, so its other lines need a tariff too.',
            'Bez ovog priključka tim je premalen, pa tarifa treba i ostalim priključcima.',
          )}
        </Notice>
      )}
      {leavers.map((line) => (
        <Select
          key={line.id}
          label={t(`What becomes of ${lineName(line)}`, `Što dalje s priključkom ${lineName(line)}`)}
          value={places[line.id] ?? ''}
          options={options}
          onChange={(place) => setPlaces({ ...places, [line.id]: place })}
        />
      ))}
      {needsHolder && (
        <Select
          label={t('New holder', 'Novi nositelj')}
          value={newHolderId}
          options={holders}
          onChange={setNewHolderId}
        />
      )}
    </>
  );
  const destinations = leavers.map(({ id }) =>
    places[id] === CLOSE ? { lineId: id, close: true } : { lineId: id, tariffCode: places[id] },
  );
  const lack = leavers.some(({ id }) => !places[id])
    ? t(
        'Choose a tariff for each line that leaves, or close it.',
        'Odaberite tarifu za svaki priključak koji izlazi ili ga zatvorite.',
      )
    : needsHolder && !newHolderId
      ? t('Choose the new holder.', 'Odaberite novog nositelja.')
      : null;
  return { fields, input: { destinations, newHolderId: needsHolder ? newHolderId : undefined }, lack };
}
