import type { AccountState } from '../../book/account-state';
import {
  type AddLineRequest,
  claimInBook,
  decideActivation,
  decideClosing,
  decideLine,
  decideNumberChange,
  type NumberClaim,
} from '../../rules/contracts/line-opening';
import { decideControls } from '../../rules/lines/controls';
import {
  decideBar,
  decideLiftingBar,
  decideLineUpdate,
  decideRegistration,
  type UpdateLineRequest,
} from '../../rules/lines/details';
import { decideOwnerChange, type TransferLineRequest } from '../../rules/teams/owner-change';
import { claimOn } from '../../store/owners';
import { decideSpendLimit } from '../../terms/optimum/spend-limit';
import type { Scope } from '../../values/access';
import { readLineNumber } from '../../values/phone-number';
import { type Action, type ActionContext, by, plainAction } from '../changes/action';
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
  decide: async (draft, input, context) =>
    decideLine(draft, input, await claimOnWritten(context, draft, input.phoneNumber)),
};

export const changeLineNumber: Action<OnLine & WithNumber> = {
  name: 'changeLineNumber',
  needs: 'SELL',
  about: onLine,
  decide: async (draft, input, context) =>
    decideNumberChange(draft, input, await claimOnWritten(context, draft, input.phoneNumber)),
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
export const updateLine = plainAction('updateLine', andSellForExternalId, onLine, decideLineUpdate);
export const setLineControls = plainAction('setLineControls', 'MANAGE_TEAMS', onLine, decideControls);
export const barLine = plainAction('barLine', 'MANAGE_BILLING', onLine, decideBar);
export const liftLineBar = plainAction('liftLineBar', 'MANAGE_BILLING', onLine, decideLiftingBar);
export const setSpendLimit = plainAction('setSpendLimit', 'MANAGE_BILLING', onLine, decideSpendLimit);

/** Null for what is no number that a line of this operator can have. */
export async function claimOnWritten(
  { db, ignoresOthers }: ActionContext,
  state: AccountState,
  written: string,
): Promise<NumberClaim | null> {
  const phoneNumber = readLineNumber(written, state.operator.country);
  if (phoneNumber === null) return null;
  const stored = ignoresOthers
    ? { phoneNumber, isOpen: false, generations: 0 }
    : await claimOn(db, phoneNumber, state.now);
  return claimInBook(state, stored);
}

/** A partner's id is unique within the operator, so it is not for one customer to take. */
function andSellForExternalId({ externalId }: UpdateLineRequest): Scope[] {
  return externalId === undefined ? ['MANAGE_TEAMS'] : ['MANAGE_TEAMS', 'SELL'];
}
