import type { AccountState } from '../../book/account-state';
import { budgetOf } from '../../book/budget';
import { isEnding, isLiveAt, isTeam, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { Day } from '../../values/calendar';
import { lastDayOfCommitment, runningCommitment } from '../commitments/term';
import { capacityAt } from '../contracts/seats';

/** What a live contract is filtered and sorted by. None of it changes between two writes to the account. */
export interface PortfolioEntry {
  readonly accountId: string;
  readonly contractId: string;
  readonly hopOpensOn: Day | null;
  readonly commitmentLastDay: Day | null;
  /** Null unless some of the budget is left. */
  readonly budgetLastDay: Day | null;
  /** For postpaid lines, once the scheduled changes have happened. */
  readonly freeSeats: number | null;
}

/** Null for a contract that is not live, or not the account's. */
export function portfolioEntryOf(state: AccountState, contractId: string): PortfolioEntry | null {
  const contract = state.book.contracts.get(contractId);
  if (!contract || !state.owns(contractId) || !isLiveAt(state, contractId)) return null;
  const commitment = runningCommitment(state, contractId);
  // A suspension is taken to run its course. Counted to today, the last day would move each night.
  const lastDay = commitment ? lastDayOfCommitment(state, commitment, Infinity) : null;
  const hasBudgetLeft = commitment?.benefit === 'BUDGET' && budgetOf(state, commitment).available.greaterThan(0);
  const seats = isTeam(contract) && !isEnding(state, contractId) && capacityAt(state, contractId, state.periodEnd);
  return {
    accountId: state.accountId,
    contractId,
    hopOpensOn: (commitment && tariffAt(state, contractId).terms.renewalOpensOn?.(state, commitment)) ?? null,
    commitmentLastDay: lastDay,
    budgetLastDay: hasBudgetLeft ? lastDay : null,
    freeSeats: seats ? Math.max(0, seats.postpaid.max - seats.postpaid.taken) : null,
  };
}

/** The contracts whose entries a draft may have changed. Charges, balances and usage bear on none. */
export function contractsToReview({ book }: Draft, opensPeriod: boolean): string[] {
  // A new period brings scheduled entries into force by their dates alone.
  if (opensPeriod) return book.contracts.all().map(({ id }) => id);
  const { tariffs, suspensions, commitments, budgetEntries } = book;
  const placements = book.placements.changed().flatMap((row) => [row, ...book.placements.of(row.lineId)]);
  const ids = [
    ...[tariffs, suspensions, commitments, budgetEntries].flatMap((rows) =>
      rows.changed().map((row) => row.contractId),
    ),
    ...placements.flatMap(({ teamId }) => teamId ?? []),
  ];
  return [...new Set(ids)];
}
