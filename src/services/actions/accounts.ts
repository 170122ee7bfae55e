import type { Draft } from '../../book/draft';
import {
  type AccountDetails,
  type CreateAccountRequest,
  decideAccount,
  decideAccountUpdate,
  decideConsolidatedBilling,
  STRANGERS_GROUP,
  taxIdOf,
} from '../../rules/accounts/accounts';
import { isTaxIdTaken, isVatNumberOfStranger } from '../../store/owners';
import { type Action, type ActionContext, by, plainAction } from '../changes/action';

export interface OnAccount {
  readonly accountId: string;
}

export const onAccount = by('account', 'accountId');

export const createAccount: Action<CreateAccountRequest> = {
  name: 'createAccount',
  needs: 'SELL',
  about: by('operator', 'operatorCode'),
  async decide(draft, input, context) {
    const taxId = taxIdOf(input);
    const isTaken = taxId !== null && (await isAnothersTaxId(context, input.operatorCode, taxId));
    const accountId = decideAccount(draft, input, isTaken);
    await checkGroupJoined(draft, context);
    return accountId;
  },
};

export const updateAccount: Action<OnAccount & AccountDetails> = {
  name: 'updateAccount',
  needs: 'SELL',
  about: onAccount,
  async decide(draft, input, context) {
    const { vatNumber } = draft.account;
    decideAccountUpdate(draft, input);
    if (draft.account.vatNumber !== vatNumber) await checkGroupJoined(draft, context);
  },
};

export const setConsolidatedBilling = plainAction(
  'setConsolidatedBilling',
  'SELL',
  onAccount,
  decideConsolidatedBilling,
);

export async function isAnothersTaxId(
  { db, ignoresOthers }: ActionContext,
  operatorCode: string,
  taxId: string,
): Promise<boolean> {
  return !ignoresOthers && (await isTaxIdTaken(db, operatorCode, taxId));
}

/** SUP-5: a shared VAT number makes calls free on both sides, so it takes someone who reaches both. */
export async function checkGroupJoined(draft: Draft, { db, caller, ignoresOthers }: ActionContext): Promise<void> {
  const { kind, operatorCode, vatNumber } = draft.account;
  if (
    !ignoresOthers &&
    kind === 'BUSINESS' &&
    vatNumber &&
    (await isVatNumberOfStranger(db, caller, operatorCode, vatNumber))
  )
    draft.refuse(STRANGERS_GROUP, 'vatNumber');
}
