import type { Draft } from '../../book/draft';
import { checkAmount, checkOptionalName } from '../../book/input-checks';
import type { Payment } from '../../book/ledger-rows';
import type { Amount } from '../../values/input';
import { lesser, type Money, ZERO } from '../../values/money';
import { reason } from '../../values/refusal';
import { en, hr } from '../../values/text';

export interface RefundRequest {
  readonly amount: Amount;
  readonly reference?: string | null;
}

/** BILL-27: a refund is at most the account's credit. The money itself is paid out elsewhere. */
export function decideRefund(draft: Draft, request: RefundRequest): void {
  const amount = checkAmount(draft, request.amount, 'amount');
  const reference = checkOptionalName(draft, request.reference, 'reference');
  if (!amount) return;
  const { credit } = draft.account;
  if (amount.greaterThan(credit)) {
    const [asked, held] = [draft.show(amount), draft.show(credit)];
    return draft.refuse(
      reason(
        'INVALID_INPUT',
        en`The account has a credit of ${held}, so ${asked} cannot be refunded.`,
        hr`Pretplata na korisničkom računu iznosi ${held} pa se ne može vratiti ${asked}.`,
      ),
      'amount',
    );
  }
  draft.updateAccount({ credit: credit.minus(amount) });
  const paymentId = draft.enterPayment({ kind: 'REFUND', settled: ZERO, credited: amount.negated(), reference });
  draft.emit('credit.refunded', { paymentId, amount: draft.eventAmount(amount), reference });
}

/**
 * What a payment settled, by invoice: directly, and then as credit. Credit is spent in the order that it came in, except
 * that a reversal takes its own payment's first. `history` is every entry that moved the credit, oldest first.
 */
export function settledBy(payment: Payment, history: readonly Payment[]): Map<string, Money> {
  const settled = new Map<string, Money>();
  const add = (invoiceId: string | null, amount: Money): void => {
    if (invoiceId && !amount.isZero()) settled.set(invoiceId, amount.plus(settled.get(invoiceId) ?? ZERO));
  };
  add(payment.invoiceId, payment.settled);

  const unspent = new Map<string, Money>();
  const take = (sourceId: string, wanted: Money): Money => {
    const held = unspent.get(sourceId) ?? ZERO;
    if (held.greaterThan(wanted)) unspent.set(sourceId, held.minus(wanted));
    else unspent.delete(sourceId);
    return lesser(held, wanted);
  };
  for (const { id, kind, invoiceId, credited, reversedPaymentId } of history) {
    if (credited.greaterThan(0)) unspent.set(id, credited);
    let wanted = credited.negated();
    if (reversedPaymentId) wanted = wanted.minus(take(reversedPaymentId, wanted));
    for (const sourceId of unspent.keys()) {
      if (!wanted.greaterThan(0)) break;
      const taken = take(sourceId, wanted);
      wanted = wanted.minus(taken);
      if (sourceId === payment.id && kind === 'CREDIT_APPLIED') add(invoiceId, taken);
    }
  }
  return settled;
}
