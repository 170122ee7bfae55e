import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { TeamsDocument, type TeamSummaryFragment } from '../api/operations';
import { pathOf } from '../api/paths';
import { useAccount, useMay } from '../api/session';
import { useDialog, useParameters } from '../kit/address';
import { DialogButton } from '../kit/button';
import { Badge, Facts, Page } from '../kit/page';
import { Empty, Loaded } from '../kit/states';
import { Pager } from '../kit/table';
import { Allowances } from '../lines/allowances';
import { day, money, phone } from '../words/format';
import { counted, t } from '../words/language';
import { BUDGET, COMMITMENT } from '../words/names';
import { FormTeam } from './form-team';
import { seatsOf, TeamStatus } from './seats';
import './teams.css';

export function Teams(): ReactNode {
  const { id: accountId, name } = useAccount();
  const query = useQuery(TeamsDocument, { variables: { accountId, after: useParameters().get('after') } });
  const { dialog } = useDialog();
  const form = useMay('MANAGE_TEAMS') && (
    <DialogButton look="primary" dialog="form">
      {t('Form a team', 'Osnuj tim')}
    </DialogButton>
  );
  return (
    <Page title={t('Teams', 'Timovi')} lead={name} actions={form}>
      <Loaded query={query}>
        {({ account }) =>
          account && (
            <>
              {account.teams.totalCount === 0 && (
                <Empty>
                  {t(
                    'No teams yet. The lines of a team share one tariff and one invoice.',
                    'Još nema timova. Priključci u timu dijele jednu tarifu i jedan račun.',
                  )}
                </Empty>
              )}
              <ul className="tiles">
                {account.teams.nodes.map((team) => (
                  <Tile key={team.id} team={team} to={pathOf(accountId, 'teams', team.id)} />
                ))}
              </ul>
              <Pager list={account.teams} />
            </>
          )
        }
      </Loaded>
      {dialog === 'form' && <FormTeam />}
    </Page>
  );
}

function Tile({ team, to }: { team: TeamSummaryFragment; to: string }): ReactNode {
  const { name, tariff, holder, commitment, budget, scheduledChanges: changes, allowances, status } = team;
  return (
    <li className="card stack team">
      <div>
        <div className="row spread">
          <h2>
            <Link to={to}>{name}</Link>
          </h2>
          <span className="badges">
            {changes.length > 0 && (
              <Badge tone="warning">{counted(changes.length, 'change|changes', 'promjena|promjene|promjena')}</Badge>
            )}
            <TeamStatus team={team} />
          </span>
        </div>
        <small>{tariff.name}</small>
      </div>
      {status !== 'ENDED' && (
        <>
          <Facts
            facts={[
              [t('Seats', 'Mjesta'), seatsOf(team)],
              [t('Holder', 'Nositelj'), holder && (holder.label ?? phone(holder.phoneNumber))],
              [COMMITMENT, commitment ? `${t('until', 'do')} ${day(commitment.lastDay)}` : t('None', 'Nema')],
              [BUDGET, budget && money(budget.available)],
            ]}
          />
          <Allowances allowances={allowances} />
        </>
      )}
    </li>
  );
}
