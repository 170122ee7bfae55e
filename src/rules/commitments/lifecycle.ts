import type { AccountState } from '../../book/account-state';
import type { Benefit, Commitment } from '../../book/contract-rows';
import { tariffOn } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { Clause } from '../../values/clause';
import type { EventData } from '../../book/events';
import { ZERO } from '../../values/money';
import type { Tariff } from '../../book/price-list';
import { discountsAhead } from './discounts';
import { lastDayOfCommitment } from './term';
import * as say from './wording';

export function startCommitment(
  draft: Draft,
  contractId: string,
  tariff: Tariff,
  months: number,
  benefit: Benefit,
): Commitment {
  const commitment: Commitment = {
    ...draft.newRow('com'),
    contractId,
    tariffCode: tariff.code,
    months,
    firstDay: draft.today,
    benefit,
    subsidy: ZERO,
    paidInvoices: 0,
    endedAt: null,
    // PZT-20a: a person has no instalment discount, and a business that takes the contract over finds none received.
    discountEndedAt: benefit === 'INSTALMENTS' && draft.account.kind !== 'BUSINESS' ? draft.now : null,
    at: draft.now,
    priorFees: 0,
    priorDiscounts: ZERO,
    priorSuspendedDays: 0,
    formerContractId: null,
    changeId: null,
  };
  draft.book.commitments.put(commitment);
  return commitment;
}

/** Ends it now. Its discount is left to the caller, as one may outlive it (PZT-23). */
export function endCommitment(draft: Draft, commitment: Commitment): void {
  tariffOn(draft, commitment.tariffCode, draft.today).terms.commitmentEnded?.(draft, commitment);
  draft.book.commitments.update(commitment.id, { endedAt: draft.now });
  draft.emit('commitment.ended', commitmentEvent(draft, commitment));
}

/** A fee has paid the commitment off: it ends, with its discount and its budget. */
export function payOffCommitment(draft: Draft, commitment: Commitment, clause: Clause | null): void {
  draft.note('COMMITMENT_CHANGED', say.ended, clause);
  if (discountsAhead(draft, commitment.contractId, draft.now).some(({ id }) => id === commitment.id)) {
    draft.book.commitments.update(commitment.id, { discountEndedAt: draft.now });
    draft.note('DISCOUNT_CHANGED', say.discountEnds, clause);
  }
  endCommitment(draft, commitment);
}

export function commitmentEvent(
  state: AccountState,
  commitment: Commitment,
  annexReference: string | null = null,
): EventData<'commitment.signed'> {
  const { contractId, months, firstDay } = commitment;
  return { contractId, months, firstDay, lastDay: lastDayOfCommitment(state, commitment), annexReference };
}
