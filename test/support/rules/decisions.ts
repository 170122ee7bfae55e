import { decideAccount, decideConsolidatedBilling } from '../../../src/rules/accounts/accounts';
import { decideRetailSale } from '../../../src/rules/commitments/devices';
import { decideCancellation } from '../../../src/rules/contracts/cancellation';
import {
  decideActivation,
  decideClosing,
  decideLine,
  decideNumberChange,
} from '../../../src/rules/contracts/line-opening';
import { decideResumption, decideSuspension } from '../../../src/rules/contracts/suspension';
import { decideSigning, decideTariffChange } from '../../../src/rules/contracts/tariff-change';
import { decideTransfer } from '../../../src/rules/contracts/transfer';
import { decidePostedCharge } from '../../../src/rules/invoicing/posted-charges';
import { decidePayment } from '../../../src/rules/invoicing/payments';
import { decideBar, decideLiftingBar } from '../../../src/rules/lines/details';
import { decideRecharge } from '../../../src/rules/prepaid/balance';
import { decideTeam } from '../../../src/rules/teams/forming';
import { decideHolder } from '../../../src/rules/teams/holder';
import { decideJoin } from '../../../src/rules/teams/joining';
import { decideRemoval } from '../../../src/rules/teams/leaving';
import { decideMove } from '../../../src/rules/teams/moving';
import { decideOwnerChange } from '../../../src/rules/teams/owner-change';
import { decideReplacement } from '../../../src/rules/teams/replacing';
import { decideTermination } from '../../../src/rules/teams/termination';
import { decideOption } from '../../../src/terms/dodatni/activation';
import { decideGrant } from '../../../src/terms/dodatni/grants';
import { decideSpendLimit } from '../../../src/terms/optimum/spend-limit';
import { decideSuperNumber } from '../../../src/terms/optimum/super-number';
import { decideHop } from '../../../src/terms/plan-za-tim/hop';
import { decideTopUp } from '../../../src/terms/plan-za-tim/top-ups';
import { decideExtension, decidePurchase } from '../../../src/terms/team-tariffs/purchases';
import { money } from '../../../src/values/money';
import { readLineNumber } from '../../../src/values/phone-number';

/** The rule behind each mutation. What only the store knows is taken as: no tax id or number is taken, none ported in. */
export const DECISIONS = {
  activateLine: decideActivation,
  activateOption: decideOption,
  addLine: (draft, input) => decideLine(draft, input, freeNumber(draft, input)),
  addTeamMember: decideJoin,
  barLine: decideBar,
  buyDevice: decidePurchase,
  cancelScheduledChange: decideCancellation,
  changeLineNumber: (draft, input) => decideNumberChange(draft, input, freeNumber(draft, input)),
  changeTariff: decideTariffChange,
  closeLine: decideClosing,
  createAccount: (draft, input) => decideAccount(draft, input, false),
  createTeam: decideTeam,
  extendCommitment: decideExtension,
  grantData: decideGrant,
  liftLineBar: decideLiftingBar,
  moveTeamMember: decideMove,
  postCharge: decidePostedCharge,
  reassignHolder: decideHolder,
  rechargeLine: decideRecharge,
  recordPayment: (draft, input) => decidePayment(draft, input, input.invoice),
  removeTeamMember: decideRemoval,
  renewWithHop: decideHop,
  replaceTeamMember: decideReplacement,
  resumeContract: decideResumption,
  sellDevice: decideRetailSale,
  setConsolidatedBilling: decideConsolidatedBilling,
  setSpendLimit: decideSpendLimit,
  setSuperNumber: (draft, input) => decideSuperNumber(draft, input, false),
  signCommitment: decideSigning,
  suspendContract: decideSuspension,
  terminateContract: decideTermination,
  topUpMember: decideTopUp,
  transferContract: decideTransfer,
  transferLine: decideOwnerChange,
};

/** An input written as for the API, with the schema's defaults and with its amounts and instants read. */
export function requestOf(input) {
  const request = { settlement: 'INVOICE', registered: false, social: false, valueAdded: false, ...input };
  request.destinations ??= [];
  for (const key of ['amount', 'limit', 'price'])
    if (input[key]) request[key] = { ...input[key], amount: money(input[key].amount) };
  for (const key of ['startedAt', 'expiresAt']) if (input[key]) request[key] = Date.parse(input[key]);
  if (input.commitment?.device)
    request.commitment = { ...input.commitment, device: { payment: 'UPFRONT', ...input.commitment.device } };
  return request;
}

function freeNumber({ operator }, input) {
  const phoneNumber = readLineNumber(input.phoneNumber, operator.country);
  return phoneNumber && { phoneNumber, isOpen: false, generations: 0 };
}
