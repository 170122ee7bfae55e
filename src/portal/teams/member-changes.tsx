import { type ReactNode, useState } from 'react';
import type { FoundLineFragment, MemberFragment, Settlement, StepInput, TeamDetailsFragment } from '../api/operations';
import { Choice, Select, TextField } from '../kit/fields';
import { LinePicker } from '../lines/line-picker';
import { Change } from '../quote/change';
import { steps } from '../quote/request';
import { lineName } from '../words/format';
import { t } from '../words/language';
import { BUDGET } from '../words/names';
import { useLeaving } from './leaving';
import { useTeamNames } from './team-names';

export interface MemberProps {
  readonly team: TeamDetailsFragment;
  readonly member: MemberFragment;
}

const PICK_A_LINE = t('Choose a line to see what it costs.', 'Odaberite priključak da vidite koliko stoji.');
const CONFIRMED = t('The change is confirmed.', 'Promjena je potvrđena.');

export function AddMember({ team }: { team: TeamDetailsFragment }): ReactNode {
  const { line, settlement, labelling, fields } = useJoining(team, t('Line to add', 'Priključak koji ulazi'));
  return (
    <Change
      title={t('Add a member', 'Dodavanje člana')}
      lead={team.name}
      request={(annexReference) =>
        line
          ? steps(...labelling, { addTeamMember: { teamId: team.id, lineId: line.id, settlement, annexReference } })
          : PICK_A_LINE
      }
      verb={t('Add the member', 'Dodaj člana')}
      done={CONFIRMED}
    >
      {fields}
    </Change>
  );
}

export function ReplaceMember({ team, member }: MemberProps): ReactNode {
  const { line, settlement, labelling, fields } = useJoining(
    team,
    t('Line that takes the seat', 'Priključak koji preuzima mjesto'),
  );
  const leaving = useLeaving(team, member, { successor: line });
  const input = line && { teamId: team.id, lineId: member.line.id, withLineId: line.id, settlement, ...leaving.input };
  return (
    <Change
      title={t('Replace a member', 'Zamjena člana')}
      lead={leadOf({ team, member })}
      request={(annexReference) =>
        input ? (leaving.lack ?? steps(...labelling, { replaceTeamMember: { ...input, annexReference } })) : PICK_A_LINE
      }
      verb={t('Replace the member', 'Zamijeni člana')}
      done={CONFIRMED}
    >
      {fields}
      {leaving.fields}
    </Change>
  );
}

export function MoveMember({ team, member }: MemberProps): ReactNode {
  const [toTeamId, setToTeamId] = useState('');
  const leaving = useLeaving(team, member, { isMoving: true });
  const options = useTeamNames().flatMap(({ id, name, tariff, capacity: { postpaid } }) =>
    id === team.id ? [] : { value: id, label: `${name} · ${tariff.name} · ${postpaid.taken}/${postpaid.max}` },
  );
  const input = { lineId: member.line.id, toTeamId, ...leaving.input };
  return (
    <Change
      title={t('Move a member', 'Premještanje člana')}
      lead={leadOf({ team, member })}
      request={(annexReference) =>
        toTeamId
          ? (leaving.lack ?? steps({ moveTeamMember: { ...input, annexReference } }))
          : t('Choose a team to see what it costs.', 'Odaberite tim da vidite koliko stoji.')
      }
      verb={t('Move the member', 'Premjesti člana')}
      done={CONFIRMED}
    >
      <Select label={t('To the team', 'U tim')} value={toTeamId} options={options} onChange={setToTeamId} />
      {leaving.fields}
    </Change>
  );
}

export function RemoveMember({ team, member }: MemberProps): ReactNode {
  const leaving = useLeaving(team, member, {});
  const input = { teamId: team.id, lineId: member.line.id, ...leaving.input };
  return (
    <Change
      title={t('Remove a member', 'Uklanjanje člana')}
      lead={leadOf({ team, member })}
      request={(annexReference) => leaving.lack ?? steps({ removeTeamMember: { ...input, annexReference } })}
      verb={t('Remove the member', 'Ukloni člana')}
      done={CONFIRMED}
    >
      {leaving.fields}
    </Change>
  );
}

export function MakeHolder({ team, member }: MemberProps): ReactNode {
  return (
    <Change
      title={t('Change the holder', 'Promjena nositelja')}
      lead={leadOf({ team, member })}
      request={() => steps({ reassignHolder: { teamId: team.id, lineId: member.line.id } })}
      verb={t('Make the holder', 'Postavi za nositelja')}
      done={t('The team has a new holder.', 'Tim ima novog nositelja.')}
    />
  );
}

export function BlockOptions({ team, member }: MemberProps): ReactNode {
  const [blocked] = useState(!member.line.optionsBlocked);
  const verb = blocked
    ? t('Block paid options', 'Blokiraj plaćene opcije')
    : t('Allow paid options', 'Dopusti plaćene opcije');
  return (
    <Change
      title={verb}
      lead={leadOf({ team, member })}
      request={() => steps({ setOptionsBlocked: { lineId: member.line.id, blocked } })}
      verb={verb}
      done={CONFIRMED}
    />
  );
}

export function leadOf({ team, member }: MemberProps): string {
  return `${lineName(member.line)} · ${team.name}`;
}

function useJoining(
  team: TeamDetailsFragment,
  label: string,
): { line: FoundLineFragment | null; settlement: Settlement; labelling: StepInput[]; fields: ReactNode } {
  const [line, setLine] = useState<FoundLineFragment | null>(null);
  const [settlement, setSettlement] = useState<Settlement>('INVOICE');
  const [user, setUser] = useState('');
  const isSpare = line?.status === 'RESERVED';
  const labelling = isSpare && user.trim() ? [{ updateLine: { lineId: line.id, label: user } }] : [];
  const fields = (
    <>
      <LinePicker label={label} filter={{ inTeam: false }} onPick={setLine} />
      {isSpare && (
        <TextField
          label={t('Who will use it', 'Tko će ga koristiti')}
          hint={t('Its label. It may be left empty.', 'Naziv priključka. Nije obvezan.')}
          value={user}
          onChange={setUser}
        />
      )}
      {team.budget && line?.contract && (
        <Choice
          label={t('What is left of its own commitment is paid by', 'Ostatak njegove obveze podmiruje')}
          value={settlement}
          options={[
            { value: 'INVOICE', label: t('Invoice', 'Račun') },
            { value: 'BUDGET', label: BUDGET },
          ]}
          onChange={setSettlement}
        />
      )}
    </>
  );
  return { line, settlement, labelling, fields };
}
