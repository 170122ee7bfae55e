import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { numberAt, teamOfLine } from '../../book/lines';
import { holderAt } from '../../book/roster';
import { annexFor, checkAnnex } from '../contracts/annex';
import { dropPendingChanges } from '../contracts/dropping';
import { activeTeam } from '../contracts/finding';
import { whenFor } from '../contracts/scheduling';
import { judgeSeats } from '../contracts/seats';
import { findLine } from '../lines/finding';
import { checkOnlyFor } from './destinations';
import { checkLeavingHolder, nameSuccessor } from './holder';
import { admit, shedCommitment } from './joining';
import { type RemoveMemberRequest, dissolve, dissolvesWithout, isFreeToLeave } from './leaving';
import { memberEvent } from './members';
import * as say from './wording';

export interface MoveMemberRequest extends Omit<RemoveMemberRequest, 'teamId'> {
  readonly toTeamId: string;
}

/** BILL-18: a removal from one team and a join to another, with no contract in between. Returns the other team's id. */
export function decideMove(draft: Draft, request: MoveMemberRequest): string {
  const { lineId, toTeamId } = request;
  const teamId = teamToLeave(draft, lineId);
  if (activeTeam(draft, toTeamId, 'toTeamId') && teamId && mayMove(draft, teamId, request))
    move(draft, { ...request, teamId });
  return toTeamId;
}

function move(draft: Draft, request: MoveMemberRequest & RemoveMemberRequest): void {
  const { teamId, lineId, toTeamId } = request;
  const dissolves = dissolvesWithout(draft, teamId, lineId);
  if (dissolves) dropPendingChanges(draft, teamId, 'lineId');
  const nameOf = (id: string): string => draft.book.contracts.require(id).name ?? '';
  const description = say.move(numberAt(draft, lineId), nameOf(teamId), nameOf(toTeamId), dissolves);
  const when = whenFor(draft, teamId, 'MOVE', description);

  const to = tariffAt(draft, toTeamId, when.at);
  checkLeavingHolder(draft, teamId, lineId, to, 'toTeamId');
  const annex = checkAnnex(draft, annexFor(tariffAt(draft, teamId), to), request.annexReference);
  draft.emit('team.member_removed', memberEvent(draft, teamId, lineId, when.at, annex));
  admit(draft, toTeamId, lineId, when, { ...request, settlement: 'INVOICE' }, 'lineId');
  draft.refuseAll(judgeSeats(draft, toTeamId, when.at), 'toTeamId');

  if (dissolves) {
    // PZT-10b: the commitment goes on with the holder's line, which therefore comes to the other team under it.
    if (holderAt(draft, teamId, when.at) === lineId)
      shedCommitment(draft, { teamId: toTeamId, lineId, when, field: 'lineId' }, teamId, 'INVOICE');
    return dissolve(draft, request, when);
  }
  checkOnlyFor(draft, request, []);
  draft.refuseAll(judgeSeats(draft, teamId, when.at), 'lineId');
  nameSuccessor(draft, request, when);
}

/** Refuses, and returns null, where the line has no team that it could leave. */
function teamToLeave(draft: Draft, lineId: string): string | null {
  if (!findLine(draft, lineId, 'lineId')) return null;
  const teamId = teamOfLine(draft, lineId) ?? teamOfLine(draft, lineId, draft.periodEnd);
  if (!teamId) draft.refuse(say.inNoTeam(numberAt(draft, lineId)), 'lineId');
  return teamId && activeTeam(draft, teamId, 'lineId') && isFreeToLeave(draft, teamId, lineId) ? teamId : null;
}

function mayMove(draft: Draft, teamId: string, { lineId, toTeamId }: MoveMemberRequest): boolean {
  const [from, to] = [tariffAt(draft, teamId), tariffAt(draft, toTeamId)];
  const why =
    (teamId === toTeamId && say.inThatTeam(numberAt(draft, lineId))) ||
    (from.terms.timing !== to.terms.timing && say.noCommonInstant(from, to));
  if (why) draft.refuse(why, 'toTeamId');
  return !why;
}
