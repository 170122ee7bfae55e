import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link, useLocation, useParams } from 'wouter';
import { type LineDetailsFragment, LineDocument } from '../api/operations';
import { pathOf } from '../api/paths';
import { useBelongsHere, useMay, useSession, useTimeZone } from '../api/session';
import { useDialog } from '../kit/address';
import { Actions, DialogButton, LinkButton } from '../kit/button';
import { Card, Facts, Figure, Figures, Page } from '../kit/page';
import { Loaded, Notice, NotFound } from '../kit/states';
import { bytes, gross, lineName, minutes, money, number, phone, timeOf } from '../words/format';
import { counted, t } from '../words/language';
import { COST_CENTRE, LINE_STATUSES, MEMBER_CHANGES, PREPAID, STATUS, TARIFF, TEAM } from '../words/names';
import { Allowances } from './allowances';
import { ContractCard, ScheduledChanges } from './contract';
import { ControlBadges, EditControls } from './controls';
import { EditLine } from './edit-line';
import { Options } from './options';
import { Usage } from './usage';

export function Line(): ReactNode {
  return <LineById lineId={useParams<{ id: string }>().id} />;
}

/** The same screen. The API gives a line's user null for what is not its business, and those parts fall away. */
export function MyLine(): ReactNode {
  const { lineId } = useSession().viewer;
  return lineId ? <LineById lineId={lineId} /> : <NotFound />;
}

function LineById({ lineId }: { lineId: string }): ReactNode {
  const query = useQuery(LineDocument, { variables: { lineId } });
  const belongsHere = useBelongsHere();
  return (
    <Loaded query={query}>
      {({ line }) => (line && belongsHere(line) ? <LineScreen line={line} /> : <NotFound />)}
    </Loaded>
  );
}

function LineScreen({ line }: { line: LineDetailsFragment }): ReactNode {
  const { account, contract, networkPolicy } = line;
  const isOwn = useSession().viewer.lineId !== null;
  const mayEdit = useMay('MANAGE_TEAMS') && line.status !== 'CLOSED';
  const { dialog } = useDialog();
  const actions = !isOwn && (
    <>
      <LinkButton to={`${pathOf(account.id, 'audit')}?about=${line.id}`}>{t('History', 'Povijest')}</LinkButton>
      {mayEdit && line.team && <InTeam line={line} teamId={line.team.id} />}
      {mayEdit && <DialogButton dialog="edit">{t('Edit', 'Uredi')}</DialogButton>}
      {mayEdit && <DialogButton dialog="controls">{t('Bars and limit', 'Zabrane i limit')}</DialogButton>}
    </>
  );
  const ownContract = !isOwn && contract?.__typename === 'IndividualContract' && contract;
  return (
    <Page
      title={line.label ?? phone(line.phoneNumber)}
      lead={[line.label && phone(line.phoneNumber), isOwn && account.name].filter(Boolean).join(' · ')}
      parent={isOwn ? undefined : { to: pathOf(account.id, 'lines'), label: t('Lines', 'Priključci') }}
      actions={actions}
    >
      {networkPolicy?.outgoingBarred && line.status === 'ACTIVE' && (
        <Notice tone="warning">
          {t(
            'This line is barred: it can only receive calls and messages.',
            'Ovaj je priključak pod zabranom: može samo primati pozive i poruke.',
          )}
        </Notice>
      )}
      {networkPolicy?.speedLimitKbps != null && (
        <Notice tone="warning">
          {t(
            `Data is slowed to ${networkPolicy.speedLimitKbps} kbit/s.`,
            `Internet je usporen na ${networkPolicy.speedLimitKbps} kbit/s.`,
          )}
        </Notice>
      )}
      <ThisMonth line={line} />
      {line.scheduledChanges && <ScheduledChanges changes={line.scheduledChanges} />}
      <div className="columns">
        <div className="stack">
          <WhatIsLeft line={line} />
          <Options line={line} />
          <Usage line={line} />
        </div>
        <div className="stack">
          <Details line={line} isOwn={isOwn} />
          {ownContract && <ContractCard contract={ownContract} name={lineName(line)} />}
        </div>
      </div>
      {dialog === 'edit' && <EditLine line={line} />}
      {dialog === 'controls' && <EditControls lineIds={[line.id]} lead={lineName(line)} present={line.controls} />}
    </Page>
  );
}

