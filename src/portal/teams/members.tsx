import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { MemberFragment, TeamDetailsFragment } from '../api/operations';
import { pathOf } from '../api/paths';
import { useAccount, useMay } from '../api/session';
import { openDialog, useDialog } from '../kit/address';
import { Actions, DialogButton } from '../kit/button';
import { Badge, Card } from '../kit/page';
import { Table, TwoLines } from '../kit/table';
import { bytes, lineName, minutes, money, phone } from '../words/format';
import { t } from '../words/language';
import { ACTIONS, MEMBER_CHANGES, PREPAID } from '../words/names';
import {
  AddMember,
  BlockOptions,
  MakeHolder,
  type MemberProps,
  MoveMember,
  RemoveMember,
  ReplaceMember,
} from './member-changes';
import { seatsOf } from './seats';
import { TopUp } from './top-up';

const DIALOGS: Record<string, (props: MemberProps) => ReactNode> = {
  'top-up': TopUp,
  holder: MakeHolder,
  replace: ReplaceMember,
  move: MoveMember,
  remove: RemoveMember,
  block: BlockOptions,
};

export function Members({ team }: { team: TeamDetailsFragment }): ReactNode {
  const mayManage = useMay('MANAGE_TEAMS') && team.status !== 'ENDED';
  const mayTopUp = useMay('TOP_UP');
  const { dialog, subject } = useDialog();
  const member = team.members.find(({ line }) => line.id === subject);
  const MemberDialog = Object.entries(DIALOGS).find(([name]) => name === dialog)?.[1];
  const title = t('Members', 'Članovi');
  const add = mayManage && (
    <DialogButton look="primary" dialog="add">
      {t('Add a member', 'Dodaj člana')}
    </DialogButton>
  );
  return (
    <Card title={`${title} · ${seatsOf(team)}`} actions={add} isFlush>
      <Table
        label={title}
        rows={team.members}
        empty={t('The team has no members.', 'Tim nema članova.')}
        columns={[
          { title: t('Member', 'Član'), cell: (each) => <Who member={each} /> },
          {
            title: t('This month', 'Ovaj mjesec'),
            kind: 'number',
            from: 'tablet',
            cell: ({ line: { usageSoFar: used } }) => used && `${minutes(used.seconds)} · ${bytes(used.bytes)}`,
          },
          (mayManage || mayTopUp) && {
            title: ACTIONS,
            kind: 'control',
            cell: (each) => (
              <div className="row">
                {mayTopUp && each.topUps && (
                  <DialogButton dialog="top-up" subject={each.line.id}>
                    {t('Top up', 'Nadoplati')}
                  </DialogButton>
                )}
                {mayManage && <MemberActions team={team} member={each} />}
              </div>
            ),
          },
        ]}
      />
      {dialog === 'add' && <AddMember team={team} />}
      {member && MemberDialog && <MemberDialog team={team} member={member} />}
    </Card>
  );
}

function Who({ member: { line, status, isHolder, isExtra } }: { member: MemberFragment }): ReactNode {
  const balance = line.prepaidBalance && `${t('balance', 'stanje')} ${money(line.prepaidBalance)}`;
  return (
    <TwoLines under={[line.label && phone(line.phoneNumber), balance].filter(Boolean).join(' · ')}>
      <Link to={pathOf(useAccount().id, 'lines', line.id)}>{line.label ?? phone(line.phoneNumber)}</Link>{' '}
      <span className="badges">
        {isHolder && <Badge tone="good">{t('Holder', 'Nositelj')}</Badge>}
        {line.kind === 'PREPAID' && <Badge>{PREPAID}</Badge>}
        {isExtra && <Badge>{t('Extra member', 'Dodatni član')}</Badge>}
        {line.optionsBlocked && <Badge>{t('Options blocked', 'Opcije blokirane')}</Badge>}
        {status !== 'ACTIVE' && (
          <Badge tone="warning">{status === 'JOINING' ? t('Joining', 'Ulazi') : t('Leaving', 'Izlazi')}</Badge>
        )}
      </span>
    </TwoLines>
  );
}

function MemberActions({ team, member: { line, status, isHolder } }: MemberProps): ReactNode {
  if (status !== 'ACTIVE') return null;
  const action = (label: string, dialog: string): { label: string; run: () => void } => ({
    label,
    run: () => openDialog(dialog, line.id),
  });
  return (
    <Actions
      label={`${ACTIONS}: ${lineName(line)}`}
      actions={[
        team.holder &&
          !isHolder &&
          line.kind === 'POSTPAID' &&
          action(t('Make the holder', 'Postavi za nositelja'), 'holder'),

        team.holder &&
          action(
            line.optionsBlocked
              ? t('Allow paid options', 'Dopusti plaćene opcije')
              : t('Block paid options', 'Blokiraj plaćene opcije'),
            'block',
          ),
        ...Object.entries(MEMBER_CHANGES).map(([dialog, label]) => action(label, dialog)),
      ]}
    />
  );
}
