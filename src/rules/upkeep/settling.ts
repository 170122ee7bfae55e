import type { AccountState } from '../book/account-state';
import { isLiveAt, pendingChanges, tariffAt } from '../book/contracts';
import type { Draft } from '../book/draft';
import { contractOfLine } from '../book/lines';
import type { Touched } from '../book/touched';
import type { Instant } from '../calendar';
import { expiryOf } from '../commitments/term';
import { followTransfer } from '../contracts/transfer';
import { loseData } from '../dodatni/buckets';
import { endStrayOptions } from '../lines/options';
import { moveBalanceToAccount, quoteComingOverdraft } from '../prepaid/closing-balance';

/** What follows from where lines and contracts now stand, whichever request or passing of time put them there. */
export function settle(draft: Draft, { contractIds, lineIds }: Touched): void {
  for (const contractId of contractIds) {
    for (const transfer of pendingChanges(draft, contractId, 'TRANSFER')) followTransfer(draft, transfer);
  }
  for (const lineId of lineIds) settleLine(draft, lineId);

  const { unpaidPenalty, openPeriod, debt, dueAt } = draft.account;
  // OPT-2c.
  if (unpaidPenalty && unpaidPenalty.period < openPeriod && debt.isZero()) draft.updateAccount({ unpaidPenalty: null });
  const soonest = contractIds.reduce((first, contractId) => Math.min(first, nextDueOf(draft, contractId)), dueAt);
  if (soonest < dueAt) draft.updateAccount({ dueAt: soonest });
}

function settleLine(draft: Draft, lineId: string): void {
  const contractId = contractOfLine(draft, lineId);
  const tariff = contractId ? tariffAt(draft, contractId) : null;
  const isPrepaid = tariff?.lineKind === 'PREPAID';
  const line = draft.book.lines.require(lineId);
  if (isPrepaid) quoteComingOverdraft(draft, line);
  else moveBalanceToAccount(draft, line);
  loseData(draft, lineId, isPrepaid ? tariff : null);
  endStrayOptions(draft, lineId);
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
