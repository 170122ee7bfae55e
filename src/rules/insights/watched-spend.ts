import { AccountState } from '../../book/account-state';
import type { SpendAlert } from '../../book/alert-rows';
import type { Instant } from '../../values/calendar';
import { type Bill, billsOf } from '../invoicing/bills';
import { type Money, ZERO } from '../../values/money';
import { flatMapEach, type Work } from '../../values/work';

export function subjectOf({ lineId, teamId }: Pick<SpendAlert, 'lineId' | 'teamId'>): string {
  return lineId ?? teamId ?? '';
}

/** The contracts that may charge for what an alert watches. */
export function contractsWatched(state: AccountState, alert: SpendAlert): string[] {
  if (alert.teamId) return [alert.teamId];
  return state.book.placements
    .of(subjectOf(alert))
    .flatMap(({ contractId, teamId }) => [contractId, teamId].filter((id) => id !== null));
}

/** What some bills hold, with VAT, by the id of each line and of each contract. */
export function* spendOn(bills: readonly Bill[]): Work<Map<string, Money>> {
  const spent = new Map<string, Money>();
  for (const { lineId, contractId, price } of bills.flatMap(({ items }) => items)) {
    for (const id of [lineId, contractId]) if (id) spent.set(id, price.gross.plus(spent.get(id) ?? ZERO));
    yield;
  }
  return spent;
}

/** The same for what some alerts watch, without working out the fees and usage of the account's other contracts. */
export function* watchedSpend(state: AccountState, alerts: readonly SpendAlert[]): Work<Map<string, Money>> {
  const watched = new Set(yield* flatMapEach(alerts, (alert) => contractsWatched(state, alert)));
  return yield* spendOn(yield* billsOf(new SomeContracts(state, watched), state.period));
}

class SomeContracts extends AccountState {
  constructor(
    { book, accountId, operator, now }: AccountState,
    private readonly contractIds: ReadonlySet<string>,
  ) {
    super(book, accountId, operator, now);
  }

  override owns(subjectId: string, at?: Instant): boolean {
    return (this.contractIds.has(subjectId) || !this.book.contracts.get(subjectId)) && super.owns(subjectId, at);
  }
}
