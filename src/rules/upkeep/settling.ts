import type { AccountState } from '../../book/account-state';
import { isLiveAt, pendingChanges } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { Touched } from '../../book/touched';
import type { Instant } from '../../values/calendar';
import { expiryOf } from '../commitments/term';
import { tellEveryTerms } from '../../book/contract-terms';
import { mapEach, type Work } from '../../values/work';
import { followTransfer } from '../contracts/transfer';
import { endStrayOptions } from '../lines/options';
import { hasBalanceAt, moveBalanceToAccount, quoteComingOverdraft } from '../prepaid/closing-balance';

/** What follows from where lines and contracts now stand, whichever request or passing of time put them there. */
export function* settle(draft: Draft, { contractIds, lineIds }: Touched): Work {
  for (const contractId of contractIds) {
    for (const transfer of pendingChanges(draft, contractId, 'TRANSFER')) followTransfer(draft, transfer);
    yield;
  }
  for (const lineId of lineIds) {
    const line = draft.book.lines.require(lineId);
    if (hasBalanceAt(draft, lineId)) quoteComingOverdraft(draft, line);
    else moveBalanceToAccount(draft, line);
    endStrayOptions(draft, lineId);
    yield;
  }
  yield* tellEveryTerms(draft, 'lineChanged', lineIds);

  const { unpaidPenalty, openPeriod, debt, dueAt } = draft.account;
  // OPT-2c: a penalty stops standing in the way once it is invoiced and all is paid.
  if (unpaidPenalty && unpaidPenalty.period < openPeriod && debt.isZero()) draft.updateAccount({ unpaidPenalty: null });
  const soonest = (yield* mapEach(contractIds, (contractId) => nextDueOf(draft, contractId))).reduce(
    (first, next) => Math.min(first, next),
    dueAt,
  );
  if (soonest < dueAt) draft.updateAccount({ dueAt: soonest });
}

/** When a suspension or a commitment of the contract runs out by itself. */
function nextDueOf(state: AccountState, contractId: string): Instant {
  if (!isLiveAt(state, contractId)) return Infinity;
  const suspensions = state.book.suspensions.of(contractId).filter(({ isOver }) => !isOver);
  const commitments = state.book.commitments.of(contractId).filter(({ endedAt }) => endedAt === null);
  return Math.min(
    ...suspensions.map(({ until }) => until),
    ...commitments.map((commitment) => expiryOf(state, commitment)),
  );
}
