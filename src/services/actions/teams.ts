import { decideHop, type HopRequest } from '../../terms/plan-za-tim/hop';
import { decideTopUp, type TopUpRequest } from '../../terms/plan-za-tim/top-ups';
import {
  type BuyDeviceRequest,
  decideExtension,
  decidePurchase,
  type ExtendCommitmentRequest,
} from '../../terms/team-tariffs/purchases';
import { type CreateTeamRequest, decideRenaming, decideTeam } from '../../rules/teams/forming';
import { decideHolder } from '../../rules/teams/holder';
import { type AddMemberRequest, decideJoin } from '../../rules/teams/joining';
import { decideRemoval, type RemoveMemberRequest } from '../../rules/teams/leaving';
import { type Action, andSellIfCommitting, by } from '../changes/action';
import { type OnAccount, onAccount } from './accounts';

const about = by('team', 'teamId');

export const createTeam: Action<OnAccount & CreateTeamRequest> = {
  name: 'createTeam',
  needs: andSellIfCommitting('MANAGE_TEAMS'),
  about: onAccount,
  decide: decideTeam,
};
export const renameTeam: Action<{ teamId: string; name: string }> = {
  name: 'renameTeam',
  needs: 'MANAGE_TEAMS',
  about,
  decide: decideRenaming,
};
export const addTeamMember: Action<AddMemberRequest> = {
  name: 'addTeamMember',
  needs: 'MANAGE_TEAMS',
  about,
  decide: decideJoin,
};
export const removeTeamMember: Action<RemoveMemberRequest> = {
  name: 'removeTeamMember',
  needs: 'MANAGE_TEAMS',
  about,
  decide: decideRemoval,
};
export const reassignHolder: Action<{ teamId: string; lineId: string }> = {
  name: 'reassignHolder',
  needs: 'MANAGE_TEAMS',
  about,
  decide: decideHolder,
};
export const topUpMember: Action<TopUpRequest> = { name: 'topUpMember', needs: 'TOP_UP', about, decide: decideTopUp };
export const buyDevice: Action<BuyDeviceRequest> = { name: 'buyDevice', needs: 'SELL', about, decide: decidePurchase };
export const extendCommitment: Action<ExtendCommitmentRequest> = {
  name: 'extendCommitment',
  needs: 'SELL',
  about,
  decide: decideExtension,
};
export const renewWithHop: Action<HopRequest> = { name: 'renewWithHop', needs: 'SELL', about, decide: decideHop };
