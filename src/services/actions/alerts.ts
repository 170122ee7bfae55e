import {
  decideAlertRemoval,
  decideLineAlert,
  decideTeamAlert,
  type LineAlertRequest,
  type TeamAlertRequest,
} from '../../rules/insights/alerts';
import { type Action, by } from '../changes/action';

export const setLineSpendAlert: Action<LineAlertRequest> = {
  name: 'setLineSpendAlert',
  needs: 'MANAGE_TEAMS',
  about: by('line', 'lineId'),
  decide: decideLineAlert,
};

export const setTeamSpendAlert: Action<TeamAlertRequest> = {
  name: 'setTeamSpendAlert',
  needs: 'MANAGE_TEAMS',
  about: by('team', 'teamId'),
  decide: decideTeamAlert,
};

export const removeSpendAlert: Action<{ alertId: string }> = {
  name: 'removeSpendAlert',
  needs: 'MANAGE_TEAMS',
  about: by('alert', 'alertId'),
  decide: decideAlertRemoval,
};
