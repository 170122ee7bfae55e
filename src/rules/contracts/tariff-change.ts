import type { AccountState } from '../../book/account-state';
import { articleOn } from '../../book/contract-terms';
import { isTeam, pendingChanges, pendingTariff, tariffAt, tariffOn } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { When } from '../../book/entry';
import { numberAt, teamOfLine } from '../../book/lines';
import type { Outcome } from '../../book/outcome';
import type { Tariff } from '../../book/price-list';
import { addPeriods, firstDayOf } from '../../values/calendar';
import { type Objection, objection, type Refusal } from '../../values/refusal';
import { discountsAhead, discountTopic, monthlyDiscount } from '../commitments/discounts';
import { payOffCommitment } from '../commitments/lifecycle';
import { commit, type CommitmentRequest } from '../commitments/signing';
import { runningCommitment } from '../commitments/term';
import { discountBecomes, discountEnds } from '../commitments/wording';
import { alreadyInTeam } from '../lines/wording';
import { annexFor, checkAnnex } from './annex';
import { chargePenalty } from './ending';
import { activeContract, contractEvent } from './finding';
import { whenFor } from './scheduling';
import { judgeSeats } from './seats';
import { checkCommitmentIsOffered, findTariff } from './taking';
import * as say from './wording';

export interface ChangeTariffRequest {
  readonly contractId: string;
  readonly tariffCode: string;
  readonly commitment?: CommitmentRequest | null;
  readonly annexReference?: string | null;
}

/** What a dry run of a change to one tariff answers. */
export interface TariffOption {
  readonly tariff: Tariff;
  readonly reasons: readonly Refusal[];
  readonly outcome: Outcome | null;
}

export function decideTariffChange(draft: Draft, request: ChangeTariffRequest): void {
  const contract = activeContract(draft, request.contractId, 'contractId');
  if (!contract) return;
  const from = tariffAt(draft, contract.id);
  if (request.tariffCode === from.code) return draft.refuse(say.sameTariff(from), 'tariffCode');
  const to = findTariff(draft, request.tariffCode, 'tariffCode', isTeam(contract) ? 'TEAM' : 'LINE', from);
  if (!to) return;
  if (to.family !== from.family) {
    checkCommitmentIsOffered(draft, to, Boolean(request.commitment), 'commitment');
    // OPT-2a: the next payer was judged against the present tariff, and may not be one that this is for.
    const { onlyFor } = to.terms;
    if (onlyFor && pendingChanges(draft, contract.id, 'TRANSFER').length > 0)
      draft.refuse(objection(say.transferPending, onlyFor.clause), 'contractId');
  }
  if (contract.lineId && to.lineKind === 'POSTPAID' && teamOfLine(draft, contract.lineId, draft.periodEnd)) {
    draft.refuse(alreadyInTeam(numberAt(draft, contract.lineId)), 'contractId');
  }
  moveToTariff(draft, contract.id, to, checkAnnex(draft, annexFor(from, to), request.annexReference));
  commit(draft, contract.id, request.commitment);
}

export interface SignCommitmentRequest {
  readonly contractId: string;
  readonly commitment: CommitmentRequest;
}

export function decideSigning(draft: Draft, request: SignCommitmentRequest): void {
  if (activeContract(draft, request.contractId, 'contractId')) commit(draft, request.contractId, request.commitment);
}

/** The change itself, to a tariff that is open to the contract. */
export function moveToTariff(draft: Draft, contractId: string, to: Tariff, annexReference: string | null): void {
  const from = tariffAt(draft, contractId);
  draft.refuseAll([judgeFrequency(draft, contractId, from, to)], 'tariffCode');
  const when = whenFor(draft, contractId, 'TARIFF_CHANGE', say.tariffChange(to));
  draft.refuseAll(
    judgeSeats(draft, contractId, when.at, tariffOn(draft, to.code, draft.calendar.dayOf(when.at))),
    'tariffCode',
  );
  carryCommitment(draft, contractId, from, to, when);
  draft.book.tariffs.put({ ...draft.newEntry(when), contractId, tariffCode: to.code });
  const event = contractEvent(draft, contractId, when.at, annexReference);
  draft.emitEdit('contract.tariff_changed', event, { tariffCode: from.code }, { tariffCode: to.code });

  // PZT-20c: the discount becomes the new tariff's.
  for (const commitment of discountsAhead(draft, contractId, when.at)) {
    const [before, after] = [monthlyDiscount(commitment, from), monthlyDiscount(commitment, to)];
    if (before?.amount.toString() === after?.amount.toString()) continue;
    draft.note(
      'DISCOUNT_CHANGED',
      after ? discountBecomes(draft.book.contracts.require(contractId), draft.show(after.amount)) : discountEnds,
      articleOn(discountTopic(commitment), from),
    );
  }
}

/** The terms refuse the move, charge a fee that pays the commitment off, or let the commitment go on. */
function carryCommitment(draft: Draft, contractId: string, from: Tariff, to: Tariff, when: When): void {
  const commitment = runningCommitment(draft, contractId, when.at);
  if (!commitment) return;
  const { objection: why, fee } = from.terms.judgeTariffChange(draft, { commitment, tariff: from, at: when.at }, to);
  if (why) return draft.refuse(why, 'tariffCode');
  if (fee && (!fee.amount.isZero() || to.lineKind === 'PREPAID')) {
    chargePenalty(
      draft,
      contractId,
      from,
      fee,
      { kind: 'DOWNGRADE_FEE', description: say.downgradeFee(from, to) },
      when,
    );
    payOffCommitment(draft, commitment, fee.clause);
  } else {
    to.terms.commitmentApplies?.(draft, commitment, to, from);
  }
}

/** PZT-17: one change can be pending. TIM-5, SUP-6c, OPT-3: one a period, and taking the first tariff is none. */
function judgeFrequency(state: AccountState, contractId: string, from: Tariff, to: Tariff): Objection | null {
  const pending = pendingTariff(state, contractId);
  if (pending) return objection(say.changePending(pending.tariff), articleOn('timing', from));
  const clause = from.terms.oneChangePerPeriod ?? to.terms.oneChangePerPeriod;
  const entries = state.book.tariffs.of(contractId);
  const isLimited = (code: string | null | undefined): boolean =>
    !!code && !!tariffOn(state, code, state.today).terms.oneChangePerPeriod;
  const changed = entries.some(
    ({ at, tariffCode }, index) =>
      index > 0 &&
      state.calendar.periodOf(at) === state.period &&
      (isLimited(tariffCode) || isLimited(entries[index - 1]?.tariffCode)),
  );
  return clause && changed ? objection(say.changedThisPeriod(firstDayOf(addPeriods(state.period, 1))), clause) : null;
}
