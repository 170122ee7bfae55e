import type { AccountState } from '../../book/account-state';
import {
  type AddLineRequest,
  decideActivation,
  decideClosing,
  decideLine,
  decideNumberChange,
  type NumberClaim,
} from '../../rules/contracts/line-opening';
import { decideBar, decideLiftingBar, decideLineUpdate, decideRegistration } from '../../rules/lines/details';
import { decideOwnerChange, type TransferLineRequest } from '../../rules/teams/owner-change';
import { claimOn } from '../../store/owners';
import type { Sql } from '../../store/sql';
import { decideSpendLimit } from '../../terms/optimum/spend-limit';
import { readLineNumber } from '../../values/phone-number';
import { type Action, by, plainAction } from '../changes/action';
import { type OnAccount, onAccount } from './accounts';

export interface OnLine {
  readonly lineId: string;
}

interface WithNumber {
  readonly phoneNumber: string;
}

export const onLine = by('line', 'lineId');

export const addLine: Action<OnAccount & WithNumber & AddLineRequest> = {
  name: 'addLine',
  needs: 'SELL',
  about: onAccount,
  decide: async (draft, input, { db }) => decideLine(draft, input, await claimOnWritten(db, draft, input.phoneNumber)),
};

export const changeLineNumber: Action<OnLine & WithNumber> = {
  name: 'changeLineNumber',
  needs: 'SELL',
  about: onLine,
  decide: async (draft, input, { db }) =>
    decideNumberChange(draft, input, await claimOnWritten(db, draft, input.phoneNumber)),
};

export const transferLine: Action<TransferLineRequest> = {
  name: 'transferLine',
  needs: 'SELL',
  about: (input) => [...onLine(input), ...by('account', 'toAccountId')(input)],
  decide: decideOwnerChange,
};

export const activateLine = plainAction('activateLine', 'SELL', onLine, decideActivation);
export const closeLine = plainAction('closeLine', 'SELL', onLine, decideClosing);
export const registerLine = plainAction('registerLine', 'SELL', onLine, decideRegistration);
export const updateLine = plainAction('updateLine', 'MANAGE_TEAMS', onLine, decideLineUpdate);
export const barLine = plainAction('barLine', 'MANAGE_BILLING', onLine, decideBar);
export const liftLineBar = plainAction('liftLineBar', 'MANAGE_BILLING', onLine, decideLiftingBar);
export const setSpendLimit = plainAction('setSpendLimit', 'MANAGE_BILLING', onLine, decideSpendLimit);

/** Null for what is no number that a line of this operator can have. */
export async function claimOnWritten(db: Sql, state: AccountState, written: string): Promise<NumberClaim | null> {
  const phoneNumber = readLineNumber(written, state.operator.country);
  return phoneNumber === null ? null : claimOn(db, phoneNumber, state.now);
}
