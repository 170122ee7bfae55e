import type { AccountState } from '../../book/account-state';
import type { Commitment } from '../../book/contract-rows';
import { tariffAt } from '../../book/contracts';
import { Draft } from '../../book/draft';
import type { Outcome } from '../../book/outcome';
import { touchedBy } from '../../book/touched';
import { periodOfDay, periodsBetween } from '../../values/calendar';
import { groupBy } from '../../values/grouping';
import { totalOf, totalTogether } from '../../values/vat';
import { finish } from '../../values/work';
import { lastDayOfCommitment, runningCommitment } from '../commitments/term';
import { nameOfContract } from '../insights/subjects';
import { LONGEST_FORECAST } from '../insights/forecast';
import { decideTermination } from '../teams/termination';
import type { OfferedCommitment } from './offer';

const USUAL_FORECAST = 24;

/** The commitments that will bind the contracts which a draft touched or takes over, by tariff and last day. */
export function commitmentsOf(draft: Draft): Commitment[][] {
  const takenOver = draft.book.ownerships.changes().added.map(({ subjectId }) => subjectId);
  const running = [...new Set([...finish(touchedBy(draft)).contractIds, ...takenOver])]
    .filter((id) => draft.book.contracts.get(id) && draft.owns(id, draft.periodEnd))
    .flatMap((id) => runningCommitment(draft, id, draft.periodEnd) ?? []);
  const keyOf = (commitment: Commitment): string =>
    [
      tariffAt(draft, commitment.contractId, draft.periodEnd).code,
      commitment.months,
      lastDayOfCommitment(draft, commitment),
    ].join();
  return [...groupBy(running, keyOf).values()];
}

/** Two years, or up to the first month that is free of the longest commitment. */
export function monthsToShow(state: AccountState, commitments: readonly Commitment[]): number {
  const months = commitments.map(
    (each) => periodsBetween(state.period, periodOfDay(lastDayOfCommitment(state, each))) + 2,
  );
  return Math.min(LONGEST_FORECAST, Math.max(USUAL_FORECAST, ...months));
}

/** `states` are the account as it will be on the days for which leaving is quoted. */
export function describeCommitments(
  draft: Draft,
  alike: readonly Commitment[],
  states: readonly AccountState[],
): OfferedCommitment[] {
  const contractIds = alike.map(({ contractId }) => contractId);
  const exits = states.map((state) => exitFrom(state, contractIds));
  const clauses = exits.flatMap((outcomes) =>
    outcomes.flatMap(({ charges }) => charges.flatMap(({ clause }) => clause ?? [])),
  );
  return alike.slice(0, 1).map((commitment) => ({
    contracts: contractIds.flatMap((id) => nameOfContract(draft, id) ?? []),
    tariffName: tariffAt(draft, commitment.contractId, draft.periodEnd).name,
    months: commitment.months,
    lastDay: lastDayOfCommitment(draft, commitment),
    leaving: exits.flatMap((outcomes) =>
      outcomes.slice(0, 1).map(({ effectiveAt }) => ({
        day: draft.calendar.dayOf(effectiveAt),
        cost: totalOf(outcomes.map(({ charges }) => totalTogether(charges))),
      })),
    ),
    clauses: [...new Map(clauses.map((clause) => [`${clause.terms} ${clause.article}`, clause])).values()],
  }));
}

/** What a dry run of ending each contract answers, where it would end within its commitment. */
function exitFrom(state: AccountState, contractIds: readonly string[]): Outcome[] {
  return contractIds.flatMap((contractId) => {
    const quote = Draft.quoteOn(state);
    if (!runningCommitment(state, contractId)) return [];
    decideTermination(quote, { contractId, destinations: [] });
    return !quote.refused && runningCommitment(state, contractId, quote.outcome.effectiveAt) ? quote.outcome : [];
  });
}
