import { type AccountState, ownerAt } from '../../book/account-state';
import { tellEveryTerms } from '../../book/contract-terms';
import type { Draft } from '../../book/draft';
import { checkOptionalName } from '../../book/input-checks';
import type { Line } from '../../book/line-rows';
import { lineStatusAt, numberAt, teamOfLine } from '../../book/lines';
import { assignOwner } from '../../book/owned';
import type { Tariff } from '../../book/price-list';
import { ZERO } from '../../values/money';
import { finish } from '../../values/work';
import { commit, type CommitmentRequest } from '../commitments/signing';
import { lineEvent, openLine } from '../lines/finding';
import { closeLine, placeLine } from '../lines/placing';
import * as say from '../lines/wording';
import { openContract } from './opening';
import { checkCommitmentIsOffered, findTariff } from './taking';

/** A number as the store knows it. Null stands for something that is no number a line can have. */
export interface NumberClaim {
  readonly phoneNumber: string;
  readonly isOpen: boolean;
  /** How many times it has been given out. */
  readonly generations: number;
}

export interface TariffRequest {
  readonly tariffCode: string;
  readonly commitment?: CommitmentRequest | null;
}

export interface AddLineRequest {
  readonly label?: string | null;
  readonly costCentre?: string | null;
  readonly externalId?: string | null;
  readonly tariffCode?: string | null;
  readonly registered: boolean;
  readonly commitment?: CommitmentRequest | null;
}

/** Earlier steps may have given the number out, or freed it, and the store does not know yet. */
export function claimInBook(state: AccountState, stored: NumberClaim): NumberClaim {
  const { phoneNumber } = stored;
  const last = state.book.numbers.of(phoneNumber).findLast(({ generation }) => generation >= stored.generations);
  if (!last || !state.book.accounts.get(ownerAt(state.book, last.lineId, state.now) ?? '')) return stored;
  const isOpen = state.book.numbers.of(last.lineId).at(-1) === last && lineStatusAt(state, last.lineId) !== 'CLOSED';
  return { phoneNumber, isOpen, generations: last.generation };
}

/** Without a tariff the line is reserved. Returns its id. */
export function decideLine(draft: Draft, request: AddLineRequest, claim: NumberClaim | null): string {
  const line: Line = {
    ...draft.newRow('line'),
    label: checkOptionalName(draft, request.label, 'label'),
    costCentre: checkOptionalName(draft, request.costCentre, 'costCentre'),
    externalId: checkOptionalName(draft, request.externalId, 'externalId'),
    controls: null,
    prepaidUsage: null,
    registered: request.registered,
    balance: ZERO,
    balanceEntryCount: 0,
    overdrawn: false,
    optionsBlocked: false,
    barred: false,
    spendLimit: null,
    limitLiftedIn: null,
    announcedPolicy: null,
  };
  draft.book.lines.put(line);
  assignOwner(draft, line.id, draft.accountId, draft.atOnce);
  giveNumber(draft, line.id, claim);
  draft.emit('line.opened', lineEvent(draft, line.id));

  const { tariffCode, commitment } = request;
  if (tariffCode != null) takeTariff(draft, line.id, { tariffCode, commitment });
  else placeLine(draft, line.id, {}, draft.atOnce);
  if (tariffCode == null && commitment) draft.refuse(say.commitmentNeedsTariff, 'tariffCode');
  return line.id;
}

export function decideActivation(draft: Draft, request: TariffRequest & { lineId: string }): void {
  if (!isReserved(draft, request.lineId)) return;
  draft.emit('line.activated', lineEvent(draft, request.lineId));
  takeTariff(draft, request.lineId, request);
}

export function decideClosing(draft: Draft, { lineId }: { lineId: string }): void {
  if (isReserved(draft, lineId)) closeLine(draft, lineId, draft.atOnce);
}

export function decideNumberChange(draft: Draft, { lineId }: { lineId: string }, claim: NumberClaim | null): void {
  if (!openLine(draft, lineId, 'lineId')) return;
  const before = lineEvent(draft, lineId);
  giveNumber(draft, lineId, claim);
  draft.emitEdit('line.number_changed', lineEvent(draft, lineId), before, { phoneNumber: numberAt(draft, lineId) });
  finish(tellEveryTerms(draft, 'numberChanged', [lineId]));
}

/** Gives a line a contract of its own, now. */
export function takeTariff(
  draft: Draft,
  lineId: string,
  { tariffCode, commitment }: TariffRequest,
  from?: Tariff,
): Tariff | null {
  const tariff = findTariff(draft, tariffCode, 'tariffCode', 'LINE');
  if (!tariff) return null;
  if (tariff.family !== from?.family) checkCommitmentIsOffered(draft, tariff, Boolean(commitment), 'commitment');
  commit(draft, openContract(draft, { lineId }, tariff, draft.atOnce), commitment);
  return tariff;
}

/** BILL-12: a number is open on one line at a time. */
function giveNumber(draft: Draft, lineId: string, claim: NumberClaim | null): void {
  if (!claim) draft.refuse(say.notMobileNumber(draft.operator), 'phoneNumber');
  if (claim?.isOpen) draft.refuse(say.numberTaken(claim.phoneNumber), 'phoneNumber');
  draft.book.numbers.put({
    ...draft.newEntry(),
    lineId,
    phoneNumber: claim?.phoneNumber ?? '',
    generation: (claim?.generations ?? 0) + 1,
  });
}

function isReserved(draft: Draft, lineId: string): boolean {
  if (!openLine(draft, lineId, 'lineId')) return false;
  const phoneNumber = numberAt(draft, lineId);
  const why =
    (lineStatusAt(draft, lineId) !== 'RESERVED' && say.notReserved(phoneNumber)) ||
    (teamOfLine(draft, lineId, draft.periodEnd) !== null && say.alreadyInTeam(phoneNumber));
  if (why) draft.refuse(why, 'lineId');
  return !why;
}
