import type { Draft } from '../../book/draft';
import { numberAt } from '../../book/lines';
import { activeTeam } from '../contracts/finding';
import { whenFor } from '../contracts/scheduling';
import { judgeSeats } from '../contracts/seats';
import { findLine } from '../lines/finding';
import { nameSuccessor } from './holder';
import { type JoiningTerms, admit, isFreeToJoin } from './joining';
import { type RemoveMemberRequest, dismiss, isFreeToLeave } from './leaving';
import * as say from './wording';

export interface ReplaceMemberRequest extends RemoveMemberRequest, JoiningTerms {
  readonly withLineId: string;
}

/** BILL-17: a removal and a join at one instant. Seats are judged on the result, so the team never dissolves. */
export function decideReplacement(draft: Draft, request: ReplaceMemberRequest): void {
  const { teamId, lineId, withLineId } = request;
  const team = activeTeam(draft, teamId, 'teamId');
  const mayLeave = findLine(draft, lineId, 'lineId') && team && isFreeToLeave(draft, teamId, lineId);
  if (!isFreeToJoin(draft, withLineId, 'withLineId') || !mayLeave) return;

  const description = say.replacement(numberAt(draft, lineId), numberAt(draft, withLineId));
  const when = whenFor(draft, teamId, 'REPLACEMENT', description);
  dismiss(draft, request, when);
  admit(draft, teamId, withLineId, when, request, 'withLineId');
  draft.refuseAll(judgeSeats(draft, teamId, when.at), 'withLineId');
  nameSuccessor(draft, request, when);
}
