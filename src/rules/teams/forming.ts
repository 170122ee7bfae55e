import type { Draft } from '../../book/draft';
import { checkName } from '../../book/input-checks';
import { type CommitmentRequest, commitNewCustomer, sign, takeDevice } from '../commitments/signing';
import { activeTeam, contractEvent } from '../contracts/finding';
import { openContract } from '../contracts/opening';
import { judgeSeats } from '../contracts/seats';
import { findTariff } from '../contracts/taking';
import { nameFirstHolder } from './holder';
import { admit, isFreeToJoin, type JoiningTerms } from './joining';
import * as say from './wording';

export interface CreateTeamRequest extends JoiningTerms {
  readonly tariffCode: string;
  readonly name: string;
  readonly lineIds: readonly string[];
  readonly holderId?: string | null;
  readonly commitment?: CommitmentRequest | null;
}

/** PZT-17, TIM-2: forming a team is immediate under any terms. Returns the team's id. */
export function decideTeam(draft: Draft, request: CreateTeamRequest): string | null {
  const name = checkName(draft, request.name, 'name');
  const tariff = findTariff(draft, request.tariffCode, 'tariffCode', 'TEAM');
  const listed = new Set<string>();
  const joiners = request.lineIds.flatMap((lineId, index) => {
    const field = `lineIds.${index}`;
    if (listed.has(lineId)) draft.refuse(say.listedTwice, field);
    const joins = !listed.has(lineId) && isFreeToJoin(draft, lineId, field);
    listed.add(lineId);
    return joins ? { lineId, field } : [];
  });
  if (!tariff) return null;

  const teamId = openContract(draft, { name }, tariff, draft.atOnce);
  draft.emit('team.created', contractEvent(draft, teamId));
  // The budget comes first, as a joining line may settle from it, and the device last, as it is bought for a member.
  const commitment = request.commitment && sign(draft, teamId, request.commitment);
  if (!request.commitment) commitNewCustomer(draft, teamId, tariff);
  for (const { lineId, field } of joiners) admit(draft, teamId, lineId, draft.atOnce, request, field);
  // A line that was turned away has its own reason, and is not missed a second time as a member or as the holder.
  const turnedAway = (lineId: string): boolean =>
    listed.has(lineId) && !joiners.some((joiner) => joiner.lineId === lineId);
  const isShort = joiners.length < listed.size && listed.size >= (tariff.seats?.least ?? 0);
  draft.refuseAll(
    judgeSeats(draft, teamId, draft.now).filter(({ code }) => !(isShort && code === 'TOO_FEW_MEMBERS')),
    'lineIds',
  );
  if (!request.holderId || !turnedAway(request.holderId)) nameFirstHolder(draft, teamId, request.holderId ?? null);
  if (request.commitment) takeDevice(draft, commitment ?? null, request.commitment);
  return teamId;
}

export function decideRenaming(draft: Draft, request: { teamId: string; name: string }): void {
  const name = checkName(draft, request.name, 'name');
  if (!activeTeam(draft, request.teamId, 'teamId', { mayBeSuspended: true, mayBeEnding: true })) return;
  const before = draft.book.contracts.require(request.teamId);
  draft.book.contracts.update(request.teamId, { name });
  draft.emitEdit('team.renamed', contractEvent(draft, request.teamId), before, { name });
}
