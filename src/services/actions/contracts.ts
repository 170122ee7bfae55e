import { decideRetailSale } from '../../rules/commitments/devices';
import { decideCancellation } from '../../rules/contracts/cancellation';
import { decideResumption, decideSuspension } from '../../rules/contracts/suspension';
import { decideSigning, decideTariffChange } from '../../rules/contracts/tariff-change';
import { decideTransfer, type TransferContractRequest } from '../../rules/contracts/transfer';
import { decideTermination } from '../../rules/teams/termination';
import { type Action, andSellIfCommitting, by, plainAction } from '../changes/action';

const about = by('contract', 'contractId');

export const changeTariff = plainAction('changeTariff', andSellIfCommitting('MANAGE_TEAMS'), about, decideTariffChange);
export const signCommitment = plainAction('signCommitment', 'SELL', about, decideSigning);
export const suspendContract = plainAction('suspendContract', 'SELL', about, decideSuspension);
export const resumeContract = plainAction('resumeContract', 'SELL', about, decideResumption);
export const terminateContract = plainAction('terminateContract', 'SELL', about, decideTermination);
export const sellDevice = plainAction('sellDevice', 'SELL', by('line', 'lineId'), decideRetailSale);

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
