import { decideAlertRemoval, decideLineAlert, decideTeamAlert } from '../../rules/insights/alerts';
import { by, plainAction } from '../changes/action';

export const setLineSpendAlert = plainAction(
  'setLineSpendAlert',
  'MANAGE_TEAMS',
  by('line', 'lineId'),
  decideLineAlert,
);
export const setTeamSpendAlert = plainAction(
  'setTeamSpendAlert',
  'MANAGE_TEAMS',
  by('team', 'teamId'),
  decideTeamAlert,
);
export const removeSpendAlert = plainAction(
  'removeSpendAlert',
  'MANAGE_TEAMS',
  by('alert', 'alertId'),
  decideAlertRemoval,
);
