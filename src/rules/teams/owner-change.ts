import { articleOn } from '../../book/contract-terms';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { isoInstant } from '../../book/events';
import { contractOfLine, lineStatusAt, numberAt, teamOfLine } from '../../book/lines';
import { assignOwner } from '../../book/owned';
import { objection } from '../../values/refusal';
import type { CommitmentRequest } from '../commitments/signing';
import { runningCommitment } from '../commitments/term';
import { annexFor, checkAnnex } from '../contracts/annex';
import { dropPendingChanges } from '../contracts/dropping';
import { endContract } from '../contracts/ending';
import { activeTeam } from '../contracts/finding';
import { takeTariff } from '../contracts/line-opening';
import { judgeSeats } from '../contracts/seats';
import { checkRecipient, emitToBoth } from '../contracts/transfer';
import { openLine } from '../lines/finding';
import * as say from '../lines/wording';
import { handOver } from './handover';
import { join, type JoiningTerms } from './joining';
import { memberEvent } from './members';

export interface TransferLineRequest extends JoiningTerms {
  readonly lineId: string;
  readonly toAccountId: string;
  readonly teamId?: string | null;
  readonly tariffCode?: string | null;
  readonly commitment?: CommitmentRequest | null;
}

/** TIM-4j, 4k: a line changes hands at once, into one of the new owner's teams or onto a tariff. */
export function decideOwnerChange(draft: Draft, request: TransferLineRequest): void {
  const { lineId, toAccountId, teamId, tariffCode } = request;
  const canLeave = mayChangeHands(draft, request);
  if (!checkRecipient(draft, toAccountId) || !canLeave) return;
  const [formerContract, formerTeam] = [contractOfLine(draft, lineId), teamOfLine(draft, lineId)];

  const recipient = draft.as(toAccountId);
  handOver(draft, assignOwner(draft, lineId, toAccountId, draft.atOnce), draft.now);
  emitToBoth(draft, 'line.transferred', {
    contractId: null,
    lineId,
    fromAccountId: draft.accountId,
    toAccountId,
    effectiveAt: isoInstant(draft.now),
  });
  if (teamId) {
    if (activeTeam(recipient, teamId, 'teamId')) join(recipient, { ...request, teamId });
  } else if (tariffCode) {
    const from = formerContract ? tariffAt(draft, formerContract) : undefined;
    if (formerContract && !formerTeam) leaveContract(draft, formerContract, lineId);
    const to = takeTariff(recipient, lineId, { ...request, tariffCode }, from);
    checkAnnex(draft, (from && to && annexFor(from, to)) ?? null, request.annexReference);
  }
  if (!formerTeam) return;
  draft.emit('team.member_removed', memberEvent(draft, formerTeam, lineId, draft.now));
  draft.refuseAll(judgeSeats(draft, formerTeam, draft.now), 'lineId');
}

function mayChangeHands(draft: Draft, { lineId, teamId, tariffCode, commitment }: TransferLineRequest): boolean {
  if (teamId && tariffCode) draft.refuse(say.teamOrTariff, 'tariffCode');
  if (commitment && !tariffCode) draft.refuse(say.commitmentNeedsTariff, 'tariffCode');
  if (!openLine(draft, lineId, 'lineId')) return false;
  const phoneNumber = numberAt(draft, lineId);
  const contractId = contractOfLine(draft, lineId);
  const tariff = contractId ? tariffAt(draft, contractId) : null;
  if (tariff && !teamId && !tariffCode)
    draft.refuse(objection(say.whereTo, articleOn('ownerChange', tariff)), 'tariffCode');
  if (tariff && tariff.terms.timing !== 'IMMEDIATE')
    draft.refuse(objection(say.changesHandsWithContract(tariff), articleOn('timing', tariff)), 'lineId');
  if (lineStatusAt(draft, lineId) === 'SUSPENDED') draft.refuse(say.notActive(phoneNumber), 'lineId');
  if (!tariff && teamOfLine(draft, lineId, draft.periodEnd)) draft.refuse(say.alreadyInTeam(phoneNumber), 'lineId');
  return !draft.refused;
}

/** Only a team settles a line's own commitment. Anywhere else it would be shed for nothing. */
function leaveContract(draft: Draft, contractId: string, lineId: string): void {
  if (runningCommitment(draft, contractId)) {
    draft.refuse(
      objection(
        say.commitmentGoesWithContract(numberAt(draft, lineId)),
        articleOn('transfer', tariffAt(draft, contractId)),
      ),
      'lineId',
    );
  }
  dropPendingChanges(draft, contractId, 'lineId');
  endContract(draft, contractId, draft.atOnce);
}
