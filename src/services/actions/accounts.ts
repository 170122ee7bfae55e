import {
  type AccountDetails,
  type CreateAccountRequest,
  decideAccount,
  decideAccountUpdate,
  decideConsolidatedBilling,
  taxIdOf,
} from '../../rules/accounts/accounts';
import { isTaxIdTaken } from '../../store/owners';
import { type Action, by } from '../changes/action';

export interface OnAccount {
  readonly accountId: string;
}

export const onAccount = by('account', 'accountId');

export const createAccount: Action<CreateAccountRequest> = {
  name: 'createAccount',
  needs: 'SELL',
  about: by('operator', 'operatorCode'),
  async decide(draft, input, { db }) {
    const taxId = taxIdOf(input);
    return decideAccount(draft, input, taxId !== null && (await isTaxIdTaken(db, input.operatorCode, taxId)));
  },
};

export const updateAccount: Action<OnAccount & AccountDetails> = {
  name: 'updateAccount',
  needs: 'SELL',
  about: onAccount,
  decide: decideAccountUpdate,
};

export const setConsolidatedBilling: Action<OnAccount & { enabled: boolean }> = {
  name: 'setConsolidatedBilling',
  needs: 'SELL',
  about: onAccount,
  decide: decideConsolidatedBilling,
};
