import { chargeOf } from '../book/charges';
import type { Draft } from '../book/draft';
import type { BalanceEntryKind } from '../book/ledger-rows';
import type { Line } from '../book/line-rows';
import { contractOfLine, lineKindAt, numberAt } from '../book/lines';
import type { EventData } from '../events';
import { type Amount, checkAmount } from '../input';
import { lineEvent, openLine } from '../lines/finding';
import { type Money, toCents, ZERO } from '../money';
import { type Reason, reason } from '../refusal';
import { en, hr, text } from '../text';

/** Balances are stored in millionths, which have to stay exact as whole numbers. */
const BALANCE_LIMIT = 1_000_000_000;

export interface RechargeRequest {
  readonly lineId: string;
  readonly amount: Amount;
}

/** The only way that a balance moves. Returns the new balance. */
export function moveBalance(
  draft: Draft,
  lineId: string,
  kind: BalanceEntryKind,
  amount: Money,
  reference: string | null = null,
): Money {
  const line = draft.book.lines.require(lineId);
  if (amount.isZero()) return line.balance;
  const balance = line.balance.plus(amount);
  const position = line.balanceEntryCount + 1;
  // DOD-5: a line that went below zero stays barred until it is above.
  const overdrawn = balance.isZero() ? line.overdrawn : balance.isNegative();
  draft.book.lines.put({ ...line, balance, balanceEntryCount: position, overdrawn });
  draft.journal.balanceEntries.push({
    lineId,
    position,
    accountId: draft.accountId,
    at: draft.now,
    kind,
    amount,
    balanceAfter: balance,
    reference,
  });
  return balance;
}

/** Past this, one more record could take a balance beyond what can be stored. */
export function judgeOverdraft({ balance }: Line): Reason | null {
  if (balance.greaterThan(-BALANCE_LIMIT)) return null;
  return reason(
    'INSUFFICIENT_BALANCE',
    `The line is ${BALANCE_LIMIT} or more below zero, and takes no further usage.`,
    `Priključak je u minusu ${BALANCE_LIMIT} ili više i ne prima daljnju potrošnju.`,
  );
}

/** Refuses a line that is not an open prepaid one. */
export function prepaidContractOf(draft: Draft, lineId: string): string | null {
  if (!openLine(draft, lineId, 'lineId')) return null;
  if (lineKindAt(draft, lineId) === 'PREPAID') return contractOfLine(draft, lineId);
  draft.refuse(
    reason(
      'INVALID_INPUT',
      'The line is postpaid, and has no prepaid balance or data.',
      'Priključak je pretplatnički i nema prepaid račun ni pakete.',
    ),
    'lineId',
  );
  return null;
}

/** Money paid outside Timski, with a voucher or a card. It is not invoiced. */
export function decideRecharge(draft: Draft, { lineId, amount: asked }: RechargeRequest): void {
  const contractId = prepaidContractOf(draft, lineId);
  const amount = checkAmount(draft, asked, 'amount');
  if (!contractId || !amount) return;
  const balance = moveBalance(draft, lineId, 'RECHARGE', amount);
  if (balance.greaterThanOrEqualTo(BALANCE_LIMIT)) {
    draft.refuse(
      reason(
        'INVALID_INPUT',
        `A balance must stay below ${BALANCE_LIMIT}.`,
        `Stanje mora ostati manje od ${BALANCE_LIMIT}.`,
      ),
      'amount',
    );
  }
  draft.emit('line.recharged', balanceEvent(draft, lineId, amount));
}

/** For an amount that the balance has just gained. */
export function balanceEvent(draft: Draft, lineId: string, amount: Money): EventData<'line.recharged'> {
  const { balance } = draft.book.lines.require(lineId);
  return { ...lineEvent(draft, lineId), amount: draft.eventAmount(amount), balance: draft.eventAmount(balance) };
}

/** BILL-9: the balance of a line that is now postpaid becomes the account's credit or, below zero, a charge. */
export function moveBalanceToAccount(draft: Draft, line: Line, contractId: string | null): void {
  if (line.balance.isZero() && !line.overdrawn) return;
  moveBalance(draft, line.id, 'MOVED_TO_ACCOUNT', line.balance.negated());
  draft.book.lines.update(line.id, { overdrawn: false });
  const amount = toCents(line.balance);
  const phoneNumber = numberAt(draft, line.id);
  if (amount.greaterThan(0)) {
    draft.updateAccount({ credit: draft.account.credit.plus(amount) });
    draft.journal.payments.push({
      accountId: draft.accountId,
      invoiceId: null,
      at: draft.now,
      kind: 'PREPAID_BALANCE',
      settled: ZERO,
      credited: amount,
      reference: phoneNumber,
    });
    const shown = draft.show(amount);
    draft.note(
      'BALANCE_CHANGED',
      text(
        en`The balance of ${phoneNumber}, ${shown}, becomes credit on the account.`,
        hr`Stanje broja ${phoneNumber}, ${shown}, postaje pretplata na korisničkom računu.`,
      ),
      null,
    );
  } else {
    const description = text('Usage past the prepaid balance', 'Potrošnja iznad stanja prepaid računa');
    const fee = { amount: amount.abs(), vatRate: draft.prices.vatRate, includesVat: true };
    draft.charge(chargeOf(draft, fee, { kind: 'USAGE', description, contractId, lineId: line.id }));
  }
}
