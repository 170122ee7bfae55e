import type { AccountState } from '../../book/account-state';
import { chargeOf } from '../../book/charges';
import type { Draft } from '../../book/draft';
import type { Line } from '../../book/line-rows';
import { contractOfLine, lineKindAt, numberAt } from '../../book/lines';
import type { Charge } from '../../book/outcome';
import type { Instant } from '../../values/calendar';
import { lesser, type Money, toCents, ZERO } from '../../values/money';
import { en, hr, text } from '../../values/text';
import { moveBalance } from './balance';

export const PAST_THE_BALANCE = text('Usage past the prepaid balance', 'Potrošnja iznad stanja prepaid računa');

/** BILL-9, 9c: the balance of a line that closed or turned postpaid becomes the account's credit or, below zero, a charge. */
export function moveBalanceToAccount(draft: Draft, line: Line): void {
  if (line.balance.isZero() && !line.overdrawn) return;
  if (line.balance.lessThanOrEqualTo(0)) return billOverdraft(draft, line.id, draft.accountId, draft.now);
  creditToAccount(draft, line.id, line.balance, draft.now);
}

/** BILL-25: what voided usage gave back to a balance first undoes the `overdrafts` that were billed, and the rest is credit. */
export function returnToAccount(draft: Draft, lineId: string, amount: Money, overdrafts: Money, at: Instant): void {
  if (amount.lessThan(0)) return billToAccount(draft, lineId, amount.negated(), draft.accountId, at);
  const undone = lesser(amount, overdrafts);
  moveBalance(draft, lineId, 'OVERDRAFT_RETURNED', undone.negated());
  const explanation = text('The usage was voided.', 'Potrošnja je stornirana.');
  draft.charge({ ...overdraftCharge(draft, lineId, undone.negated(), at), explanation });
  creditToAccount(draft, lineId, amount.minus(undone), at);
}

/** `at` is when the account had the line's number. */
function creditToAccount(draft: Draft, lineId: string, balance: Money, at: Instant): void {
  moveBalance(draft, lineId, 'MOVED_TO_ACCOUNT', balance.negated());
  const amount = toCents(balance);
  if (amount.isZero()) return;
  const phoneNumber = numberAt(draft, lineId, at);
  draft.updateAccount({ credit: draft.account.credit.plus(amount) });
  draft.enterPayment({ kind: 'PREPAID_BALANCE', settled: ZERO, credited: amount, reference: phoneNumber });
  const shown = draft.show(amount);
  draft.note(
    'BALANCE_CHANGED',
    text(
      en`The balance of ${phoneNumber}, ${shown}, becomes credit on the account.`,
      hr`Stanje broja ${phoneNumber}, ${shown}, postaje pretplata na korisničkom računu.`,
    ),
    null,
  );
}

/** BILL-9c: brings a balance that is below zero up to it, at the cost of the account that had the line `at` the time. */
export function billOverdraft(draft: Draft, lineId: string, payerId: string, at: Instant): void {
  const { balance } = draft.book.lines.require(lineId);
  if (balance.greaterThan(0)) return;
  billToAccount(draft, lineId, balance.abs(), payerId, at);
  draft.book.lines.update(lineId, { overdrawn: false });
}

/** Gives a balance back what it paid for usage, and puts that on an account's invoice. */
export function billToAccount(draft: Draft, lineId: string, amount: Money, payerId: string, at: Instant): void {
  moveBalance(draft, lineId, 'MOVED_TO_ACCOUNT', amount, null, payerId);
  draft.charge(overdraftCharge(draft, lineId, amount, at), null, payerId);
}

/** BILL-15: a request that schedules the end of a prepaid balance quotes the overdraft as it stands. */
export function quoteComingOverdraft(draft: Draft, line: Line): void {
  const keepsBalance = (state: AccountState): boolean =>
    state.owns(line.id, state.periodEnd) && hasBalanceAt(state, line.id, state.periodEnd);
  if (line.balance.greaterThanOrEqualTo(0) || keepsBalance(draft) || !keepsBalance(draft.before)) return;
  const explanation = text(
    'As the balance stands now. What is billed is the balance at the end of the period.',
    'Prema sadašnjem stanju. Naplaćuje se stanje na kraju razdoblja.',
  );
  // One that changes hands is billed with the last period of its old owner.
  const at = draft.owns(line.id, draft.periodEnd) ? draft.periodEnd : draft.now;
  draft.quote({ ...overdraftCharge(draft, line.id, line.balance.abs(), at), explanation });
}

export function hasBalanceAt(state: AccountState, lineId: string, at: Instant = state.now): boolean {
  return contractOfLine(state, lineId, at) !== null && lineKindAt(state, lineId, at) === 'PREPAID';
}

function overdraftCharge(state: AccountState, lineId: string, amount: Money, at: Instant): Charge {
  const last = state.book.placements.of(lineId).findLast((placement) => placement.at <= at && placement.contractId);
  const contractId = last?.contractId && state.book.contracts.get(last.contractId) ? last.contractId : null;
  return chargeOf(
    state,
    { amount: toCents(amount), vatRate: state.pricesAt(at).vatRate, includesVat: true },
    { kind: 'USAGE', description: PAST_THE_BALANCE, contractId, lineId, period: state.calendar.periodOf(at) },
  );
}
