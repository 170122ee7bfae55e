import { budgetOf } from '../../book/budget';
import type { ContractTerms, TermsSet } from '../../book/contract-terms';
import { isLower } from '../../book/tariff-value';
import { allOf, discountsReceived, lesserOf, remainingFees } from '../../rules/commitments/exit-fees';
import { article, TEAM_TARIFFS } from './articles';
import { grantBudget, lapseBudget, priceFromBudget, returnToBudget, settleFromBudget } from './budget';

const teamTariffTerms: ContractTerms = {
  family: 'team-tariffs',
  publishedAs: 'TEAM_TARIFFS',
  needs: ['seats', 'budget'],
  timing: 'IMMEDIATE',
  monthlyIs: 'MINIMUM_SPEND',
  articles: {
    monthlyAmount: article(12),
    usage: article(6),
    commitment: article(4),
    ownerChange: article(4),
    leaving: article(4),
    seats: article(13),
    transfer: article(14),
    suspension: article(15),
  },
  onlyFor: { kind: 'BUSINESS', clause: article(2) },
  annex: article(4),
  oneChangePerPeriod: article(5),

  team: {
    dissolvesBelowMinimum: false,
    /** TIM-4f: a line buys itself out of its own commitment. */
    judgeJoining: (state, inForce) => ({
      fee: lesserOf(state, discountsReceived(state, inForce), remainingFees(state, inForce), article(4)),
    }),
  },

  /** TIM-4g to 4i: only moving down with some of the budget used costs anything. */
  judgeTariffChange(state, inForce, to) {
    const costs = isLower(to, inForce.tariff) && !budgetOf(state, inForce.commitment).used.isZero();
    return costs ? { fee: allOf(remainingFees(state, inForce), article(4)) } : {};
  },

  /** TIM-16: there is no "lesser of" here. */
  exitFee: (state, inForce) => allOf(remainingFees(state, inForce), article(16)),

  allowances: () => ({}),

  tiers(_state, usage, _tariff, { rates }) {
    const price = usage.kind === 'VOICE' && usage.inGroup && rates.call.inTeam;
    return price ? [{ usageClass: 'IN_GROUP', price }] : [];
  },
};

export const teamTariffs: TermsSet = {
  publication: TEAM_TARIFFS,
  families: [teamTariffTerms],
  features: {
    budget: {
      commitmentApplies: grantBudget,
      commitmentEnded: lapseBudget,
      priceDevice: priceFromBudget,
      deviceVoided: returnToBudget,
      settleFromBudget,
    },
  },
};
