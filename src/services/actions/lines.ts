import type { AccountState } from '../../book/account-state';
import {
  decideBar,
  decideLiftingBar,
  decideLineUpdate,
  decideRegistration,
  type UpdateLineRequest,
} from '../../rules/lines/details';
import {
  type AddLineRequest,
  decideActivation,
  decideClosing,
  decideLine,
  decideNumberChange,
  type NumberClaim,
  type TariffRequest,
} from '../../rules/contracts/line-opening';
import { decideOwnerChange, type TransferLineRequest } from '../../rules/teams/owner-change';
import { decideSpendLimit, type SpendLimitRequest } from '../../terms/optimum/spend-limit';
import { readLineNumber } from '../../values/phone-number';
import { claimOn } from '../../store/owners';
import type { Sql } from '../../store/sql';
import { type Action, by } from '../changes/action';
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

export const activateLine: Action<OnLine & TariffRequest> = {
  name: 'activateLine',
  needs: 'SELL',
  about: onLine,
  decide: decideActivation,
};
export const closeLine: Action<OnLine> = { name: 'closeLine', needs: 'SELL', about: onLine, decide: decideClosing };
export const registerLine: Action<OnLine> = {
  name: 'registerLine',
  needs: 'SELL',
  about: onLine,
  decide: decideRegistration,
};
export const updateLine: Action<UpdateLineRequest> = {
  name: 'updateLine',
  needs: 'MANAGE_TEAMS',
  about: onLine,
  decide: decideLineUpdate,
};
export const barLine: Action<OnLine> = { name: 'barLine', needs: 'MANAGE_BILLING', about: onLine, decide: decideBar };
export const liftLineBar: Action<OnLine> = {
  name: 'liftLineBar',
  needs: 'MANAGE_BILLING',
  about: onLine,
  decide: decideLiftingBar,
};
export const setSpendLimit: Action<SpendLimitRequest> = {
  name: 'setSpendLimit',
  needs: 'MANAGE_BILLING',
  about: onLine,
  decide: decideSpendLimit,
};

/** Null for what is no number that a line of this operator can have. */
export async function claimOnWritten(db: Sql, state: AccountState, written: string): Promise<NumberClaim | null> {
  const phoneNumber = readLineNumber(written, state.operator.country);
  return phoneNumber === null ? null : claimOn(db, phoneNumber, state.now);
}
