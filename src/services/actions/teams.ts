import { decideRenaming, decideTeam } from '../../rules/teams/forming';
import { decideHolder } from '../../rules/teams/holder';
import { decideJoin } from '../../rules/teams/joining';
import { decideRemoval } from '../../rules/teams/leaving';
import { decideMove } from '../../rules/teams/moving';
import { decideReplacement } from '../../rules/teams/replacing';
import { decideHop } from '../../terms/plan-za-tim/hop';
import { decideTopUp } from '../../terms/plan-za-tim/top-ups';
import { decideExtension, decidePurchase } from '../../terms/team-tariffs/purchases';
import { andSellIfCommitting, by, plainAction } from '../changes/action';
import { onAccount } from './accounts';

const about = by('team', 'teamId');

export const createTeam = plainAction('createTeam', andSellIfCommitting('MANAGE_TEAMS'), onAccount, decideTeam);
export const renameTeam = plainAction('renameTeam', 'MANAGE_TEAMS', about, decideRenaming);
export const addTeamMember = plainAction('addTeamMember', 'MANAGE_TEAMS', about, decideJoin);
export const removeTeamMember = plainAction('removeTeamMember', 'MANAGE_TEAMS', about, decideRemoval);
export const replaceTeamMember = plainAction('replaceTeamMember', 'MANAGE_TEAMS', about, decideReplacement);
export const moveTeamMember = plainAction('moveTeamMember', 'MANAGE_TEAMS', by('line', 'lineId'), decideMove);
export const reassignHolder = plainAction('reassignHolder', 'MANAGE_TEAMS', about, decideHolder);
export const topUpMember = plainAction('topUpMember', 'TOP_UP', about, decideTopUp);
export const buyDevice = plainAction('buyDevice', 'SELL', about, decidePurchase);
export const extendCommitment = plainAction('extendCommitment', 'SELL', about, decideExtension);
export const renewWithHop = plainAction('renewWithHop', 'SELL', about, decideHop);
