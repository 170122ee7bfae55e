import type { AccountState } from '../../book/account-state';
import type { AllowanceSizes, Usage } from '../../book/usage-rows';
import { discountsReceived, lesserOf, remainingFees } from '../../rules/commitments/exit-fees';
import { lastDayOfCommitment } from '../../rules/commitments/term';
import type { ContractTerms, TariffsInPeriod, TermsSet } from '../../book/contract-terms';
import { pooledOptionsIn } from '../../rules/lines/pooled-options';
import type { Tariff } from '../../book/price-list';
import { FREE_IN_GROUP, includedTiers, ownDataTier, type Tier } from '../../book/tiers';
import { objection } from '../../values/refusal';
import { article, PLAN_ZA_TIM } from './articles';
import { hopOpening } from './hop';
import { judgeFloor, judgeLeavingHolder } from './step-down';
import { creditMandatoryTopUps, welcomePrepaidMember } from './top-ups';
import * as say from './wording';

/** The operator's general terms are not at hand, so its individual tariffs follow articles 15, 17 and 18. */
const individualTerms: ContractTerms = {
  family: 'ht-individual',
  publishedAs: null,
  needs: ['stepDownAfterInvoices'],
  timing: 'PERIOD_END',
  monthlyIs: 'FEE',
  articles: { timing: article(17), discount: article(20) },
  judgeTariffChange: judgeFloor,
  exitFee: (state, inForce) =>
    lesserOf(state, remainingFees(state, inForce), discountsReceived(state, inForce), article(15)),
  allowances: wholeAllowances,
  tiers: (_state, usage, tariff) => tiersOf(usage, tariff),
};

const bonoviTerms: ContractTerms = { ...individualTerms, family: 'ht-prepaid', needs: [] };

const planZaTimTerms: ContractTerms = {
  ...individualTerms,
  family: 'plan-za-tim',
  publishedAs: 'PLAN_ZA_TIM',
  needs: ['seats', 'included', 'prepaidMembers', 'stepDownAfterInvoices'],
  articles: {
    ...individualTerms.articles,
    monthlyAmount: article(4),
    usage: article(4),
    sale: article(2),
    lineFees: article(6),
    extraMembers: article(9),
    prepaidMembers: article(3),
    seats: article(8),
    leaving: article(10),
    options: article(13),
    lateRoaming: article(16),
  },
  team: {
    holder: { clause: article(10), judgeLeaving: judgeLeavingHolder },
    dissolvesBelowMinimum: true,
    judgeJoining: (state, { commitment, at }, phoneNumber) => ({
      objection: objection(say.underCommitment(phoneNumber, lastDayOfCommitment(state, commitment, at)), article(11)),
    }),
  },
};

export const planZaTim: TermsSet = {
  publication: PLAN_ZA_TIM,
  families: [planZaTimTerms, individualTerms, bonoviTerms],
  features: {
    prepaidMembers: { lineJoined: welcomePrepaidMember, periodBegan: creditMandatoryTopUps },
    hop: { renewalOpensOn: hopOpening },
  },
};

/** PZT-14: a first, partial period has whole allowances. */
function wholeAllowances(state: AccountState, { contractId, period, tariffs }: TariffsInPeriod): AllowanceSizes {
  const included = tariffs.at(-1)?.included;
  if (!included) return {};
  const bought = pooledOptionsIn(state, contractId, period).reduce((bytes, { option }) => bytes + option.data, 0);
  return { SECONDS: included.minutes * 60, MESSAGES: included.messages, BYTES: included.data + bought };
}

/** PZT-2: calls between members are free and leave the pool alone. PZT-9: an extra member does not share the data. */
function tiersOf(usage: Usage, tariff: Tariff): Tier[] {
  if (usage.kind === 'VOICE' && usage.inGroup) return [FREE_IN_GROUP];
  if (usage.kind === 'DATA' && usage.byExtraMember)
    return [ownDataTier(usage.lineId, tariff.extraMembers?.freeData ?? 0)];
  return usage.kind === 'MMS' ? [] : includedTiers(usage, tariff);
}
