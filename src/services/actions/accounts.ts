import {
  type AccountDetails,
  type CreateAccountRequest,
  decideAccount,
  decideAccountUpdate,
  decideConsolidatedBilling,
  STRANGERS_GROUP,
  taxIdOf,
} from '../../rules/accounts/accounts';
import type { Draft } from '../../rules/book/draft';
import { isTaxIdTaken, isVatNumberOfStranger } from '../../store/owners';
import { type Action, by, type Occasion } from '../changes/action';

export interface OnAccount {
  readonly accountId: string;
}

export const onAccount = by('account', 'accountId');

export const createAccount: Action<CreateAccountRequest> = {
  name: 'createAccount',
  needs: 'SELL',
  about: by('operator', 'operatorCode'),
  async decide(draft, input, occasion) {
    const taxId = taxIdOf(input);
    const isTaken = taxId !== null && (await isTaxIdTaken(occasion.db, input.operatorCode, taxId));
    const accountId = decideAccount(draft, input, isTaken);
    await checkGroupJoined(draft, occasion);
    return accountId;
  },
};

export const updateAccount: Action<OnAccount & AccountDetails> = {
  name: 'updateAccount',
  needs: 'SELL',
  about: onAccount,
  async decide(draft, input, occasion) {
    const { vatNumber } = draft.account;
    decideAccountUpdate(draft, input);
    if (draft.account.vatNumber !== vatNumber) await checkGroupJoined(draft, occasion);
  },
};

export const setConsolidatedBilling: Action<OnAccount & { enabled: boolean }> = {
  name: 'setConsolidatedBilling',
  needs: 'SELL',
  about: onAccount,
  decide: decideConsolidatedBilling,
};

/** SUP-5: a shared VAT number makes calls free on both sides, so it takes someone who reaches both. */
export async function checkGroupJoined(draft: Draft, { db, caller }: Occasion): Promise<void> {
  const { kind, operatorCode, vatNumber } = draft.account;
  if (kind === 'BUSINESS' && vatNumber && (await isVatNumberOfStranger(db, caller, operatorCode, vatNumber)))
    draft.refuse(STRANGERS_GROUP, 'vatNumber');
}