/** These are changes to the team, so they are made on its screen. */
function InTeam({ line, teamId }: { line: LineDetailsFragment; teamId: string }): ReactNode {
  const [, navigate] = useLocation();
  const mayTopUp = useMay('TOP_UP') && line.kind === 'PREPAID';
  const to = (dialog: string): string => `${pathOf(line.account.id, 'teams', teamId)}?do=${dialog}&on=${line.id}`;
  const changes = Object.entries(MEMBER_CHANGES).map(([dialog, label]) => ({ label, run: () => navigate(to(dialog)) }));
  return (
    <>
      {mayTopUp && (
        <LinkButton look="primary" to={to('top-up')}>
          {t('Top up', 'Nadoplati')}
        </LinkButton>
      )}
      <Actions isLabelled label={TEAM} actions={changes} />
    </>
  );
}

function ThisMonth({ line: { prepaidBalance, spend, usageSoFar: used } }: { line: LineDetailsFragment }): ReactNode {
  const thisMonth = t('this month', 'ovaj mjesec');
  return (
    used && (
      <Figures>
        {prepaidBalance ? (
          <Figure label={t('Balance', 'Stanje računa')}>{money(prepaidBalance)}</Figure>
        ) : (
          <Figure label={spend ? t('Its cost', 'Trošak') : t('Usage charged', 'Naplaćeni promet')} note={thisMonth}>
            {spend ? gross(spend) : money(used.cost)}
          </Figure>
        )}
        <Figure label={t('Calls', 'Pozivi')} note={thisMonth}>
          {minutes(used.seconds)}
        </Figure>
        <Figure label={t('Messages', 'Poruke')} note={thisMonth}>
          {number(used.messages)}
        </Figure>
        <Figure label={t('Data', 'Internet')} note={thisMonth}>
          {bytes(used.bytes)}
        </Figure>
      </Figures>
    )
  );
}

function WhatIsLeft({ line: { allowances, dataBuckets, contract } }: { line: LineDetailsFragment }): ReactNode {
  const timeZone = useTimeZone();
  if (!allowances?.length && !dataBuckets?.length) return null;
  const nameOf = (code: string): string => contract?.tariff.options.find((each) => each.code === code)?.name ?? code;
  return (
    <Card
      title={contract?.__typename === 'Team' ? t('Left to the team', 'Preostalo timu') : t('Left to use', 'Preostalo')}
    >
      <Allowances allowances={allowances ?? []} />
      <Facts
        facts={(dataBuckets ?? []).map(({ code, remainingBytes, expiresAt }) => [
          `${nameOf(code)}, ${t('until', 'do')} ${timeOf(expiresAt, timeZone)}`,
          bytes(remainingBytes),
        ])}
      />
    </Card>
  );
}

function Details({ line, isOwn }: { line: LineDetailsFragment; isOwn: boolean }): ReactNode {
  const { team, account } = line;
  return (
    <Card title={t('Details', 'Podaci')}>
      <Facts
        facts={[
          [STATUS, LINE_STATUSES[line.status] + (line.kind === 'PREPAID' ? ` · ${PREPAID}` : '')],
          [TARIFF, line.contract?.tariff.name],
          [TEAM, team && (isOwn ? team.name : <Link to={pathOf(account.id, 'teams', team.id)}>{team.name}</Link>)],
          [COST_CENTRE, line.costCentre],
          [t('Bars and limit', 'Zabrane i limit'), <ControlBadges controls={line.controls} none={t('None', 'Nema')} />],
          ...(line.instalmentPlans ?? []).map(
            ({ deviceName, remainingInstalments: left, instalment }) =>
              [
                deviceName,
                `${counted(left, 'instalment|instalments', 'obrok|obroka|obroka')} × ${money(instalment)}`,
              ] as const,
          ),
        ]}
      />
    </Card>
  );
}
