import { allOf, discountsReceived, lesserOf, remainingFees } from '../commitments/exit-fees';
import type { ContractTerms } from '../contract-terms';
import { isLower } from '../tariff-value';
import { article } from './articles';
import { budgetOf } from './budget';

export const teamTariffTerms: ContractTerms = {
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
    /** TIM-4f. */
    judgeJoining: (state, standing) => ({
      fee: lesserOf(state, discountsReceived(state, standing), remainingFees(state, standing), article(4)),
    }),
  },

  /** TIM-4g to 4i: only moving down with some of the budget used costs anything. */
  judgeTariffChange(state, standing, to) {
    const costs = isLower(to, standing.tariff) && !budgetOf(state, standing.commitment).used.isZero();
    return costs ? { fee: allOf(remainingFees(state, standing), article(4)) } : {};
  },

  /** TIM-16. */
  exitFee: (state, standing) => allOf(remainingFees(state, standing), article(16)),

  allowances: () => ({}),

  tiers(_state, usage, _tariff, { rates }) {
    const price = usage.kind === 'VOICE' && usage.inGroup && rates.call.inTeam;
    return price ? [{ usageClass: 'IN_GROUP', price }] : [];
  },
};
