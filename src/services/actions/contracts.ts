import { decideCancellation } from '../../rules/contracts/cancellation';
import { decideResumption, decideSuspension } from '../../rules/contracts/suspension';
import {
  type ChangeTariffRequest,
  decideSigning,
  decideTariffChange,
  type SignCommitmentRequest,
} from '../../rules/contracts/tariff-change';
import { decideTermination } from '../../rules/contracts/termination';
import { decideTransfer, type TransferContractRequest } from '../../rules/contracts/transfer';
import { type Action, andSellIfCommitting, by } from '../changes/action';

interface OnContract {
  readonly contractId: string;
}

const about = by('contract', 'contractId');

export const changeTariff: Action<ChangeTariffRequest> = {
  name: 'changeTariff',
  needs: andSellIfCommitting('MANAGE_TEAMS'),
  about,
  decide: decideTariffChange,
};
export const signCommitment: Action<SignCommitmentRequest> = {
  name: 'signCommitment',
  needs: 'SELL',
  about,
  decide: decideSigning,
};
export const suspendContract: Action<OnContract> = {
  name: 'suspendContract',
  needs: 'SELL',
  about,
  decide: decideSuspension,
};
export const resumeContract: Action<OnContract> = {
  name: 'resumeContract',
  needs: 'SELL',
  about,
  decide: decideResumption,
};
export const terminateContract: Action<OnContract> = {
  name: 'terminateContract',
  needs: 'SELL',
  about,
  decide: decideTermination,
};

export const transferContract: Action<TransferContractRequest> = {
  name: 'transferContract',
  needs: 'SELL',
  about: (input) => [...about(input), ...by('account', 'toAccountId')(input)],
  decide: decideTransfer,
};

export const cancelScheduledChange: Action<{ changeId: string }> = {
  name: 'cancelScheduledChange',
  needs: 'MANAGE_TEAMS',
  // Taking back a termination or a transfer needs what asking for it did.
  alsoNeeds: ({ book }, { changeId }) =>
    ['TERMINATION', 'TRANSFER'].includes(book.changes.get(changeId)?.kind ?? '') ? ['SELL'] : [],
  about: by('change', 'changeId'),
  decide: decideCancellation,
};
