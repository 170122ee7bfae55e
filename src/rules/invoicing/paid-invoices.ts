import type { AccountState } from '../../book/account-state';
import { billedDays } from '../../book/billed-days';
import type { Draft } from '../../book/draft';
import type { Invoice } from '../../book/ledger-rows';
import { addPeriods, firstDayOf, periodOfDay } from '../../values/calendar';
import type { Money } from '../../values/money';

/** All that decides whether an invoice counts as paid, and for whom. */
export interface Countable extends Pick<Invoice, 'period' | 'gross' | 'amountDue'> {
  /** The contracts whose period it bills. */
  readonly contractIds: readonly string[];
  /** The sum of its credit notes. */
  readonly credited: Money;
}

/**
 * PZT-10c, 18; OPT-9: keeps the counts of paid invoices in step with an invoice, whichever way it changes. `before` is null
 * for one that has not counted so far.
 */
export function recountPaid(draft: Draft, before: Countable | null, after: Countable): void {
  const { contracts, commitments } = draft.book;
  for (const contractId of after.contractIds) {
    const counts = (invoice: Countable | null): number => Number(!!invoice && countsAsPaid(draft, invoice, contractId));
    const change = counts(after) - counts(before);
    if (change === 0) continue;
    // An edit of an old price list may have changed the reading since the invoice was counted.
    const recounted = ({ paidInvoices }: { paidInvoices: number }): number => Math.max(0, paidInvoices + change);
    contracts.update(contractId, { paidInvoices: recounted(contracts.require(contractId)) });
    const signed = commitments.of(contractId).findLast(({ firstDay }) => periodOfDay(firstDay) <= after.period);
    const continued = commitments.of(`former ${contractId}`).filter(({ firstDay }) => firstDay === signed?.firstDay);
    for (const commitment of signed ? [signed, ...continued] : [])
      commitments.update(commitment.id, { paidInvoices: recounted(commitment) });
  }
}

/**
 * READ-4, as it stood on the day of issue, so that an invoice is taken off the count by the reading that put it there. A
 * minimum spend that usage has met has no item of its own, so it is the billed days that tell of a monthly amount.
 */
function countsAsPaid(state: AccountState, invoice: Countable, contractId: string): boolean {
  const { period, gross, amountDue, credited } = invoice;
  if (!amountDue.isZero()) return false;
  if (state.pricesOn(firstDayOf(addPeriods(period, 1))).readings.paidInvoice === 'settled') return true;
  if (!credited.isZero() && credited.greaterThanOrEqualTo(gross)) return false;
  return billedDays(state, contractId, period).some(({ tariff }) => !tariff.monthly.amount.isZero());
}
