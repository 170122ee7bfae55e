import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useParams } from 'wouter';
import { type TeamDetailsFragment, TeamDocument } from '../api/operations';
import { pathOf } from '../api/paths';
import { useAccount, useBelongsHere, useMay, useMayQuoteSales } from '../api/session';
import { useDialog } from '../kit/address';
import { DialogButton, LinkButton } from '../kit/button';
import { TextField } from '../kit/fields';
import { Card, Meter, Page } from '../kit/page';
import { Loaded, Notice, NotFound } from '../kit/states';
import { Allowances } from '../lines/allowances';
import { ContractCard, ScheduledChanges } from '../lines/contract';
import { Change } from '../quote/change';
import { edits } from '../quote/request';
import { day, money } from '../words/format';
import { t } from '../words/language';
import { BUDGET } from '../words/names';
import { Members } from './members';
import { BuyDevice, RenewWithHop } from './sales';
import { TeamStatus } from './seats';

interface TeamProps {
  readonly team: TeamDetailsFragment;
}

export function Team(): ReactNode {
  const query = useQuery(TeamDocument, { variables: { teamId: useParams<{ id: string }>().id } });
  const belongsHere = useBelongsHere();
  return (
    <Loaded query={query}>
      {({ team }) => (team && belongsHere(team) ? <TeamScreen team={team} /> : <NotFound />)}
    </Loaded>
  );
}

function TeamScreen({ team }: TeamProps): ReactNode {
  const accountId = useAccount().id;
  const mayManage = useMay('MANAGE_TEAMS') && team.status !== 'ENDED';
  const { dialog } = useDialog();
  return (
    <Page
      title={team.name}
      lead={
        <>
          {team.tariff.name} <TeamStatus team={team} />
        </>
      }
      parent={{ to: pathOf(accountId, 'teams'), label: t('Teams', 'Timovi') }}
      actions={
        <>
          <LinkButton to={`${pathOf(accountId, 'audit')}?about=${team.id}`}>{t('History', 'Povijest')}</LinkButton>
          {mayManage && <DialogButton dialog="rename">{t('Rename', 'Preimenuj')}</DialogButton>}
        </>
      }
    >
      <div className="columns">
        <div className="stack">
          <ScheduledChanges changes={team.scheduledChanges} />
          <Members team={team} />
        </div>
        <div className="stack">
          {team.allowances.length > 0 && (
            <Card title={t('Shared this month', 'Zajedničko ovaj mjesec')}>
              <Allowances allowances={team.allowances} />
            </Card>
          )}
          <Budget team={team} />
          <ContractCard contract={team} name={team.name}>
            <Hop team={team} />
          </ContractCard>
        </div>
      </div>
      {dialog === 'rename' && <Rename team={team} />}
      {dialog === 'hop' && <RenewWithHop teamId={team.id} />}
      {dialog === 'device' && <BuyDevice team={team} />}
    </Page>
  );
}

function Budget({ team: { budget } }: TeamProps): ReactNode {
  const buy = useMayQuoteSales() && <DialogButton dialog="device">{t('Buy a phone', 'Kupi uređaj')}</DialogButton>;
  if (!budget) return null;
  const { available, granted, lastDay } = budget;
  return (
    <Card title={BUDGET} actions={buy}>
      <Meter
        label={`${t('Until', 'Do')} ${day(lastDay)}`}
        text={t(`${money(available)} left of ${money(granted)}`, `još ${money(available)} od ${money(granted)}`)}
        share={1 - Number(available.amount) / Number(granted.amount)}
      />
    </Card>
  );
}

function Hop({ team: { hop } }: TeamProps): ReactNode {
  const renew = useMayQuoteSales() && <DialogButton dialog="hop">{t('Renew with HOP', 'Obnovi uz HOP')}</DialogButton>;
  if (hop?.eligible) {
    return (
      <Notice tone="good">
        <p>
          {t(
            'HOP is open: the team can renew early, with a new phone.',
            'HOP je dostupan: tim može ranije obnoviti obvezu, uz novi uređaj.',
          )}
        </p>
        {renew && <div>{renew}</div>}
      </Notice>
    );
  }
  const opens = hop?.eligibleFrom && day(hop.eligibleFrom);
  return (
    opens && (
      <Notice>
        {t(
          `HOP, the early renewal with a new phone, opens on ${opens}.`,
          `HOP, ranija obnova uz novi uređaj, dostupan je od ${opens}`,
        )}
      </Notice>
    )
  );
}

function Rename({ team }: TeamProps): ReactNode {
  const [name, setName] = useState(team.name);
  return (
    <Change
      title={t('Rename the team', 'Preimenovanje tima')}
      request={() =>
        name === team.name
          ? t('Enter the new name.', 'Upišite novi naziv.')
          : edits({ renameTeam: { teamId: team.id, name } })
      }
      verb={t('Save', 'Spremi')}
      done={t('The team is renamed.', 'Tim je preimenovan.')}
    >
      <TextField autoFocus label={t('Name', 'Naziv')} value={name} onChange={setName} />
    </Change>
  );
}
