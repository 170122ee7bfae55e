import type { AccountState } from '../../book/account-state';
import type { Contract } from '../../book/contract-rows';
import { isLiveAt, ownContracts } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { EventType } from '../../book/events';
import { lineStatusAt, ownLines } from '../../book/lines';
import { type Reason, reason } from '../../values/refusal';
import { ERASED } from '../../values/erased';
import { dayText, en, hr } from '../../values/text';
import type { Work } from '../../values/work';
import { billsOf } from '../invoicing/bills';

/** An issued invoice may still be corrected, and a bank may still take a payment back. */
const ALLOWED_AFTERWARD = /^(invoice|payment|credit|receipt)\.|^account\.erased$/;

/** The result of an erasure, by which its answer is told from those that it erases. */
export const ERASURE = { erased: true };

/** BILL-31: erases the account's own row, and ends its usage. The store does the other tables. It may be repeated. */
export function* decideErasure(draft: Draft): Work {
  draft.refuseAll(yield* judgeClosed(draft), 'accountId');
  if (draft.refused) return;
  const { erasedAt, openPeriod } = draft.account;
  draft.updateAccount({
    name: ERASED,
    searchName: ERASED,
    externalId: null,
    taxId: null,
    vatNumber: null,
    address: null,
    usageKeptFrom: openPeriod,
    erasedAt: erasedAt ?? draft.now,
  });
  if (erasedAt === null) draft.emit('account.erased', { name: ERASED });
}

/** BILL-31: an erased account takes nothing but what happens to the money of its issued invoices. */
export function checkNotErased(draft: Draft): void {
  const { id, erasedAt } = draft.account;
  if (erasedAt === null) return;
  const isBarred = ({ type, accountId }: { type: EventType; accountId: string }): boolean =>
    accountId === id && !ALLOWED_AFTERWARD.test(type);
  // BILL-27: credit is refunded before an erasure, so a later reversal may well have to claim it back.
  const isCharged = draft.book.charges
    .changed()
    .some(({ accountId, kind }) => accountId === id && kind !== 'RECLAIMED_REFUND');
  if (!draft.journal.events.some(isBarred) && !isCharged) return;
  draft.refuse(
    reason(
      'ACCOUNT_ERASED',
      'The account has been erased, and takes only payments and corrections of its issued invoices. Open a new one.',
      'Korisnički račun je izbrisan i prima samo uplate i ispravke izdanih računa. Otvorite novi.',
    ),
  );
}

/** Closed means that nothing runs, nothing is left to invoice, and nobody owes anything. */
function* judgeClosed(state: AccountState): Work<Reason[]> {
  const { debt, credit } = state.account;
  const open = (yield* ownLines(state)).filter(({ id }) => lineStatusAt(state, id) !== 'CLOSED').length;
  const running = (yield* ownContracts(state)).filter(({ id }) => isLiveAt(state, id)).length;
  const isTakingOver = state.book.ownerships
    .all()
    .some(({ accountId, at }) => accountId === state.accountId && at > state.now);
  const nextMonth = dayText(state.calendar.dayOf(state.periodEnd));
  const notClosed = (english: string, croatian: string): Reason => reason('ACCOUNT_NOT_CLOSED', english, croatian);
  const reasons = [
    open + running > 0 &&
      notClosed(
        `End its contracts and close its lines first. Running contracts: ${running}. Open lines: ${open}.`,
        `Najprije raskinite ugovore i zatvorite priključke. Ugovora u tijeku: ${running}. Otvorenih priključaka: ${open}.`,
      ),
    isTakingOver && notClosed('It is about to take a contract over.', 'Korisnik uskoro preuzima ugovor.'),
    open + running === 0 &&
      (yield* hasOpenBusiness(state)) &&
      notClosed(
        en`This month's usage and charges have yet to be closed. It can be erased from ${nextMonth}.`,
        hr`Potrošnja i naknade ovog mjeseca još nisu zaključene. Brisanje je moguće od ${nextMonth}`,
      ),
    debt.greaterThan(0) &&
      notClosed(
        en`${state.show(debt)} is due on its invoices. Record the payment, or credit it.`,
        hr`Na računima dospijeva ${state.show(debt)}. Zabilježite uplatu ili izdajte odobrenje.`,
      ),
    credit.greaterThan(0) &&
      notClosed(
        en`It has a credit of ${state.show(credit)}. Refund it first.`,
        hr`Korisnik ima pretplatu od ${state.show(credit)}. Najprije je vratite.`,
      ),
  ];
  return reasons.filter((why) => why !== false);
}

/** A prepaid line has no bill, but its usage of this month is kept until the month closes, and more may arrive. */
function* hasOpenBusiness(state: AccountState): Work<boolean> {
  const { book, accountId, period } = state;
  const start = state.calendar.startOfPeriod(period);
  const ranThisMonth = ({ id }: Contract): boolean =>
    book.tariffs.of(id).some(({ at, tariffCode }) => tariffCode !== null && at >= start && state.owns(id, at)) ||
    (isLiveAt(state, id, start) && state.owns(id, start));
  return (
    book.contracts.all().some(ranThisMonth) ||
    book.charges.all().some((charge) => charge.accountId === accountId) ||
    (yield* billsOf(state, period)).length > 0
  );
}
