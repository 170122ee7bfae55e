import type { ScheduledChange } from '../../book/contract-rows';
import { articleOn } from '../../book/contract-terms';
import { pendingChanges, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { type EventData, isoInstant } from '../../book/events';
import { contractOfLine, numberAt, teamOfLine } from '../../book/lines';
import { assignOwner } from '../../book/owned';
import { membersAt } from '../../book/roster';
import { objection } from '../../values/refusal';
import { discountsAhead } from '../commitments/discounts';
import { discountEnds } from '../commitments/wording';
import { alreadyInTeam } from '../lines/wording';
import { activeContract } from './finding';
import { schedule } from './scheduling';
import { judgeAccountKind } from './taking';
import * as say from './wording';

export interface TransferContractRequest {
  readonly contractId: string;
  readonly toAccountId: string;
}

/** BILL-14, TIM-14: at the period's end the contract goes to the new payer, with its lines and every obligation. */
export function decideTransfer(draft: Draft, { contractId, toAccountId }: TransferContractRequest): void {
  const contract = activeContract(draft, contractId, 'contractId', { mayBeSuspended: true });
  if (!checkRecipient(draft, toAccountId) || !contract) return;
  const tariff = tariffAt(draft, contractId, draft.periodEnd);
  draft.refuseAll([judgeAccountKind(draft.as(toAccountId), tariff)], 'toAccountId');
  if (pendingChanges(draft, contractId, 'TRANSFER').length > 0)
    draft.refuse(objection(say.transferPending, articleOn('transfer', tariff)), 'contractId');
  if (contract.lineId && teamOfLine(draft, contract.lineId, draft.periodEnd))
    draft.refuse(alreadyInTeam(numberAt(draft, contract.lineId)), 'contractId');

  // PZT-20b: a transfer ends the instalment discount.
  if (
    discountsAhead(draft, contractId, draft.periodEnd).some(({ benefit }) => benefit === 'INSTALMENTS') &&
    tariff.instalmentDiscount
  ) {
    draft.note('DISCOUNT_CHANGED', discountEnds, articleOn('discount', tariff));
  }
  const when = schedule(draft, contractId, 'TRANSFER', say.transfer);
  assignOwner(draft, contractId, toAccountId, when);
  emitToBoth(draft, 'contract.transferred', {
    contractId,
    lineId: null,
    fromAccountId: draft.accountId,
    toAccountId,
    effectiveAt: isoInstant(when.at),
  });
}

export function checkRecipient(draft: Draft, toAccountId: string): boolean {
  const [from, to] = [draft.account, draft.as(toAccountId).account];
  const why =
    (from.id === to.id && say.sameAccount) ||
    ((from.operatorCode !== to.operatorCode || from.currency !== to.currency) && say.otherOperatorOrCurrency);
  if (why) draft.refuse(why, 'toAccountId');
  return !why;
}

export function emitToBoth(
  draft: Draft,
  type: 'contract.transferred' | 'line.transferred',
  data: EventData<typeof type>,
): void {
  for (const accountId of [data.fromAccountId, data.toAccountId]) draft.emit(type, data, accountId);
}

/** Lines come and go while a transfer is pending. It takes those that are on the contract when the day comes. */
export function followTransfer(draft: Draft, change: ScheduledChange): void {
  const entries = draft.book.ownerships.of(change.id);
  const handover = entries.find(({ subjectId }) => subjectId === change.contractId);
  if (!handover) return;
  const going = new Set([change.contractId]);
  for (const { lineId } of membersAt(draft, change.contractId, change.at))
    going.add(lineId).add(contractOfLine(draft, lineId, change.at) ?? lineId);
  for (const { id, subjectId } of entries) if (!going.delete(subjectId)) draft.book.ownerships.remove(id);
  for (const subjectId of going) draft.book.ownerships.put({ ...handover, ...draft.newEntry(handover), subjectId });
}
