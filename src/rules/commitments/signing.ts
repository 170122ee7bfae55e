import type { AccountState } from '../../book/account-state';
import type { Benefit, Commitment } from '../../book/contract-rows';
import { articleOn } from '../../book/contract-terms';
import { pendingTariff, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { Tariff } from '../../book/price-list';
import { objection } from '../../values/refusal';
import { joinText } from '../../values/text';
import { type DeviceRequest, sellDevice } from './devices';
import { discountsAhead, discountTopic, monthlyDiscount } from './discounts';
import { commitmentEvent, endCommitment, startCommitment } from './lifecycle';
import { lastDayOfCommitment, runningCommitment } from './term';
import * as say from './wording';

export interface CommitmentRequest {
  readonly months: number;
  readonly device?: DeviceRequest | null;
  readonly serviceDiscount: boolean;
}

/** Signs the commitment, if the request has one, and sells its device. */
export function commit(draft: Draft, contractId: string, request: CommitmentRequest | null | undefined): void {
  if (request) takeDevice(draft, sign(draft, contractId, request), request);
}

/** BILL-4: signed while a tariff change is pending, it is signed on the new tariff, and that change has to happen. */
export function sign(
  draft: Draft,
  contractId: string,
  request: CommitmentRequest,
  event: 'commitment.signed' | 'commitment.renewed_with_hop' = 'commitment.signed',
): Commitment | null {
  const tariff = tariffToSignOn(draft, contractId);
  const clause = articleOn('commitment', tariff);
  const { unpaidPenalty } = draft.account;
  if (unpaidPenalty) draft.refuse(objection(say.unpaidPenalty, unpaidPenalty.clause), 'commitment');
  if (request.device && request.serviceDiscount)
    draft.refuse(objection(say.oneBenefit, clause), 'commitment.serviceDiscount');
  if (request.serviceDiscount && !tariff.serviceDiscount)
    draft.refuse(say.noServiceDiscount(tariff), 'commitment.serviceDiscount');
  makeWay(draft, contractId, tariff);

  const { commitmentMonths } = draft.prices;
  if (tariff.lineKind === 'PREPAID') draft.refuse(say.notOnPrepaid, 'commitment');
  if (!commitmentMonths.includes(request.months)) {
    draft.refuse(objection(say.wrongLength(commitmentMonths), clause), 'commitment.months');
    return null;
  }

  const pending = pendingTariff(draft, contractId);
  if (pending) draft.book.changes.update(pending.change.id, { binding: true });
  const commitment = startCommitment(draft, contractId, tariff, request.months, benefitOf(tariff, request));
  draft.note('COMMITMENT_CHANGED', say.signed(request.months, tariff, lastDayOfCommitment(draft, commitment)), clause);
  draft.emit(event, commitmentEvent(draft, commitment));
  tariff.terms.commitmentApplies?.(draft, commitment, tariff);
  startDiscount(draft, commitment, tariff);
  return commitment;
}

export function takeDevice(draft: Draft, commitment: Commitment | null, { device }: CommitmentRequest): void {
  if (!commitment || !device) return;
  const tariff = tariffToSignOn(draft, commitment.contractId);
  sellDevice(draft, commitment, tariff, device, { code: 'commitment.device.code', lineId: 'commitment.device.lineId' });
}

/** TIM-4a: a new customer is committed for a few months, unless it signs for longer. */
export function commitNewCustomer(draft: Draft, contractId: string, tariff: Tariff): void {
  if (!tariff.newCustomerMonths || !isNewCustomer(draft)) return;
  const commitment = startCommitment(draft, contractId, tariff, tariff.newCustomerMonths, 'NONE');
  const lastDay = lastDayOfCommitment(draft, commitment);
  const why = say.NEW_CUSTOMER[draft.prices.readings.newCustomer];
  const message = joinText([say.signed(commitment.months, tariff, lastDay), why], ' ');
  draft.note('COMMITMENT_CHANGED', message, articleOn('commitment', tariff));
  draft.emit('commitment.signed', commitmentEvent(draft, commitment));
  tariff.terms.commitmentApplies?.(draft, commitment, tariff);
}

/** READ-5: never invoiced or, where the operator reads it so, without any line before today. */
function isNewCustomer({ account, book, calendar, prices, today }: AccountState): boolean {
  if (prices.readings.newCustomer === 'neverInvoiced') return !account.hasBeenInvoiced;
  const dayBegan = calendar.startOf(today);
  // Only an import leaves an account invoiced on its first day, and its lines are older than the book says.
  if (account.openedAt >= dayBegan) return !account.hasBeenInvoiced;
  return !book.ownerships
    .all()
    .some(({ accountId, subjectId, at }) => accountId === account.id && at < dayBegan && book.lines.get(subjectId));
}

/** PZT-20b: an instalment discount, which starts with the next period, replaces any that has outlived its commitment. */
function startDiscount(draft: Draft, commitment: Commitment, tariff: Tariff): void {
  const ahead = discountsAhead(draft, commitment.contractId, draft.periodEnd);
  const discount = ahead.includes(commitment) && monthlyDiscount(commitment, tariff);
  if (!discount) return;
  const message = say.discountBecomes(draft.book.contracts.require(commitment.contractId), draft.show(discount.amount));
  draft.note('DISCOUNT_CHANGED', message, articleOn(discountTopic(commitment), tariff));
  if (commitment.benefit !== 'INSTALMENTS') return;
  for (const { id } of ahead) {
    if (id !== commitment.id) draft.book.commitments.update(id, { discountEndedAt: draft.periodEnd });
  }
}

/** One commitment runs at a time, but a new customer's few months give way to a longer one (TIM-4a). */
function makeWay(draft: Draft, contractId: string, tariff: Tariff): void {
  const running = runningCommitment(draft, contractId);
  if (!running) return;
  if (!draft.prices.commitmentMonths.includes(running.months) && running.benefit === 'NONE')
    return endCommitment(draft, running);
  draft.refuse(
    objection(say.alreadyRunning(lastDayOfCommitment(draft, running)), articleOn('commitment', tariff)),
    'commitment',
  );
}

function tariffToSignOn(draft: Draft, contractId: string): Tariff {
  return pendingTariff(draft, contractId)?.tariff ?? tariffAt(draft, contractId);
}

function benefitOf(tariff: Tariff, { device, serviceDiscount }: CommitmentRequest): Benefit {
  if (tariff.budget) return 'BUDGET';
  if (device) return device.payment === 'UPFRONT' ? 'SUBSIDY' : 'INSTALMENTS';
  return serviceDiscount ? 'SERVICE_DISCOUNT' : 'NONE';
}
