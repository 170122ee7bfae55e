import type { Draft } from '../../book/draft';
import { checkAmount } from '../../book/input-checks';
import type { BalanceEntryKind } from '../../book/ledger-rows';
import type { Line } from '../../book/line-rows';
import { contractOfLine, lineKindAt } from '../../book/lines';
import type { EventData } from '../../book/events';
import type { Amount } from '../../values/input';
import { lineEvent, openLine } from '../lines/finding';
import type { Money } from '../../values/money';
import { type Reason, reason } from '../../values/refusal';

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
  accountId: string = draft.accountId,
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
    accountId,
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
  return Object.assign(lineEvent(draft, lineId), {
    amount: draft.eventAmount(amount),
    balance: draft.eventAmount(balance),
  });
}
